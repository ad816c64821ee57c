package strategy

import (
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/ballotroom/ballotroom/core"
)

// say is fmt.Sprintf with thousands separators.
func say(format string, args ...any) string {
	return message.NewPrinter(language.English).Sprintf(format, args...)
}

// weightText writes a weight or a tally in the election's unit.
func (cv *countView) weightText(n int64) string {
	if unit := cv.Election().Unit; unit != (core.Unit{}) {
		return unit.Format(n)
	}
	return say("%d", n)
}

// moreVotes writes "1 more vote" or "2 more votes".
func (cv *countView) moreVotes(n int64) string {
	if cv.weightText(n) == "1" {
		return "1 more vote"
	}
	return cv.weightText(n) + " more votes"
}

func (cv *countView) name(v core.Vote) string { return cv.Election().VoteName(v) }

// costText writes the cost of one ballot of the batch, with its unit.
func (cv *countView) costText(batch int) string {
	e := cv.Election()
	cost := e.Batches[batch].Cost
	digits := number.MaxFractionDigits(2)
	if cost < 1 {
		digits = number.Precision(2)
	}
	text := say("%v", number.Decimal(cost, digits))
	if e.CostUnit != "" {
		text += " " + e.CostUnit
	}
	return text
}

// chanceText writes the prior that a ballot of the batch is for v: "62% likely for Ada".
func (cv *countView) chanceText(batch int, v core.Vote) string {
	e := cv.Election()
	return say("%.0f%% likely for %s", 100*e.Batches[batch].Share(int(v), len(e.Candidates)), cv.name(v))
}

// whyNarrowing gives the reason for a choice in the article's Phase 1.
func whyNarrowing(cv *countView, batch int) string {
	cost := cv.costText(batch)
	if weight := cv.Election().Batches[batch].Weight; cv.weightText(weight) != "1" {
		cost = say("%s for %s votes", cost, cv.weightText(weight))
	}
	return say("%d candidates are still in the race, and any vote helps to narrow it to two. "+
		"So the cheapest votes come first: this ballot costs %s.", cv.contenders(), cost)
}

// stakes says what it takes to settle whether v meets the threshold.
func (cv *countView) stakes(v core.Vote) string {
	return say("%s wins with %s, and is out after %s more for others.", cv.name(v), cv.moreVotes(cv.toWin(v)), cv.weightText(cv.toRuleOut(v)))
}
