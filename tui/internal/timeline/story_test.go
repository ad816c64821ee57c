package timeline

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

func TestAStoryFollowsAGrowingFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.jsonl")
	s := must.Get(sessions.Start(path, &core.Election{
		Rule:       core.Rule{Kind: core.Absolute},
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
		Batches:    []core.Batch{{Name: "Hall", Count: 5, Weight: 1}},
	}, sessions.Options{}))
	defer s.Close()
	r := must.Get(sessions.Read(path))
	var story Story
	for _, e := range []sessions.Event{
		sessions.VoteFor(0), sessions.VoteFor(2),
		{Kind: sessions.Correct, Entry: 2, Piles: sessions.VoteFor(1).Piles},
		sessions.VoteFor(0), sessions.VoteFor(0), {Kind: sessions.Undo},
		{Kind: sessions.Skip}, {Kind: sessions.Skip},
	} {
		must.Get(s.Record(e))
		if err := r.Refresh(); err != nil {
			t.Fatal(err)
		}
		story.Read(r)
	}
	want := []Turn{
		{3, Correction, ""}, {4, CandidateOut, "Cyd is out."}, {5, Verdict, "The verdict is in."},
		{6, Verdict, "The verdict is withdrawn."}, {8, NewPhase, "The phase is now blocked."},
	}
	if !slices.Equal(story.Turns, want) || r.Position() != 0 {
		t.Errorf("turns %v at position %d, want %v at 0", story.Turns, r.Position(), want)
	}
	if got := story.Timeline(2, 9); got != "━━●!x◆◆┄|" {
		t.Errorf("the timeline is %q", got)
	}
	if after, _ := story.After(4); after != want[2] {
		t.Errorf("After(4) = %v, want %v", after, want[2])
	}
	if before, _ := story.Before(4); before != want[0] {
		t.Errorf("Before(4) = %v, want %v", before, want[0])
	}

	r.Seek(5)
	chart := story.Chart(r.Status(), 5, 30, 4)
	for row, name := range map[int]string{0: "Ada", 2: "Ben", 3: "Cyd"} {
		if !strings.HasSuffix(chart[row], name) || style.Widest(chart...) > 30 {
			t.Errorf("want %s on row %d of 30 columns:\n%s", name, row, strings.Join(chart, "\n"))
		}
	}
}
