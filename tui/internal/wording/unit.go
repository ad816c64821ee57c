package wording

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// HasCosts reports whether the election gives any cost. Without one, the cost is the number of
// ballots handled, and nothing that a person reads should speak of it.
func HasCosts(e *core.Election) bool {
	return e.CostUnit != "" || slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.Cost != 1 || b.FetchCost != 0 })
}

// HasWeights reports whether any ballot carries anything but one vote.
func HasWeights(e *core.Election) bool {
	return e.Unit.One() > 1 || slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.Weight != 1 })
}

// IsDuration reports whether [Cost] writes the unit as a time, not as a label.
func IsDuration(unit string) bool { return secondsIn[unit] > 0 }

// ShortCost is [Cost] for an estimate: a large one goes without its minutes or decimals.
func ShortCost(cost float64, unit string) string {
	switch hours := cost * secondsIn[unit] / secondsIn["h"]; {
	case hours >= 1000:
		return Decimal(math.Round(hours)) + "h"
	case cost >= 1000 && !IsDuration(unit):
		cost = math.Round(cost)
	}
	return Cost(cost, unit)
}
