package wording

import (
	"fmt"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
)

// Rule states the election's rule in one sentence.
func Rule(e *core.Election) string {
	switch r := e.Rule; {
	case r.Kind == core.Relative:
		return "The candidate with the most votes wins."
	case r.IsMotion:
		return fmt.Sprintf("The motion is carried if %s has %s.", e.VoteName(r.Motion), share(r))
	default:
		return fmt.Sprintf("The winner needs %s.", share(r))
	}
}

// Goal heads the votes that the rule asks for.
func Goal(e *core.Election) string {
	if e.Rule.IsMotion {
		return "To carry"
	}
	return "To win"
}

// share writes a threshold and its base: "at least 2/3 of the valid votes".
func share(r core.Rule) string {
	if r.OfValid {
		return threshold(r.Share()) + " of the valid votes"
	}
	return threshold(r.Share()) + " of all votes, blank and spoiled included"
}

func threshold(t core.Threshold) string {
	bound := "more than "
	if t.AtLeast {
		bound = "at least "
	}
	const percentPlaces = 1e8 // a share that divides this has an exact percentage
	switch {
	case 2*t.Num == t.Den:
		return bound + "half"
	case (t.Den > 9 || t.Num == t.Den) && percentPlaces%t.Den == 0:
		return bound + strconv.FormatFloat(float64(100*t.Num)/float64(t.Den), 'f', -1, 64) + "%"
	}
	return t.String()
}
