package setup

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// minSecretBatch is the size from which a batch's votes say little about any one voter.
const minSecretBatch = 5

// likelyMistakes returns a warning for each thing in an election that is allowed, but unlikely
// to be meant.
func likelyMistakes(c *core.Count) (warnings []string) {
	for _, check := range []func(*core.Count) string{LeftExample, alreadyDecided, loneCandidate, voterGap, OneBallot, hugeBatch, overFull, minorityThreshold, senselessMiscount, DeepBatches, smallForSample, zeroPriors, zeroCosts, smallBatches} {
		if warning := check(c); warning != "" {
			warnings = append(warnings, warning)
		}
	}
	for i, contest := range c.Election().Contests {
		for _, check := range []func(*core.Count) string{alreadyDecided, loneCandidate, minorityThreshold, zeroPriors} {
			if warning := check(c.Contests()[i]); warning != "" && c.Quorum() != core.QuorumMissed {
				warnings = append(warnings, fmt.Sprintf("in the contest %q, %s", contest.Name, warning))
			}
		}
	}
	return warnings
}

// LeftExample warns of a draft that was never filled in, or returns "".
func LeftExample(c *core.Count) string {
	if !slices.ContainsFunc(c.Election().Batches, func(b core.Batch) bool { return b.Name == exampleBatch }) {
		return ""
	}
	return fmt.Sprintf("the box %q is only an example; put your own boxes and their true numbers of ballots in its place", exampleBatch)
}

// OneBallot warns of a lone batch whose count was left out, and so is 1, or returns "".
func OneBallot(c *core.Count) string {
	if batches := c.Election().Batches; len(batches) == 1 && batches[0].Count == 1 {
		return fmt.Sprintf("the whole election is one ballot, so one key will end it; if the box %q holds more, give their number with count = N", batches[0].Name)
	}
	return ""
}

func alreadyDecided(c *core.Count) string {
	outcome, decided := c.Outcome()
	switch e := c.Election(); {
	case !decided || outcome.Kind == core.Contests && !slices.ContainsFunc(e.Contests, func(c core.Contest) bool { return c.Counted.Votes != nil }):
		return ""
	case outcome.Kind == core.NoQuorum:
		return "too few voters take part for the quorum, so the vote decides nothing; if that is a surprise, check quorum, signed_in and the boxes"
	case wording.IsUnopposed(e):
		return fmt.Sprintf("there are no more candidates than seats (%s); if that is a surprise, check the candidates and seats", wording.Outcome(e, outcome))
	}
	return fmt.Sprintf("the votes under [counted] decide the election already (%s); if that is a surprise, check them and the boxes", wording.Outcome(c.Election(), outcome))
}

// loneCandidate catches a threshold that a single vote meets.
func loneCandidate(c *core.Count) string {
	if rule := c.Election().Rule; rule.OfValid && !rule.IsMotion && rule.Needed(c.Tally()) == 1 && c.Ballots().Size > 2 && rule.SeatCount() == 1 {
		return `nobody can vote against the only candidate, so one vote elects them; if that is not meant, write of = "all", or put it as a motion with Yes and No`
	}
	return ""
}

func voterGap(c *core.Count) string {
	if d := c.Difference(); d.Papers != 0 {
		return wording.Squared(sessions.Status{Election: c.Election(), Ballots: c.Ballots(), Difference: d}) + " The record will need a reason; first check both figures"
	}
	return ""
}

// hugeBatch catches a total entered as a batch, and a slip of a few digits.
func hugeBatch(c *core.Count) string {
	const among = 10 // batches
	batches := c.Election().Batches
	for _, b := range batches {
		if others := c.Ballots().Size - b.Count; len(batches) >= among && b.Count >= others {
			return fmt.Sprintf("the box %q holds %s, and all the others together only %s; check that it is not a total or a typing mistake", b.Name, wording.Count(b.Count, "ballot"), wording.Number(others))
		}
	}
	return ""
}

