package practice

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// play counts a demo to its verdict, and returns the phases that it went through.
func play(d Demo, seed uint64) (*sessions.Session, *Deck, []core.Phase) {
	s := must.Get(sessions.InMemory(must.Get(d.Election()), sessions.Options{Practice: &sessions.Practice{Demo: d.Name, Seed: seed}}))
	deck := must.Get(NewDeck(s.Header()))
	var phases []core.Phase
	for status := s.Status(); status.Next != nil; status = s.Status() {
		phases = append(phases, status.Phase)
		_, keyed := deck.Read(s.Log, *status.Next)
		must.Get(s.Record(sessions.VoteWith(keyed)))
	}
	return s, deck, slices.Compact(phases)
}

func TestEachDemoMakesItsPointOnEverySeed(t *testing.T) {
	points := map[string]struct {
		outcome string
		most    float64 // of what file order spends
	}{
		"three-way":      {"Ada wins", 0.8},
		"landslide":      {"Dara wins", 0.3},
		"no-majority":    {"No majority: nobody wins", 0.9},
		"tie":            {"Tie between Jo and Kit", 1},
		"late-ballots":   {"Mina wins", 0.5},
		"owners-motion":  {"The motion is carried", 0.6},
		"cheapest-trap":  {"Pia wins", 0.2},
		"wrong-priors":   {"Sol wins", 1.1},
		"close-race":     {"Uma wins", 1},
		"block-vote":     {"Ada, Ben and Dara are elected", 1},
		"single-vote":    {"Gus is elected; Hana and Ivo tie for the last seat", 1},
		"approval":       {"Library wins", 1},
		"ranked":         {"Noor wins", 1},
		"stv":            {"Ana, Bo and Di are elected", 1},
		"early-call":     {"Imre wins", 1.1},
		"meeting":        {"Tess wins", 1},
		"annual-meeting": {"Chair: Ada wins. Treasurer: Ivy wins. Board: Dov and Eve are elected. New rules: The motion is not carried. Higher rent: The motion is not carried", 0.7},
	}
	for _, d := range Demos {
		for seed := range uint64(10) {
			s, deck, phases := play(d, seed)
			status, point := s.Status(), points[d.Name]
			if got := wording.Outcome(status.Election, *status.Outcome); got != point.outcome {
				t.Errorf("%s, seed %d: %q, want %q", d.Name, seed, got, point.outcome)
			}
			if listed := must.Get(deck.FileOrder(t.Context())).Spent(); status.Spent > point.most*listed {
				t.Errorf("%s, seed %d: spent %v, and file order %v", d.Name, seed, status.Spent, listed)
			}
			if early := status.Ballots.Unopened() > 0; early == (d.Name == "tie" || d.Name == "single-vote" || d.Name == "stv" || d.Name == slipDemo) {
				t.Errorf("%s, seed %d: %d ballots are unopened", d.Name, seed, status.Ballots.Unopened())
			}
			if rule := status.Election.Rule; d.Name == "ranked" && rule.Leader(status.Tally) == status.Outcome.Candidates[0] {
				t.Errorf("%s, seed %d: the winner leads on first choices", d.Name, seed)
			}
			if all := []core.Phase{core.Narrowing, core.HeadToHead, core.Confirming}; d == Demos[0] && !slices.Equal(phases, all) {
				t.Errorf("%s, seed %d: went through %v, want %v", d.Name, seed, phases, all)
			}
		}
	}
}

func TestDemosAreFictionalAndHaveAMarkForEveryBallot(t *testing.T) {
	for _, d := range Demos {
		e := must.Get(d.Election())
		if !strings.HasSuffix(e.Title, "(fictional)") {
			t.Errorf("%s has the title %q", d.Name, e.Title)
		}
		marks := must.Get(d.marks(e))
		for _, b := range e.Batches {
			if got := len(marks[b.Name]); int64(got) != b.Count {
				t.Errorf("%s: %d marks for the %d ballots of %s", d.Name, got, b.Count, b.Name)
			}
		}
	}
}

func TestARehearsalFollowsThePriors(t *testing.T) {
	const ballots = 20_000
	e := must.Get(Demos[0].Election())
	e.Batches = []core.Batch{{Name: "All", Count: ballots, Weight: 1, Prior: []float64{7, 0, 3}}}
	deck, c := must.Get(NewDeck(sessions.Header{Election: e, Practice: &sessions.Practice{Seed: 1}})), must.Get(core.NewCount(e))
	for range ballots {
		if err := c.Apply(core.Step{Kind: core.Open, Vote: deck.Mark(c, 0).Vote, N: 1}); err != nil {
			t.Fatal(err)
		}
	}
	if votes := c.Tally().Votes; votes[1] != 0 || math.Abs(float64(votes[0])/ballots-0.7) > 0.01 {
		t.Errorf("drew %v from the prior 7:0:3", votes)
	}
}

func TestTheRecordingIsAWholePracticeCount(t *testing.T) {
	r := must.Get(sessions.ReadFrom("recording", bytes.NewReader(Recording)))
	if r.Header().Practice == nil || r.Status().Outcome == nil {
		t.Errorf("practice %v, outcome %v; want both", r.Header().Practice, r.Status().Outcome)
	}
}

func TestTheCloseRaceIsSavedByItsSecondCount(t *testing.T) {
	demo, _ := Find(slipDemo)
	for seed := range uint64(10) {
		s, deck, _ := play(demo, seed)
		if misread := s.Slips().Misread; misread != 1 {
			t.Errorf("seed %d: %d slips were found, want 1", seed, misread)
		}
		e := must.Get(demo.Election())
		e.Miscount = core.Miscount{}
		trusting := must.Get(sessions.InMemory(e, sessions.Options{}))
		for next := trusting.Status().Next; next != nil; next = trusting.Status().Next {
			_, keyed := deck.Read(trusting.Log, *next)
			must.Get(trusting.Record(sessions.VoteWith(keyed)))
		}
		if got := wording.Outcome(e, *trusting.Status().Outcome); got != "Vik wins" {
			t.Errorf("seed %d: without miscount, %s", seed, got)
		}
	}
}

func TestASecondCountMeetsTheSamePapers(t *testing.T) {
	e := must.Get(Demos[0].Election())
	e.Miscount, e.Bundle = core.Miscount{Num: 1, Den: 1}, 4
	for seed := range uint64(5) {
		s := must.Get(sessions.InMemory(e, sessions.Options{Practice: &sessions.Practice{Seed: seed}}))
		deck, random := must.Get(NewDeck(s.Header())), rand.New(rand.NewPCG(seed, 0))
		for status := s.Status(); status.Outcome == nil; status = s.Status() {
			event := sessions.Event{Kind: []sessions.Kind{sessions.Skip, sessions.Restore, sessions.Undo}[random.IntN(3)]}
			if status.Next != nil && random.IntN(4) > 0 {
				mark, _ := deck.Read(s.Log, *status.Next)
				event = sessions.VoteWith(mark)
			}
			if r, err := s.Record(event); err == nil && r.Finding == sessions.LookAgain {
				t.Fatalf("seed %d: %s", seed, wording.Event(e, r))
			}
		}
		if s.Slips().Reread == 0 {
			t.Errorf("seed %d: nothing was counted again", seed)
		}
	}
}
