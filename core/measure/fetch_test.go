package measure

import (
	"math"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func TestEveryMeasureChargesEachFetch(t *testing.T) {
	const fetchCost = 100
	e := ballottest.Shape{Batches: 3, Ballots: 3}.Election(1)
	for i := range e.Batches {
		e.Batches[i].FetchCost = fetchCost
	}
	for _, name := range []string{"two-phase", "listed", "least-waste"} {
		p := start(t, name, e)
		exact, err := Exact(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		sampled, err := Simulation{Trials: 20}.Run(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		glance, whole, err := Glance(p, 1)
		if err != nil || !whole {
			t.Fatal(whole, err)
		}
		for _, got := range []Effort{exact, sampled[0].Effort, glance} {
			if want := got.Opened + fetchCost*(got.Changes+1); math.Abs(got.Cost-want) > 1e-6 {
				t.Errorf("%s: %+v, want a cost of %v", name, got, want)
			}
		}
	}
}

func TestFloorPassesOverABatchThatIsDearToFetch(t *testing.T) {
	// 16 votes win. With their fetches, one costs 11 in B1, 1.1 in B2 and 1.2 in B3.
	e := ballottest.Shape{Batches: 3, Ballots: 10}.Election(1)
	e.Batches[0].FetchCost, e.Batches[1].FetchCost, e.Batches[2].FetchCost = 100, 1, 2
	all := core.Counted{Votes: []int64{10, 0}}
	_, floor, err := Floor(t.Context(), ballottest.Count(e), []core.Counted{all, all, all})
	if want := 10*1.1 + 6*1.2; err != nil || math.Abs(floor-want) > 1e-9 {
		t.Errorf("floor = %v, %v; want %v", floor, err, want)
	}
}

func TestEveryKindOfElectionCanBeMeasured(t *testing.T) {
	for name, change := range map[string]func(*core.Election){
		"seats":    func(e *core.Election) { e.Rule = core.Rule{Kind: core.Relative, Seats: 2} },
		"ranked":   func(e *core.Election) { e.Rule = core.Rule{Kind: core.Ranked} },
		"miscount": func(e *core.Election) { e.Miscount.Ballots = 1000 },
	} {
		for _, ballots := range []int64{2, 80} {
			e := ballottest.Shape{Batches: 3, Ballots: ballots, Candidates: 3}.Election(1)
			for i := range e.Batches {
				e.Batches[i].Prior = []float64{80, 19, 1}
			}
			change(e)
			p := start(t, "least-waste", e)
			got, err := Simulation{Trials: 2}.Run(t.Context(), p)
			if err != nil || got[0].Opened == 0 {
				t.Errorf("%s: %+v, %v", name, got, err)
			}
			if outlook, err := Forecast(t.Context(), p, 1); err != nil || outlook.Win[0] < 0.6 {
				t.Errorf("%s: %+v, %v", name, outlook, err)
			}
		}
	}
}
