package wording

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
)

// This file words an early call and its draws. A call never shares a verdict's words, and is never
// given without its risk.

// CallHeading stands over a call where "RESULT: CERTAIN" stands over a verdict.
const CallHeading = "EARLY CALL: NOT CERTAIN"

// AtRisk is the phrase that every call carries.
func AtRisk(risk core.Risk) string {
	return fmt.Sprintf("Called at a risk of %s, not certain", risk)
}

// Call says what one contest is called as: "Ada as the winner".
func Call(e *core.Election, o core.Outcome) string {
	switch {
	case e.Rule.IsMotion && o.Kind == core.Winner:
		return "the motion as carried"
	case e.Rule.IsMotion:
		return "the motion as not carried"
	case o.Kind != core.Winner:
		return "no majority"
	case len(o.Candidates) > 1:
		return Names(e, o.Candidates) + " as the winners"
	}
	return Names(e, o.Candidates) + " as the winner"
}

// CallAtRisk is [Call] after [AtRisk].
func CallAtRisk(risk core.Risk, e *core.Election, o core.Outcome) string {
	return AtRisk(risk) + ": " + Call(e, o)
}

// CallIn states the call of the contest with the index, after the contest's name if there are several.
func CallIn(e *core.Election, contest int, o core.Outcome) string {
	return inContest(e, contest, CallAtRisk(e.Risk, e.Question(contest), o)+".")
}

func inContest(e *core.Election, contest int, text string) string {
	if e.Contests == nil {
		return text
	}
	return e.Contests[contest].Name + ": " + text
}

// Calls states the call of each contest that has one and no verdict.
func Calls(s sessions.Status) (calls []string) {
	for i, contest := range s.Each() {
		if contest.Call != nil && contest.Outcome == nil {
			calls = append(calls, CallIn(s.Election, i, *contest.Call))
		}
	}
	return calls
}

// EarlyCall says what an election's risk does.
func EarlyCall(e *core.Election) string {
	return fmt.Sprintf("at a risk of %s, from bundles of %s drawn at random", e.Risk, Number(strategy.BundleOf(e)))
}

// RiskMeans explains the risk.
func RiskMeans(risk core.Risk) string {
	return fmt.Sprintf("A call rests on a random sample. Whatever is in the boxes, this method makes a wrong call with a chance of at most %s.", risk)
}

// CallNews announces each call that has come or been withdrawn, or is "".
func CallNews(was, now sessions.Status) string {
	if was.Sample == nil || now.Sample == nil {
		return ""
	}
	var news []string
	for i, contest := range now.Each() {
		switch before := was.Each()[i]; {
		case contest.Overturned() && !before.Overturned() && now.Outcome == nil: // a verdict on them all comes with this caveat
			news = append(news, overturned(now, i))
		case contest.Outcome != nil:
		case contest.Call != nil && fmt.Sprint(before.Call) != fmt.Sprint(contest.Call):
			news = append(news, CallIn(now.Election, i, *contest.Call))
		case contest.Call == nil && before.Call != nil:
			news = append(news, inContest(now.Election, i, "THE CALL IS WITHDRAWN."))
		}
	}
	if now.Outcome == nil && !now.Called() && was.Sample.Drawing && !now.Sample.Drawing {
		news = append(news, "THE DRAWS HAVE ENDED, and the count goes on until the result is certain.")
	}
	return strings.Join(news, " ")
}

// Overturned warns of each verdict that differs from its call.
func Overturned(s sessions.Status) (warnings []string) {
	for i, contest := range s.Each() {
		if contest.Overturned() {
			warnings = append(warnings, overturned(s, i))
		}
	}
	return warnings
}

func overturned(s sessions.Status, i int) string {
	contest := s.Each()[i]
	return inContest(s.Election, i, "THE RESULT DIFFERS FROM THE EARLY CALL, which gave "+Call(contest.Election, *contest.Announced)+". The call was wrong; announce this result.")
}

// Sampling says how the sample stands while a count has no verdict, or is "".
func Sampling(s sessions.Status) string {
	switch sample := s.Sample; {
	case sample == nil || s.Outcome != nil || s.Called():
		return ""
	case sample.AwaitsSeed:
		return "the draws have no seed yet."
	case sample.Drawing && sample.WaitsFor > 0:
		return fmt.Sprintf("%s of the way to a call; waiting for bundle %d.", Percent(sample.Nearness), sample.WaitsFor)
	case sample.Drawing:
		return fmt.Sprintf("%s of the way to a call at a risk of %s.", Percent(sample.Nearness), s.Election.Risk)
	case sample.Upset:
		return "void, since a box, a drawn bundle or the candidates changed."
	}
	return "ended; the count goes on until the result is certain."
}

// SampleFacts says what an observer needs in order to repeat the draws and the test, or is "".
func SampleFacts(s sessions.Status) string {
	switch sample := s.Sample; {
	case sample == nil:
		return ""
	case sample.Seed == "":
		return "No sample was drawn."
	default:
		return fmt.Sprintf("The seed is %s. The test took %s, with %s.", sample.Seed, Count(sample.Draws, "draw"), Count(sample.Ballots, "ballot"))
	}
}

// CountOff tells the clerk how to find the first ballot of a drawn bundle.
func CountOff(b sessions.Ballot) string {
	if b.Skip == 0 {
		return "no papers: begin at the top"
	}
	return Count(b.Skip, "paper") + " from the top to the bottom"
}

// Redrawn warns that a drawn bundle may have left its box already.
func Redrawn(b sessions.Ballot) string {
	if b.Replaces == 0 {
		return fmt.Sprintf("If bundle %d is out of its box already, do not draw it again.", b.Bundle)
	}
	return fmt.Sprintf("This was bundle %d. If a pile has %[1]d on its label, take that pile instead, and move no papers.", b.Replaces)
}

// KeepApart says what to do with the unopened ballots of a drawn bundle that is cut short.
const KeepApart = "Keep the unopened ballots under the bundle's label, and NOT in their box."

// briefOfSample is [Brief] for the events of an early call.
func briefOfSample(e *core.Election, r *sessions.Record) string {
	switch r.Kind {
	case sessions.Seed:
		return "gave the seed " + r.Seed
	case sessions.EndDraws:
		return "ended the draws"
	case sessions.Call:
		contest, _ := e.FindContest(r.Contest)
		return strings.TrimSuffix(CallIn(e, max(contest, 0), *r.Call()), ".")
	}
	return briefInRoom(e, r)
}