// overFull catches shares of a whole, such as percentages or thousandths, that add up to more than
// the whole. Each share may have been rounded up by half of its last digit.
func overFull(c *core.Count) string {
	e, total := c.Election(), c.Tally().Unopened
	isShare := e.Unit.Notation == core.Percent || e.Unit.Notation == core.Fraction && e.Unit.Scale%100 == 0
	if !isShare || total <= e.Unit.Scale+int64(len(e.Batches))/2 {
		return ""
	}
	return fmt.Sprintf("the weights add up to %s; a weight is that of each ballot in its box, so check them", wording.Weight(e, total))
}

func minorityThreshold(c *core.Count) string {
	if t := c.Election().Rule.Share(); 2*t.Num < t.Den && c.Election().Rule.IsMotion {
		return fmt.Sprintf("the threshold is %q, so the motion can be carried with most votes against it; check it against the statute", t)
	}
	return ""
}

// senselessMiscount catches a figure far from the published rates of slips, which are
// 0.5 to 2%. "100%" is double entry, and is taken to be meant.
func senselessMiscount(c *core.Count) string {
	const (
		high   = 0.1
		low    = 0.0005
		few    = 3 // ballots, which are never too many to allow for
		advice = `hand counts misread about 0.5 to 2%, so "1%" is usual`
	)
	m, ballots := c.Election().Miscount, c.Ballots().Size
	misread := m.Of(ballots)
	switch {
	case m.Den > 0 && m.Num == m.Den:
	case m.Ballots >= ballots:
		return fmt.Sprintf(`miscount is %s, and there are only %s, so it is the same as "100%%": every ballot that the result rests on is counted twice; %s`, m, wording.Number(ballots), advice)
	case float64(m.Num) > high*float64(m.Den), m.Ballots > few && float64(m.Ballots) > high*float64(ballots):
		return fmt.Sprintf("miscount is %s, which is %s of %s, so even a clear race may need a second count; %s", m, wording.Number(misread), wording.Count(ballots, "ballot"), advice)
	case m.Num > 0 && float64(m.Num) < low*float64(m.Den):
		return fmt.Sprintf("miscount is %s, which allows for only %s among %s; %s", m, wording.Count(misread, "misread ballot"), wording.Number(ballots), advice)
	}
	return ""
}

// DeepBatches warns of batches that are too large to count down into for a draw, or returns "".
func DeepBatches(c *core.Count) string {
	const deep = 1000 // ballots
	var names []string
	for _, b := range c.Election().Batches {
		if b.Count > deep && c.Election().Sampled() {
			names = append(names, b.Name)
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf("a draw counts off half of its box on average, which is too large a task in %s of more than %s ballots (%s); split each into packets, and list those as boxes",
		wording.Count(len(names), "box"), wording.Number(deep), quoteFirst(names, 5))
}

func smallForSample(c *core.Count) string {
	if size := c.Ballots().Size; c.Election().Sampled() && size < 1000 {
		return fmt.Sprintf("an early call seldom pays with only %s; see what ballotroom compare says, or remove risk", wording.Count(size, "ballot"))
	}
	return ""
}

func zeroPriors(c *core.Count) string {
	e := c.Election()
	var names []string
	for i, candidate := range e.Candidates {
		if !e.Rule.Runs(core.Vote(i)) || e.Rule.IsWriteIn(core.Vote(i)) {
			continue
		}
		if !slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.Count > 0 && (b.Prior == nil || b.Prior[i] > 0) }) {
			names = append(names, candidate.Name)
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf("the prior of %s is 0 in every box; that cannot change the result, but check that no name was left out", quoteFirst(names, 5))
}

func zeroCosts(c *core.Count) string {
	if c.FullCost() > 0 {
		return ""
	}
	return "every ballot costs 0, so no order is better than another; give the costs, or leave them out"
}

func smallBatches(c *core.Count) string {
	var names []string
	for _, b := range c.Election().Batches {
		if b.Count < minSecretBatch {
			names = append(names, b.Name)
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf("the session file records each vote with its box, so it can reveal how a person voted in %s of fewer than %d ballots (%s); if the ballot is secret, merge small boxes",
		wording.Count(len(names), "box"), minSecretBatch, quoteFirst(names, 5))
}
