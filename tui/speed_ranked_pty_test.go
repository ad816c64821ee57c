//go:build unix

package tui_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"
)

// BenchmarkRankedKeyToFrame times each key of a ranking, and the Enter that records it,
// from the pty until its answer is drawn. Every second ballot is undone. The count is a
// close one of 20,000 ballots, from half way and from near its end.
func BenchmarkRankedKeyToFrame(b *testing.B) {
	const batches, size = 200, 100
	program := buildProgram(b)
	for _, candidates := range []int{12, 36} {
		for _, ballots := range []int{10_000, 18_000} {
			b.Run(fmt.Sprintf("%d_candidates/from_ballot_%d", candidates, ballots), func(b *testing.B) {
				var names []string
				for v := range candidates {
					names = append(names, fmt.Sprintf(`"C%02d"`, v))
				}
				r := newRoom(b, "rule = \"ranked\"\ncandidates = ["+strings.Join(names, ", ")+"]\nmanifest = \"m.csv\"\n")
				r.program = []string{program}
				manifest := "batch,ballots\n"
				for i := range batches {
					manifest += fmt.Sprintf("Box %d,%d\n", i+1, size)
				}
				r.must(os.WriteFile(r.path("m.csv"), []byte(manifest), 0o644))

				random := rand.New(rand.NewPCG(1, 1))
				stacks := ballots/size - 1
				fill := r.command("count", "e.toml", "--json")
				fill.Stdin = strings.NewReader(rankedLines(random, candidates, stacks, size))
				r.must(fill.Run())
				rankedKeyToFrame(b, r, random, candidates, stacks+size)
			})
		}
	}
}

// rankedLines enters so many stacks of a size, which is quick, and then as many ballots
// singly as a stack holds.
func rankedLines(random *rand.Rand, candidates, stacks, size int) string {
	ballot := func() string {
		var ranks []string
		for _, v := range ranking(random, candidates) {
			ranks = append(ranks, fmt.Sprintf("C%02d", v))
		}
		return strings.Join(ranks, ">")
	}
	var lines []string
	for range stacks {
		alike := map[string]int{}
		for range size {
			alike[ballot()]++
		}
		var piles []string
		for marking, n := range alike {
			piles = append(piles, fmt.Sprintf("%s=%d", marking, n))
		}
		lines = append(lines, ":stack "+strings.Join(piles, ", "))
	}
	for range size {
		lines = append(lines, ballot())
	}
	return strings.Join(lines, "\n") + "\n"
}

// ranking draws up to six choices. Two candidates are level, and the rest trail off.
func ranking(random *rand.Rand, candidates int) (choices []int) {
	for wanted := 1 + random.IntN(6); len(choices) < wanted; {
		v := max(int(random.ExpFloat64()*float64(candidates)/4), 1)
		if v == 1 {
			v = random.IntN(2)
		}
		if v < candidates && !slices.Contains(choices, v) {
			choices = append(choices, v)
		}
	}
	return choices
}

func rankedKeyToFrame(b *testing.B, r *room, random *rand.Rand, candidates, entries int) {
	const keys = "123456789abcdefghijklmnoprstvwxyz"
	cmd := r.command("count", "e.toml", "--no-hold-guard")
	window := r.onPty(cmd, "")
	defer cmd.Wait()
	defer window.WriteString("\x03")
	r.readUntil(window, "Resumed")

	var marks, enters, undos []time.Duration
	press := func(key, answer string, times *[]time.Duration) {
		*times = append(*times, r.timeKey(window, random, key, answer))
	}
	for b.Loop() {
		for rank, v := range ranking(random, min(candidates, len(keys))) {
			press(keys[v:v+1], fmt.Sprintf("%d. C%02d", rank+1, v), &marks)
		}
		entries++
		press("\r", fmt.Sprintf("Recorded: #%d ", entries), &enters)
		if len(enters)%2 == 0 {
			press("u", fmt.Sprintf("Took back #%d ", entries), &undos)
			entries--
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(percentile(marks, 99), "mark-p99-ms")
	b.ReportMetric(percentile(enters, 50), "enter-p50-ms")
	b.ReportMetric(percentile(enters, 99), "enter-p99-ms")
	b.ReportMetric(percentile(undos, 99), "undo-p99-ms")
}
