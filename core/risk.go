package core

import (
	"fmt"
	"slices"
)

// A Risk is the most that the chance of a wrong early call may be: Num/Den. The zero value
// turns the early call off. Package sample makes the call.
type Risk struct{ Num, Den int64 }

// String gives the risk as an election file would: "0.1%".
func (r Risk) String() string { return Miscount{Num: r.Num, Den: r.Den}.String() }

// Sampled reports whether the count begins with a random sample, for an early call.
func (e *Election) Sampled() bool { return e.Risk != Risk{} }

func (e *Election) checkRisk() *InvalidError {
	switch r := e.Risk; {
	case !e.Sampled():
	case r.Num < 1 || r.Den > maxDenominator || r.Num > r.Den/2:
		return invalid("risk", `must be a share above 0 and up to "50%%", with a denominator of at most %d`, maxDenominator)
	case e.Unsampleable() != "":
		return invalid("risk", "cannot be used with %s; remove risk, and count until the result is certain", e.Unsampleable())
	}
	return nil
}

// Unsampleable names what keeps the election from an early call, or returns "".
func (e *Election) Unsampleable() string {
	for i := range e.AllContests().All {
		if what := e.Question(i).Rule.unsampleable(); what != "" && e.Contests != nil {
			return fmt.Sprintf("%s, as in the contest %q", what, e.Contests[i].Name)
		} else if what != "" {
			return what
		}
	}
	switch {
	case e.Weighted():
		return "unequal weights"
	case slices.ContainsFunc(e.Batches, func(b Batch) bool { return b.UpTo }):
		return `boxes of unknown size ("up to")`
	}
	return ""
}

func (r Rule) unsampleable() string {
	switch {
	case r.Form() == Preferential:
		return fmt.Sprintf("ranked ballots (rule = %q)", string(r.Kind))
	case r.Runoff != 0:
		return "runoff"
	case r.HasThreshold() && r.SeatCount() > 1:
		return "several seats under a threshold"
	case r.HasThreshold() && !r.OneMark(): // two candidates could both meet the threshold
		return "several marks under a threshold"
	}
	return ""
}
