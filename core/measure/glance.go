package measure

import (
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// glanceEntries is the most entries that a glance makes, which take some tens of milliseconds.
const glanceEntries = 40_000

// Glance returns the effort of one count simulated from the priors, quickly enough to
// run before a count begins. It stops after a fixed amount of work, and whole then is
// false: the effort is that of the count's first part. It leaves out bundles and second counts.
func Glance(p *strategy.Picker, seed uint64) (effort Effort, whole bool, err error) {
	p = p.Clone()
	c, r := p.Count(), rand.New(rand.NewPCG(seed, 0))
	spent, hand, touched := c.Spent(), noBatch, map[int]bool{}
	var steps []core.Step
	for entries := 0; entries < glanceEntries && !ended(c); entries++ {
		batch, err := next(p)
		if err != nil {
			return Effort{}, false, err
		}
		if hand != noBatch && hand != batch {
			effort.Changes++
		}
		hand, touched[batch] = batch, true
		ballots := p.Streak()
		if err := fetch(p, batch); err != nil {
			return Effort{}, false, err
		}
		steps = appendDealt(steps[:0], r, c.Election(), batch, ballots)
		if err := p.Apply(steps...); err != nil {
			return Effort{}, false, err
		}
		effort.Opened += float64(ballots)
	}
	effort.Cost, effort.Touched = c.Spent()-spent, float64(len(touched))
	return effort, ended(c), nil
}
