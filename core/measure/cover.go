package measure

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// cheapestCover solves the linear programme
//
//	minimise costs·x, where rows[i]·x >= 1 for every i, and 0 <= x <= 1,
//
// which must have a solution and no negative cost. It is the dual simplex method
// with the long-step rule, so one pivot can take in many batches, and a few pivots
// for each row are enough. It uses up rows.
func cheapestCover(ctx context.Context, costs []float64, rows [][]float64) (float64, error) {
	t := newTableau(costs, rows)
	// The limit guards against cycling. Stopping early still gives a lower bound.
	for range 100 * len(rows) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		row, by := t.worstRow()
		if math.Abs(by) < tolerance || !t.mend(row, by) {
			break
		}
	}
	var total float64
	for j, cost := range costs {
		total += cost * t.value[j]
	}
	return total, nil
}

const tolerance = 1e-12

// A tableau has a variable for each batch, then one for each row's surplus. Those
// that are not basic are at one of their bounds, the one that their price favours.
type tableau struct {
	rows                [][]float64 // the basic variable falls by rows[i][j] as variable j rises by 1
	basic               []int       // by row
	value, upper, price []float64   // by variable
}

func newTableau(costs []float64, rows [][]float64) *tableau {
	n, m := len(costs), len(rows)
	t := &tableau{
		rows:  rows,
		value: slices.Concat(make([]float64, n), slices.Repeat([]float64{-1}, m)),
		upper: slices.Concat(slices.Repeat([]float64{1}, n), slices.Repeat([]float64{math.Inf(1)}, m)),
		price: slices.Concat(costs, make([]float64, m)),
	}
	for i, row := range rows {
		rows[i] = make([]float64, n+m)
		subtract(rows[i], row, 1)
		rows[i][n+i] = 1
		t.basic = append(t.basic, n+i)
	}
	return t
}

// worstRow returns the row whose basic variable is furthest out of bounds, and by
// how much that variable has to rise.
func (t *tableau) worstRow() (row int, by float64) {
	for i, j := range t.basic {
		if gap := min(max(t.value[j], 0), t.upper[j]) - t.value[j]; math.Abs(gap) > math.Abs(by) {
			row, by = i, gap
		}
	}
	return row, by
}

// mend raises the row's basic variable by the given amount, moving the variables
// that do it most cheaply. It reports whether they were enough.
func (t *tableau) mend(row int, by float64) bool {
	rates, leaving := t.rows[row], t.basic[row]
	var movers []int
	for j, rate := range rates {
		if j != leaving && math.Abs(rate) > tolerance && (rate*by < 0) == (t.value[j] < t.upper[j]/2) {
			movers = append(movers, j)
		}
	}
	slices.SortStableFunc(movers, func(a, b int) int {
		return cmp.Compare(math.Abs(t.price[a]/rates[a]), math.Abs(t.price[b]/rates[b]))
	})
	for _, j := range movers {
		needed := -by / rates[j]
		step := math.Copysign(min(math.Abs(needed), t.upper[j]), needed)
		t.value[j] += step
		for i, k := range t.basic {
			t.value[k] -= step * t.rows[i][j]
		}
		if step == needed {
			t.pivot(row, j)
			return true
		}
		by += step * rates[j]
	}
	return false
}

// pivot makes variable j the basic one of the row.
func (t *tableau) pivot(row, j int) {
	rates, rate := t.rows[row], t.rows[row][j]
	for k := range rates {
		rates[k] /= rate
	}
	for i, other := range t.rows {
		if i != row {
			subtract(other, rates, other[j])
		}
	}
	subtract(t.price, rates, t.price[j])
	t.basic[row] = j
}

func subtract(from, row []float64, times float64) {
	for k, x := range row {
		from[k] -= times * x
	}
}
