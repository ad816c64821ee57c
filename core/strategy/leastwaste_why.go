package strategy

import "github.com/ballotroom/ballotroom/core"

func (l *leastWaste) why(cv *countView, batch int) string {
	if options := l.ending.options(cv, l.plan); len(options) > 0 {
		return whyOption(cv, options, batch)
	}
	plan := l.plan.get()
	reason := "and no other ballot within reach risks less wasted cost"
	switch {
	case batch != l.best(cv):
		reason = "and fetching another box would save too little to be worth it"
	case cv.Election().Batches[batch].Prior == nil && cv.Batch(batch).Opened == 0 && cv.Batch(batch).Available() > 1:
		reason = "and nothing is known of this box yet, so it is worth a look"
	}
	return say("%s. The chance that this ballot proves unnecessary is %s, %s.",
		whatIsLikeliest(cv, plan.Likeliest), roughly(l.risk(cv, batch).Unneeded), reason)
}

func whatIsLikeliest(cv *countView, outcome core.Outcome) string {
	switch {
	case outcome.Kind == "":
		return "It looks as if every ballot will be needed"
	case outcome.Kind == core.WriteIns:
		return "The write-ins look likely to need sorting"
	case outcome.Kind == core.FurtherRound:
		return "A run-off looks likely"
	case outcome.Kind == core.SeatsOpen:
		return "Some seats look likely to stay open"
	case len(outcome.Candidates) > 1:
		return say("The order aims at the likeliest %d winners", len(outcome.Candidates))
	case outcome.Kind == core.Winner && cv.Election().Rule.IsMotion:
		return "The motion looks likely to be carried"
	case outcome.Kind == core.Winner:
		return say("%.60s looks likeliest to win", cv.name(outcome.Candidates[0])) // the numbers must fit too
	case cv.Election().Rule.IsMotion:
		return "The motion looks likely to fail"
	}
	return "The likeliest result is no majority"
}

// roughly writes an estimated chance, which is never quite 0 or 1.
func roughly(chance float64) string {
	switch {
	case chance < 0.01:
		return "under 1%"
	case chance > 0.99:
		return "over 99%"
	}
	return say("about %.0f%%", 100*chance)
}
