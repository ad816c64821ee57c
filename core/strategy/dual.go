package strategy

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A dual is the state of Adaptive Dual Greedy (Deshpande, Hellerstein and Kletenik,
// 2016). Every ballot has a residual, at first its cost. All residuals fall together,
// each at the rate of its ballot's expected gain towards the goal, until one is
// paid off; that ballot is opened, and the others keep what they have earned.
//
// A gain is linear in the prior, so one running sum for each kind of vote gives
// every residual. The ballots of a batch are paid off together, so the sums move at
// most once a batch, and a [shortlist] finds how far in about logarithmic time.
//
// The article has no weights. Here a ballot gains as its weight in the election's
// lightest ballots would, which keeps gains linear and is exact for equal weights.
type dual struct {
	accounts
	unit      int64     // the weight of the lightest ballot
	credit    []float64 // earned so far by a vote of each kind
	paid      batchSet  // the available batches whose residual is 0
	shortlist shortlist // a cache of the other available batches
}

const (
	// paidSlack is the share of a cost that may be left when it counts as paid off,
	// so that rounding does not decide between equals.
	paidSlack = 1e-12
	// leastCost is the cost below which a vote counts as free, far from underflow.
	leastCost = 1e-100
)

// accounts holds a row for each batch: the cost of a vote, then the chance that it
// is of each kind. It never changes.
type accounts struct {
	rows  []float64
	kinds int
}

func (a accounts) row(batch int) []float64 { return a.rows[batch*(a.kinds+1):][:a.kinds+1] }

func (a accounts) cost(batch int) float64 { return a.rows[batch*(a.kinds+1)] }

// expected returns the mean, over the batch's prior, of a figure for each kind.
func (a accounts) expected(batch int, figures []float64) (mean float64) {
	for kind, chance := range a.row(batch)[1:] {
		mean += float64(chance * figures[kind]) // the conversion forbids a fused multiply-add
	}
	return mean
}

// pays reports whether the credit pays off the batch.
func (a accounts) pays(credit []float64, batch int) bool {
	return a.expected(batch, credit) >= a.cost(batch)*(1-paidSlack)
}

// wait returns how long the gains take to pay off what the credit leaves of the batch.
func (a accounts) wait(credit, gains []float64, batch int) float64 {
	return (a.cost(batch) - a.expected(batch, credit)) / a.expected(batch, gains)
}

// newDual starts with every residual at its cost. The given function fills in the
// chance that a ballot of a batch is of each kind.
func newDual(cv *countView, kinds int, chances func(*core.Batch, []float64)) *dual {
	batches := cv.Election().Batches
	d := &dual{
		accounts: accounts{make([]float64, len(batches)*(kinds+1)), kinds},
		unit:     math.MaxInt64,
		credit:   make([]float64, kinds),
		paid:     newBatchSet(len(batches)),
	}
	for i := range batches {
		b, row := &batches[i], d.row(i)
		d.unit = min(d.unit, b.Weight)
		chances(b, row[1:])
		if cost := b.Cost / float64(b.Weight); cost >= leastCost {
			row[0] = cost
		} else {
			d.paid.put(i, cv.has(i))
		}
	}
	return d
}

// ballots returns how many of the lightest ballots it takes to carry the votes.
func (d *dual) ballots(votes int64) float64 { return float64(ceilDiv(votes, d.unit)) }

// either returns the share of a product of two distances that is gained when the
// factors lose the shares a and b. The article's goals are such products, and only
// ratios of gains matter, so shares serve where the goals themselves would overflow.
func either(a, b float64) float64 { return a + float64(b*(1-a)) }

// next returns a batch that is paid off. It relies on settle.
func (d *dual) next(cv *countView) int {
	if cv.hand != noBatch && d.paid.holds(cv.hand) {
		return cv.hand
	}
	return d.paid.first()
}

func (d *dual) observe(cv *countView, steps []core.Step) {
	for _, s := range steps {
		switch {
		case !cv.has(s.Batch):
			d.paid.put(s.Batch, false)
		case freed(s) <= 0:
		case d.pays(d.credit, s.Batch):
			d.paid.put(s.Batch, true)
		default:
			d.shortlist.reset() // it may have dropped the batch while none was available
		}
	}
}

// settle lowers the residuals until an available batch is paid off, if none is. The
// given function fills in the gain of each kind of vote, which must be above 0.
func (d *dual) settle(cv *countView, fill func(cv *countView, gains []float64)) {
	if !d.paid.empty() || cv.Ballots().Available() == 0 {
		return
	}
	s := &d.shortlist
	if s.gains == nil {
		s.gains, s.reach = make([]float64, d.kinds), make([]float64, d.kinds)
	}
	fill(cv, s.gains)
	for _, batch := range s.advance(cv, d.accounts, d.credit) {
		if d.pays(d.credit, int(batch)) {
			d.paid.put(int(batch), true)
		}
	}
}

func (d *dual) clone() *dual {
	return &dual{accounts: d.accounts, unit: d.unit, credit: slices.Clone(d.credit), paid: d.paid.clone()}
}

// whyPaid gives the reason for a ballot that a dual has chosen.
func whyPaid(cv *countView, batch int) string {
	if cv.Election().Batches[batch].Cost == 0 {
		return "This ballot costs nothing, so it comes first."
	}
	return say("Adding up how much each ballot could help at every step, this is the first to be worth its cost of %s.", cv.costText(batch))
}
