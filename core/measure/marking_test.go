package measure

import (
	"errors"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func TestDrawnBallotsFollowThePrior(t *testing.T) {
	const ballots = 10_000
	for _, test := range []struct {
		rule core.Rule
		want []float64 // each candidate's tally, over the ballots
	}{
		{core.Rule{Kind: core.Relative}, []float64{0.2, 0.15, 0.15, 0, 0.5}},
		{core.Rule{Kind: core.Ranked, Ranking: core.Ranking{Ranks: 2}}, []float64{0.2, 0.15, 0.15, 0, 0.5}},
		{core.Rule{Kind: core.Ranked, HasAbstain: true, Abstain: 4}, []float64{0.2, 0.15, 0.15, 0, 0.5}},
		{core.Rule{Kind: core.Relative, Marks: core.AnyMarks}, []float64{0.24, 0.18, 0.18, 0, 0.6}},
		{core.Rule{Kind: core.Relative, Seats: 2, HasAbstain: true, Abstain: 4}, []float64{0.3, 0.225, 0.225, 0, 0.5}},
	} {
		e := ballottest.Shape{Batches: 1, Ballots: ballots, Candidates: 5, Rule: test.rule}.Election(1)
		e.Batches[0].Prior = []float64{4, 3, 3, 0, 10}
		c, r, several := ballottest.Count(e), ballottest.Rand(1), false
		for range ballots {
			m := Draw(r, e, 0)
			if err := c.Apply(ballottest.OpenWith(0, m)); err != nil || m.Has(3) {
				t.Fatalf("%+v: drew %s: %v", test.rule, e.MarkingName(m), err)
			}
			several = several || m.Vote == core.Marked
		}
		asWanted := slices.EqualFunc(c.Tally().Votes, test.want, func(n int64, share float64) bool { return near(float64(n)/ballots, share, 0.015) })
		if !asWanted || several == e.Rule.OneMark() {
			t.Errorf("%+v: tallies %v, want shares of %v; several marks: %v", test.rule, c.Tally().Votes, test.want, several)
		}
	}
}

func TestRealBallotsAreReplayed(t *testing.T) {
	// The first two take the seats. Eleven ballots of the second batch prove it.
	e := ballottest.Shape{Batches: 2, Ballots: 10, Candidates: 3, Rule: core.Rule{Kind: core.Relative, Seats: 2}}.Election(1)
	e.Batches[1].Count = 11
	ballots := []core.Step{core.Opening(1, core.MarkingOf(0, 1), 11), core.Opening(0, core.MarkingOf(2), 10)}
	outcome, floor, err := FloorOfBallots(t.Context(), ballottest.Count(e), ballots)
	if err != nil || floor != 11 || !slices.Equal(outcome.Candidates, []core.Vote{0, 1}) {
		t.Errorf("got %+v with a floor of %v, %v", outcome, floor, err)
	}
	if got := simulate(t, Simulation{Trials: 2, Ballots: ballots}, start(t, "listed", e))[0]; got.Opened != 21 {
		t.Errorf("file order took %+v, want all 21 ballots", got)
	}
	if _, _, err := Floor(t.Context(), ballottest.Count(e), []core.Counted{{Blank: 10}, {Blank: 11}}); err == nil {
		t.Error("totals were taken for ballots with several marks")
	}

	e.Rule, ballots[0] = core.Rule{Kind: core.Ranked}, core.Opening(1, core.OrderOf(1, 0), 11)
	if outcome, _, err = FloorOfBallots(t.Context(), ballottest.Count(e), ballots); !errors.Is(err, ErrNoFloor) || !slices.Equal(outcome.Candidates, []core.Vote{1}) {
		t.Errorf("ranked: got %+v, %v", outcome, err)
	}
}

func TestForecastAgreesWithASimulationUnderEveryRule(t *testing.T) {
	for _, rule := range []core.Rule{
		{Kind: core.Relative, Seats: 2}, {Kind: core.Relative, Marks: core.AnyMarks}, {Kind: core.Ranked},
		{Kind: core.Absolute, OfValid: true, HasAbstain: true, Abstain: 1},
	} {
		e := ballottest.Shape{Batches: 2, Ballots: 2500, Candidates: 4, Rule: rule}.Election(1)
		for i := range e.Batches {
			e.Batches[i].Prior = []float64{45, 30, 15, 10}
		}
		p := start(t, "listed", e)
		outlook, sampled := must(Forecast(t.Context(), p, 1)), simulate(t, Simulation{Trials: 4}, p)[0]
		if outlook.Win[0] < 0.9 || !near(outlook.Cost, sampled.Cost, 0.02*sampled.Cost) {
			t.Errorf("%+v: forecast %+v, simulated %+v", rule, outlook, sampled)
		}
	}
}
