package sessions

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
)

const longSession = 100_000 // entries

// city has 11,000 batches of 100 ballots, each with a prior of its own. With two
// candidates, two-phase is in its dearer second phase from the start.
func city(rule core.RuleKind, candidates int) *core.Election {
	r := rand.New(rand.NewPCG(1, 0))
	e := &core.Election{Title: "City", Rule: core.Rule{Kind: rule}}
	for i := range candidates {
		e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint("Candidate ", i+1)})
	}
	for i := range 11_000 {
		b := core.Batch{Name: fmt.Sprintf("Tabulator %d, box %d", i%8, i), Count: 100, Cost: 1 + r.Float64(), Weight: 1}
		for v := range candidates {
			b.Prior = append(b.Prior, (0.2+r.Float64())/float64(v+4))
		}
		e.Batches = append(e.Batches, b)
	}
	return e
}

// eachCity runs the benchmark on session files with the given number of entries.
func eachCity(b *testing.B, entries int, bench func(b *testing.B, path string)) {
	for _, name := range []string{"two-phase", "least-waste"} {
		for _, e := range []*core.Election{city(core.Relative, 2), city(core.Absolute, 4)} {
			b.Run(fmt.Sprintf("%s/%s/%d", name, e.Rule.Kind, entries), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "city.session.jsonl")
				s := got(Start(path, e, Options{Strategy: name, Clerk: "Table 1"}))
				s.journal.File = unsynced{s.journal.File}
				r := rand.New(rand.NewPCG(2, 0))
				for range entries {
					got(s.Record(VoteFor(core.Vote(r.IntN(len(e.Candidates))))))
				}
				check(b, s.Close())
				bench(b, path)
			})
		}
	}
}

// BenchmarkResume runs up to the first status, and reports the memory then in use.
func BenchmarkResume(b *testing.B) {
	eachCity(b, longSession, func(b *testing.B, path string) {
		var s *Session
		for b.Loop() {
			s = got(Resume(path, Options{}))
			s.Status()
			check(b, s.Close())
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapAlloc)/1e6, "live-MB")
		b.ReportMetric(float64(got(os.Stat(s.Path())).Size())/1e6, "file-MB")
	})
}

func BenchmarkVerify(b *testing.B) {
	eachCity(b, longSession, func(b *testing.B, path string) {
		for b.Loop() {
			got(Verify(path, ""))
		}
	})
}

// timeEach reports the slowest move as well as the mean.
func timeEach(b *testing.B, log *Log, move func()) {
	log.Status()
	var worst time.Duration
	for b.Loop() {
		start := time.Now()
		move()
		log.Status()
		worst = max(worst, time.Since(start))
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
}

func BenchmarkReplayStepBack(b *testing.B) {
	eachCity(b, longSession, func(b *testing.B, path string) {
		replay := got(Read(path))
		timeEach(b, replay.Log, func() { replay.Seek((replay.Position() + longSession - 1) % longSession) })
	})
}

func BenchmarkReplayJump(b *testing.B) {
	eachCity(b, longSession, func(b *testing.B, path string) {
		replay, r := got(Read(path)), rand.New(rand.NewPCG(3, 0))
		timeEach(b, replay.Log, func() { replay.Seek(r.IntN(longSession)) })
	})
}

// BenchmarkEntryAndUndo times a vote and its undo, each synced and with its status,
// at the start of a count and after a long one.
func BenchmarkEntryAndUndo(b *testing.B) {
	for _, entries := range []int{0, longSession - 1} {
		eachCity(b, entries, func(b *testing.B, path string) {
			s := got(Resume(path, Options{}))
			timeEach(b, s.Log, func() {
				got(s.Record(VoteFor(0)))
				s.Status()
				got(s.Record(Event{Kind: Undo}))
			})
			check(b, s.Close())
		})
	}
}
