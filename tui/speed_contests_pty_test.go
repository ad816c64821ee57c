//go:build unix

package tui_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"
)

// BenchmarkContestsKeyToFrame times each key of a paper with 12 contests, and the Enter that records
// it, from the pty until its answer is drawn. The count is of 20,000 papers, from paper 5,000 on.
// Three contests are for two seats, one is ranked, and all are close.
func BenchmarkContestsKeyToFrame(b *testing.B) {
	const contests, batches, size, before = 12, 200, 100, 5_000
	program := buildProgram(b)
	election, manifest := "manifest = \"m.csv\"\n", "batch,ballots\n"
	rules := strings.Split(strings.Repeat("'absolute'|'relative'|'relative'\nseats = 2|", 3)+"'ranked'|'absolute'|'relative'", "|")
	for i, rule := range rules {
		election += fmt.Sprintf("[[contest]]\nname = 'Post %c'\ncandidates = ['Ada', 'Ben', 'Cyd', 'Dov']\nrule = %s\n", 'A'+i, rule)
	}
	for i := range batches {
		manifest += fmt.Sprintf("Box %d,%d\n", i+1, size)
	}
	r, random := newRoom(b, election), rand.New(rand.NewPCG(1, 1))
	r.program = []string{program}
	r.must(os.WriteFile(r.path("m.csv"), []byte(manifest), 0o644))
	choose := func() string { return fmt.Sprint(1 + random.IntN(2+random.IntN(3))) }
	var lines strings.Builder
	for range before {
		paper := make([]string, contests)
		for i := range paper {
			paper[i] = choose()
		}
		lines.WriteString(strings.Join(paper, "|") + "\n")
	}
	fill := r.command("count", "e.toml", "--json")
	fill.Stdin = strings.NewReader(lines.String())
	r.must(fill.Run())

	cmd := r.command("count", "e.toml", "--no-hold-guard")
	window := r.onPty(cmd, "")
	defer cmd.Wait()
	defer window.WriteString("\x03")
	r.readUntil(window, "Resumed")
	var keys, enters []time.Duration
	press := func(key, answer string, times *[]time.Duration) {
		*times = append(*times, r.timeKey(window, random, key, answer))
	}
	for b.Loop() {
		for i, rule := range rules {
			key, next := choose(), fmt.Sprintf("Post %c: ", 'B'+i)
			if i == contests-1 {
				next = "Now Enter"
			}
			if strings.Contains(rule, "seats") || strings.Contains(rule, "ranked") {
				press(key, "ked", &keys) // "Marked" or "Ranked"
				key = "*"
			}
			press(key, next, &keys)
		}
		press("\r", fmt.Sprintf("Recorded: #%d.", before+len(enters)+1), &enters)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(percentile(keys, 99), "key-p99-ms")
	b.ReportMetric(percentile(enters, 50), "enter-p50-ms")
	b.ReportMetric(percentile(enters, 99), "enter-p99-ms")
}
