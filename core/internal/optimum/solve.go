package optimum

import (
	"context"
	"math"
)

// costs holds the least expected cost from every state.
type costs struct {
	values []float64
	starts []int32 // of each row; those with no undecided position share the 0 at the front
}

// row returns the costs of one remainder, by position.
func (c *costs) row(number int) []float64 { return c.values[c.starts[number]:] }

// rowsPerCheck is how often solve looks at its context.
const rowsPerCheck = 256

// solve fills the rows in rising order: opening a ballot always leads to a lower one.
// It takes time in proportion to states × kinds × candidates.
func (t *Solution) solve(ctx context.Context) (*costs, error) {
	c := &costs{values: make([]float64, 1+t.states), starts: make([]int32, t.rows)}
	left := make([]int64, len(t.kinds))
	var unopened int64
	free := 1
	for number := 1; number < t.rows; number++ {
		if number%rowsPerCheck == 1 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		unopened += t.advance(left)
		l := t.graph.levels[unopened]
		if len(l.positions) == 0 {
			continue
		}
		c.starts[number] = int32(free)
		row := c.row(number)[firstPosition:l.width()]
		free += l.width()
		for p := range row {
			row[p] = math.Inf(1)
		}
		for i := range t.kinds {
			if k := &t.kinds[i]; left[i] > 0 {
				k.improve(row, l.moves[t.graph.weightOf[i]], c.row(number-k.stride))
			}
		}
	}
	return c, nil
}

// advance turns left into the next row's remainder, and returns the change in weight.
func (t *Solution) advance(left []int64) (weight int64) {
	i := 0
	for ; left[i] == t.kinds[i].ballots; i++ {
		weight -= left[i] * t.kinds[i].weight
		left[i] = 0
	}
	left[i]++
	return weight + t.kinds[i].weight
}

// improve lowers each cost in the row to that of opening this kind first.
func (k *kind) improve(row []float64, moves []int32, after []float64) {
	for p := range row {
		row[p] = min(row[p], k.expected(moves[p*len(k.shares):], after))
	}
}

// expected returns the cost of opening a ballot of this kind and going on from
// where its vote leads.
func (k *kind) expected(moves []int32, after []float64) float64 {
	cost := k.cost
	for v, to := range moves[:len(k.shares)] {
		cost += k.shares[v] * after[to]
	}
	return cost
}
