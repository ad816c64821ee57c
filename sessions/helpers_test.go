package sessions

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/journal"
)

const ada, ben, cyd = core.Vote(0), core.Vote(1), core.Vote(2)

// mayor has 9 ballots, so 5 votes win. North is the cheapest batch.
func mayor() *core.Election {
	return &core.Election{
		Title:      "Riverside mayor (fictional)",
		Rule:       core.Rule{Kind: core.Absolute},
		Candidates: []core.Candidate{{Name: "Ada", Key: '1'}, {Name: "Ben", Key: '2'}, {Name: "Cyd", Key: '3'}},
		Batches: []core.Batch{
			{Name: "North", Count: 6, Cost: 0.1, Weight: 1, Prior: []float64{5, 3, 2}},
			{Name: "South", Count: 3, Cost: 7, Weight: 1},
		},
	}
}

// ticking returns a clock that moves on a second each time it is read.
func ticking() func() time.Time {
	now := time.Date(2026, 5, 7, 22, 0, 0, 0, time.FixedZone("", 3600))
	return func() time.Time {
		now = now.Add(time.Second)
		return now
	}
}

// got returns the result of a call that the test does not expect to fail.
func got[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("error %v, want %q", err, text)
	}
}

func wantSame(t testing.TB, what string, have, want any) {
	t.Helper()
	if !reflect.DeepEqual(have, want) {
		t.Fatalf("%s:\nhave %+v\nwant %+v", what, have, want)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func record(t testing.TB, s *Session, events ...Event) {
	t.Helper()
	for _, e := range events {
		check(t, errorOf(s.Record(e)))
	}
}

func stack(piles ...Pile) Event { return Event{Kind: Stack, Piles: piles} }

func tempPath(t testing.TB) string { return filepath.Join(t.TempDir(), "mayor.session.jsonl") }

// begun returns a count of mayor, in a file of its own, after the events.
func begun(t testing.TB, events ...Event) *Session {
	t.Helper()
	s := got(Start(tempPath(t), mayor(), Options{Clerk: "Table 1", Clock: ticking()}))
	t.Cleanup(func() { check(t, s.Close()) })
	record(t, s, events...)
	return s
}

func contents(path string) string { return string(got(os.ReadFile(path))) }

func write(t testing.TB, path, text string) {
	t.Helper()
	check(t, os.WriteFile(path, []byte(text), 0o644))
}

func lines(text string) []string {
	all := strings.SplitAfter(text, "\n")
	return all[:len(all)-1]
}

// shown returns the status without its election, which a file gives back with its
// defaults written out.
func shown(l *Log) Status {
	s := l.Status()
	s.Election = nil
	return s
}

// unsynced spares a test the wait for the disk.
type unsynced struct{ journal.Storage }

func (unsynced) Sync() error { return nil }

// stopped reports whether a verdict keeps further ballots closed.
func stopped(l *Log) bool { return l.Count().Decided() && !l.FullCount() }

func tableNamed(s *Session, name string) Table {
	table, _ := s.FindTable(name)
	return table
}
