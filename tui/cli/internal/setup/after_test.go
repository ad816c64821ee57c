package setup

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/report"
)

func anyMeeting(r *rand.Rand) *core.Election {
	for {
		e := &core.Election{Title: "Meeting", Batches: []core.Batch{{Name: "Hall", Count: 2 + r.Int64N(9), Cost: 1, Weight: 1, UpTo: r.IntN(2) == 0}}}
		for _, name := range []string{"Ada", "Ben", "Cyd", "Dov"}[:1+r.IntN(4)] {
			e.Candidates = append(e.Candidates, core.Candidate{Name: name})
		}
		one := func(in int) bool { return r.IntN(in) == 0 }
		e.Rule = []core.Rule{
			{Kind: core.Relative, Seats: r.IntN(4)}, {Kind: core.Ranked}, {Kind: core.Absolute, Seats: 2 + r.IntN(2), OfCast: one(2)},
			{Kind: core.Absolute, Runoff: 2, OfValid: one(2)}, {Kind: core.Absolute, Marks: r.IntN(3), OfValid: one(2)},
		}[r.IntN(5)]
		e.Rule.HasWriteIn, e.Rule.WriteIn, e.Rule.HasAbstain, e.Rule.Abstain = one(5), 2, one(5), 1
		if one(3) {
			e.Rule.Withdrawn = core.SetOf(core.Vote(r.IntN(4)))
		}
		if one(4) {
			e.Voters = core.Voters{Entitled: 12, SignedIn: 6 * r.Int64N(2), Quorum: core.Quorum{Voters: 5 + r.Int64N(3)}}
		}
		if e.Validate() == nil {
			return e
		}
	}
}

// Whatever a meeting's rules, its count can be planned, told, drawn, reported and followed by its next round.
func TestEveryRuleIsPutInWords(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(1, 2)), map[core.OutcomeKind]bool{}
	unfilled := regexp.MustCompile(`%!|\b(VOTES|RIVAL|THEIRS|REACH|SHARE|BASE|LINE|SEATS?)\b|:  +(wins|takes)|only +can|needs (0|-\d+) more`)
	for i := range 150 {
		e, path := anyMeeting(r), filepath.Join(t.TempDir(), "vote.session.jsonl")
		s := must.Get(sessions.Start(path, e, sessions.Options{}))
		var text strings.Builder
		var narrator protocol.Narrator
		if i%5 == 0 {
			must.Get(measure.Forecast(t.Context(), must.Get(s.Picker("")), 1))
		}
		for status := s.Status(); ; status = s.Status() {
			fmt.Fprintln(&text, narrator.Recap(status), protocol.Prompt(status), must.Get(s.Picker("")).Why())
			if lines := (&board.Board{Snapshot: s.Snapshot(), Footer: []string{""}}).Lines(78, 24); len(lines) != 24 {
				t.Fatalf("%+v takes %d rows", e.Rule, len(lines))
			}
			event := sessions.VoteWith(core.Marking{Vote: core.Vote(r.IntN(len(e.Candidates)+1) - 1)})
			if status.Tied != nil {
				event = sessions.Event{Kind: sessions.Lot, Name: e.VoteName(status.Tied[0])}
			} else if status.Outcome != nil {
				break
			} else if status.Next.UpTo && r.IntN(6) == 0 {
				event = sessions.Event{Kind: sessions.Empty}
			}
			must.Get(s.Record(event))
		}
		seen[s.Status().Outcome.Kind] = true
		if draft, next, err := After(path, s.Log); err == nil {
			if _, err := draft.Write(next); err != nil {
				t.Fatalf("the round after %+v: %v\n%s", e.Rule, err, draft.Text())
			}
		}
		record := report.New(must.Get(sessions.Read(path)), "test")
		if err := errors.Join(record.Text(&text), record.HTML(io.Discard), s.Close()); err != nil {
			t.Fatal(err)
		}
		if fault := unfilled.FindString(text.String()); fault != "" {
			t.Fatalf("%q is in:\n%s", fault, &text)
		}
	}
	if len(seen) != 6 {
		t.Errorf("the outcomes were only %v", seen)
	}
}
