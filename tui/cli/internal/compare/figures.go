package compare

import (
	"cmp"
	"math"
)

// sameCost is the share within which two costs differ by rounding only.
const sameCost = 1e-9

// order compares two figures, and takes rounding for no difference.
func order(a, b float64) int {
	if math.Abs(a-b) <= sameCost*b {
		return 0
	}
	return cmp.Compare(a, b)
}

// saving returns the share of another cost that the given one saves.
func saving(cost, other float64) float64 {
	if other == 0 || order(cost, other) == 0 {
		return 0
	}
	return 1 - cost/other
}

// ratio returns a cost over the least possible, or nil if that is unknown or nothing.
func ratio(cost float64, least *float64) *float64 {
	if least == nil || *least == 0 {
		return nil
	}
	return new(cost / *least)
}

func (r *Result) floor() *float64 {
	if r.Replay == nil {
		return nil
	}
	return r.Replay.Floor
}

// fetchesPerBatch returns how often a batch that is used at all has to be fetched.
func (r *Result) fetchesPerBatch(row Row) float64 {
	if row.Touched == 0 {
		return 0
	}
	return (row.Changes + min(float64(max(r.Tables, 1)), row.Opened)) / row.Touched
}
