package measure

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// An Effort is the mean work from here to the verdict.
type Effort struct {
	Cost    float64 // of the ballots, of second counts, and of a fetch at each turn to a batch not in hand
	Opened  float64 // ballots
	Changes float64 // times that a ballot is from another batch than the one before at its table
	Touched float64 // batches that at least one ballot is taken from
	Reread  float64 // ballots counted a second time
}

const noBatch = -1

// ended reports whether there is a verdict, be it only an apparent one.
func ended(c *core.Count) bool {
	_, ok := c.Apparent()
	return ok
}

// next returns the batch that p opens next in an undecided count, first bringing
// back the ballots set aside if no others are left.
func next(p *strategy.Picker) (int, error) {
	if batch, ok := p.Next(); ok {
		return batch, nil
	}
	if err := bringBack(p); err != nil {
		return noBatch, err
	}
	batch, _ := p.Next()
	return batch, nil
}

// bringBack makes every ballot that is set aside available.
func bringBack(p *strategy.Picker) error {
	c := p.Count()
	var steps []core.Step
	for i := range c.Election().Batches {
		if aside := c.Batch(i).Aside; aside > 0 {
			steps = append(steps, core.Step{Kind: core.SetAside, Batch: i, N: -aside})
		}
	}
	return p.Apply(steps...)
}

// fetch charges for turning to the batch, unless it is in hand.
func fetch(p *strategy.Picker, batch int) error {
	if p.Count().Election().Batches[batch].FetchCost == 0 || batch == inHand(p) {
		return nil
	}
	return p.Apply(core.Step{Kind: core.Fetch, Batch: batch, N: 1})
}

func inHand(p *strategy.Picker) int {
	batch, _ := p.InHand()
	return batch
}
