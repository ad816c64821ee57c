//go:build unix

package tui_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// cityRoom holds the real binary and an election the size of Denver's: 11,000
// batches, each with its own prior, and 1.1 million ballots.
func cityRoom(b *testing.B) *room {
	r := newRoom(b, "rule = \"relative\"\ncandidates = [\"Ada\", \"Ben\", \"Cyd\", \"Dov\", \"Eli\"]\nmanifest = \"m.csv\"\n")
	r.program = []string{buildProgram(b)}
	random := rand.New(rand.NewPCG(1, 1))
	var manifest strings.Builder
	manifest.WriteString("batch,location,ballots,Ada,Ben,Cyd,Dov,Eli\n")
	for i := range 11_000 {
		fmt.Fprintf(&manifest, "Tabulator %d box %d,Box %d,%d", i%12+1, i/12+1, i/8+1, 80+random.IntN(41))
		for _, strength := range []int{450, 400, 100, 30, 20} {
			fmt.Fprintf(&manifest, ",%d", 1+random.IntN(2*strength))
		}
		manifest.WriteString("\n")
	}
	r.must(os.WriteFile(r.path("m.csv"), []byte(manifest.String()), 0o644))
	return r
}

// BenchmarkKeyToFrame times a key from the pty until its answer is drawn, the
// fsync included. One key in four is an undo.
func BenchmarkKeyToFrame(b *testing.B) {
	r := cityRoom(b)
	for _, strategy := range []string{"two-phase", "least-waste"} {
		for _, entries := range []int{1, 100_000} {
			b.Run(fmt.Sprintf("%s/from_entry_%d", strategy, entries), func(b *testing.B) {
				r.TB = b
				session := r.path(fmt.Sprint(strategy, entries, ".jsonl"))
				fill := r.command("count", "e.toml", "--json", "--session", session, "--strategy", strategy)
				fill.Stdin = strings.NewReader(strings.Repeat("1\n2\n1\n2\n3\n", entries)[:2*entries])
				r.must(fill.Run())
				defer os.Remove(session)
				keyToFrame(b, r, session, entries)
			})
		}
	}
}

func keyToFrame(b *testing.B, r *room, session string, entries int) {
	cmd := r.command("count", session, "--no-hold-guard")
	window := r.onPty(cmd, "")
	defer cmd.Wait()
	defer window.WriteString("q")
	r.readUntil(window, "Resumed")

	random := rand.New(rand.NewPCG(2, 2))
	var votes, undos []time.Duration
	for b.Loop() {
		key, answer, times := fmt.Sprint(1+random.IntN(3)), fmt.Sprintf("Recorded: #%d ", entries+1), &votes
		if entries > 0 && random.IntN(4) == 0 {
			key, answer, times = "u", fmt.Sprintf("Took back #%d ", entries), &undos
			entries -= 2
		}
		entries++
		*times = append(*times, r.timeKey(window, random, key, answer))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(percentile(votes, 50), "vote-p50-ms")
	b.ReportMetric(percentile(votes, 99), "vote-p99-ms")
	b.ReportMetric(percentile(undos, 99), "undo-p99-ms")
	reportPeakMemory(b, cmd)
}

// buildProgram compiles the real program, and returns its path.
func buildProgram(b *testing.B) string {
	program := b.TempDir() + "/ballotroom"
	if output, err := exec.Command("go", "build", "-o", program, "..").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return program
}

// timeKey presses a key at any point of a frame, and returns the time until its answer is drawn.
func (r *room) timeKey(window *os.File, random *rand.Rand, key, answer string) time.Duration {
	time.Sleep(time.Duration(random.IntN(9000)) * time.Microsecond)
	pressed := time.Now()
	window.WriteString(key)
	r.readUntil(window, answer)
	return time.Since(pressed)
}

func percentile(times []time.Duration, p int) float64 {
	if len(times) == 0 {
		return 0
	}
	slices.Sort(times)
	return times[(len(times)-1)*p/100].Seconds() * 1000
}

// reportPeakMemory reports nothing where there is no /proc.
func reportPeakMemory(b *testing.B, cmd *exec.Cmd) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
	if match := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); match != nil {
		kB, _ := strconv.ParseFloat(string(match[1]), 64)
		b.ReportMetric(kB/1024, "peak-MB")
	}
}

// BenchmarkFirstScreen times the start of the program on a terminal that answers
// no queries, up to its opening screen.
func BenchmarkFirstScreen(b *testing.B) {
	r := cityRoom(b)
	for _, args := range [][]string{{"demo"}, {"count", "e.toml", "--strategy", "two-phase"}, {"count", "e.toml", "--strategy", "least-waste"}} {
		b.Run(args[len(args)-1], func(b *testing.B) {
			r.TB = b
			var times []time.Duration
			for b.Loop() {
				cmd, started := r.command(args...), time.Now()
				window := r.onPty(cmd, "")
				r.readUntil(window, "READY TO COUNT")
				times = append(times, time.Since(started))
				reportPeakMemory(b, cmd)
				window.WriteString("q")
				r.must(cmd.Wait())
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(percentile(times, 50), "p50-ms")
			b.ReportMetric(percentile(times, 100), "worst-ms")
		})
	}
}
