// Package wording puts a count into the room's words, so that the screen, line
// mode and the report all say the same thing in the same way.
package wording

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// Number writes a whole number with thousands separators: 1,104,271.
func Number(n int64) string { return grouped(strconv.FormatInt(n, 10)) }

func grouped(digits string) string {
	first := len(digits) - len(strings.TrimPrefix(digits, "-"))
	for i := len(digits) - 3; i > first; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes a number and its noun: "1 ballot", "2 batches".
func Count[N int | int64](n N, noun string) string {
	return Number(int64(n)) + " " + core.Plural(int64(n), noun)
}

// Decimal writes a number to two decimal places, without trailing zeros. Below 1
// it keeps two significant digits, so that a small figure never reads as 0.
func Decimal(x float64) string {
	places := 2
	if size := math.Abs(x); size > 1e-9 && size < 1 {
		places = 1 - int(math.Floor(math.Log10(size)))
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', places, 64), ".")
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		return grouped(whole) + "." + fraction
	}
	return grouped(whole)
}

// Fixed writes a number with so many decimal places, for a column of figures. One that
// rounds to 0 has no sign.
func Fixed(x float64, places int) string {
	text := strconv.FormatFloat(x, 'f', places, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	whole, _, _ := strings.Cut(text, ".")
	return grouped(whole) + text[len(whole):]
}

// Percent writes a share in whole percent. It says 0% and 100% only when exact.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.005:
		return "<1%"
	case share >= 0.995 && share < 1:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

var secondsIn = map[string]float64{"s": 1, "min": 60, "h": 3600}

// Cost writes a cost in the election's unit: "1h 05m", "12.5 EUR", "36".
func Cost(cost float64, unit string) string {
	if seconds, ok := secondsIn[unit]; ok {
		return Duration(cost * seconds)
	}
	return strings.TrimSpace(Decimal(cost) + " " + unit)
}

// RoughCost is Cost for an estimate, to three significant digits.
func RoughCost(cost float64, unit string) string {
	if cost > 0 {
		step := math.Pow(10, math.Floor(math.Log10(cost))-2)
		cost = math.Round(cost/step) * step
	}
	return Cost(cost, unit)
}

// Duration writes seconds in the two largest units that apply: "4m 05s".
func Duration(seconds float64) string {
	if seconds < 59.995 {
		return Decimal(seconds) + "s"
	}
	if s := math.Round(seconds); s < 3600 {
		return fmt.Sprintf("%.0fm %02.0fs", math.Floor(s/60), math.Mod(s, 60))
	}
	m := math.Round(seconds / 60)
	return fmt.Sprintf("%sh %02.0fm", Decimal(math.Floor(m/60)), math.Mod(m, 60))
}

// List joins items as a sentence does: "Ada, Ben and Cyd".
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
