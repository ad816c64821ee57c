package wording

import "math"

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
