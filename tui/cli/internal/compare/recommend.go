package compare

import (
	"cmp"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core/strategy"
)

const (
	// manyFetches of one batch are work that a room would feel, though no cost counts it.
	manyFetches = 3
	// nearlyAll is the part of the best saving that is as good, if it spares those fetches.
	nearlyAll = 0.95
)

// ranked returns the rows from best to worst.
func (r *Result) ranked() []Row {
	rows := slices.Clone(r.Rows)
	slices.SortStableFunc(rows, func(a, b Row) int {
		return cmp.Or(order(r.atLeast(a), r.atLeast(b)), order(a.Changes, b.Changes), r.familiarity(b)-r.familiarity(a))
	})
	return rows
}

// atLeast returns the row's cost, or in a room its time, for ranking. A sample can come
// in under the optimum, but only by luck.
func (r *Result) atLeast(row Row) float64 {
	if r.Tables > 0 {
		return row.Time
	}
	if r.Optimum != nil && !row.Exact {
		return max(row.Cost, *r.Optimum*(1+2*sameCost))
	}
	return row.Cost
}

// familiarity breaks a tie in favour of the least change to a room's ways.
func (r *Result) familiarity(row Row) int {
	return slices.Index([]string{strategy.Default(r.Election), baseline}, row.Name)
}

// recommended returns the best row, unless that fetches its batches many times and
// another saves about as much without.
func (r *Result) recommended() Row {
	rows := r.ranked()
	best := rows[0]
	at := slices.IndexFunc(rows, func(row Row) bool {
		asGood := row.Cost-best.Cost <= (1-nearlyAll)*math.Abs(r.FullCost-best.Cost) || level(row, best)
		return asGood && !r.hidesFetches(row)
	})
	return rows[max(at, 0)]
}

// hidesFetches reports whether the row makes many fetches that its cost leaves out. Every
// table has to fetch one batch at least.
func (r *Result) hidesFetches(row Row) bool {
	needed := 1 + float64(max(r.Tables-1, 0))/max(row.Touched, 1)
	return r.fetchesPerBatch(row) >= manyFetches*needed && !r.chargesFetches()
}

// level reports whether the sample is too small to tell the two apart.
func level(row, best Row) bool { return row.Time-best.Time < min(row.TimeMargin, best.TimeMargin) }
