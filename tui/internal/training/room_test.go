package training

import (
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

func playRoom(t testing.TB, e *core.Election, demo string, tables int) *sessions.Session {
	t.Helper()
	s, err := sessions.InMemory(e, sessions.Options{Room: true, Practice: &sessions.Practice{Demo: demo, Seed: 3}})
	if err != nil {
		t.Fatal(err)
	}
	r, err := NewRoom(s, tables)
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	if _, err := r.Play(t.Context()); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAPracticeRoomReachesItsVerdictThroughItsIncidents(t *testing.T) {
	for _, tables := range []int{1, 5} {
		s := playRoom(t, practice.RoomElection(tables), "", tables)
		kinds := map[sessions.Kind]int{}
		for _, r := range s.Records() {
			kinds[r.Kind]++
		}
		if s.Status().Outcome == nil || kinds[sessions.Admit] != tables || kinds[sessions.Skip] == 0 || kinds[sessions.Restore] == 0 {
			t.Errorf("%d tables end with %v, after %v", tables, s.Status().Outcome, kinds)
		}
	}
}

func TestAPracticeRoomMeetsTheBallotsOfItsDemo(t *testing.T) {
	tie, _ := practice.Find("tie")
	e, err := tie.Election()
	if err != nil {
		t.Fatal(err)
	}
	if outcome := playRoom(t, e, tie.Name, 3).Status().Outcome; outcome.Kind != core.Tie {
		t.Errorf("the tie ends with %+v", outcome)
	}
}

func BenchmarkLargestPracticeRoom(b *testing.B) {
	for b.Loop() {
		playRoom(b, practice.RoomElection(MaxTables), "", MaxTables)
	}
}
