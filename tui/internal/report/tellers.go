package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The tellers' report is the first page of the record, and is signed by itself. It is for candidates
// and their agents, so it must use no word of this program's own, such as a key of the election file.
type tellers struct {
	Meeting  []fact // a fact with no text gets a line to write on
	Warnings []string
	Papers   []fact
	Returns  []contestReturn
	Notes    []string // how far the figures and the result can be relied on
}

type fact struct{ Label, Text string }

// A contestReturn is the result and the votes of one contest.
type contestReturn struct {
	Name   string // "" for the only contest
	Result string
	Called bool // the result is an early call, and not certain
	Votes  section
}

const (
	heading  = "Tellers' report"
	pledge   = "We confirm this report, and that its seal is the one shown when the count ended."
	sealNote = "The seal identifies the computer's file of this count. Any change to that file changes the seal."
)

var signers = []string{"Clerk", "Returning officer", "Observer", "Observer"}

func (r *Report) tellers() tellers {
	t := tellers{
		Meeting:  []fact{{"Date", cmp.Or(r.Date, r.Started.Format("2 January 2006"))}, {"Place", r.Place}, {"Returning officer", r.Officer}},
		Warnings: r.warnings(), Papers: r.paperFacts(), Notes: r.notes(),
	}
	if r.Outcome == nil && r.Contests != nil && !r.status.Called() {
		t.Warnings = append(t.Warnings, "The count is not finished: "+wording.Certain(r.status)+".")
	}
	for _, contest := range r.results() {
		t.Returns = append(t.Returns, contest.contestReturn())
	}
	return t
}

func (r *Report) warnings() []string {
	var warnings []string
	if r.Practice {
		warnings = append(warnings, wording.PracticeNotice)
	}
	if r.TornLine > 0 {
		warnings = append(warnings, fmt.Sprintf("Line %d of the count's file is cut short, and was left out.", r.TornLine))
	}
	if r.Outcome == nil { // otherwise they are among the caveats
		warnings = append(warnings, wording.Overturned(r.status)...)
	}
	return slices.Concat(warnings, r.Caveats, r.secondCountWarnings())
}

func (r *Report) paperFacts() (facts []fact) {
	v, b := r.status.Election.Voters, r.status.Ballots
	if v.Entitled > 0 {
		facts = append(facts, fact{"Voters entitled", wording.Number(v.Entitled)})
	}
	if v.SignedIn > 0 {
		facts = append(facts, fact{"Signed in", wording.Number(v.SignedIn)})
	}
	if turnout := wording.Turnout(r.status.Election, b); turnout != "" {
		facts = append(facts, fact{"Turnout", turnout})
	}
	return append(facts,
		fact{"Ballot papers", wording.UpTo(b.UpTo()) + wording.Number(b.Size)},
		fact{"Opened", wording.Number(b.Opened)},
		fact{"Unopened", wording.UpTo(b.UpTo()) + wording.Number(b.Unopened())})
}

func (r *Report) notes() (notes []string) {
	s := r.status
	switch {
	case s.Outcome != nil && !r.Full && s.Outcome.Kind != core.NoQuorum:
		notes = append(notes, "Counting stopped once the unopened papers could no longer change the result.")
	case s.Outcome == nil && wording.Calls(s) != nil:
		notes = append(notes, wording.RiskMeans(s.Election.Risk))
	case s.Outcome == nil && s.Apparent != nil:
		notes = append(notes, "The votes point to a result, but "+wording.WhyNotYet(s))
	}
	if s.Outcome == nil && r.Full {
		notes = append(notes, "Every paper is opened, but second counts can still change the votes.")
	} else {
		notes = append(notes, wording.Extent(s))
	}
	if aside := s.Ballots.Aside; aside > 0 {
		notes = append(notes, fmt.Sprintf("The unopened papers include %s set aside as missing or disputed.", wording.Number(aside)))
	}
	if s.Outcome != nil {
		notes = append(notes, wording.Survives(s))
	}
	voters := cmp.Or(wording.Difference(s), wording.Squared(s))
	if slices.Contains(r.Caveats, voters) {
		voters = ""
	}
	notes = slices.Concat(notes, r.lots(), []string{wording.Quorum(s.Election, s.Ballots), voters})
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// lots says how each tie of the result was broken.
func (r *Report) lots() (notes []string) {
	if !slices.ContainsFunc(r.results(), func(c *result) bool { return c.Outcome != nil && len(c.Outcome.Lots) > 0 }) {
		return nil
	}
	for _, c := range r.Changes {
		if c.Kind == sessions.Lot && c.UndoneBy == 0 {
			notes = append(notes, "A tie was broken: "+c.Text+".")
		}
	}
	return notes
}

func (r *result) contestReturn() contestReturn {
	e, s := r.status.Election, r.status
	c := contestReturn{Result: r.Result, Called: s.Call != nil && s.Outcome == nil, Votes: table("", "Candidate", "Votes", "Last round", "Result")}
	if r.contest != wholePaper {
		c.Name = e.Title
	}
	if e.Rule.IsMotion {
		c.Votes.Head[0].Text = "Answer"
	} else if e.Rule.Form() == core.Preferential {
		c.Votes.Head[1].Text = "First choices"
	}
	for v := range core.Vote(len(e.Candidates)) {
		var last any = ""
		if n := len(r.rounds); n > 1 && slices.Contains(r.rounds[n-1].Continuing, v) {
			last = weight{e, r.rounds[n-1].Votes[v]}
		}
		c.Votes.add(e.VoteName(v), weight{e, s.Tally.Of(v)}, last, r.fate(v))
	}
	c.Votes.dropEmpty()
	c.Votes.Notes = []string{r.validity(), r.Rule}
	if r.Before != nil {
		c.Votes.Notes[0] += " The figures include the votes counted beforehand, such as any cast online."
	}
	if len(r.batches) < len(e.Batches) { // some papers omit the contest
		c.Votes.Notes[0] += " " + r.opened()
	}
	return c
}

// fate returns what has become of a candidate, or "" if that is only to have lost or to be still in the race.
func (r *result) fate(v core.Vote) string {
	prospect := wording.Prospect(r.status, v)
	if rule := r.status.Election.Rule; rule.IsWithdrawn(v) || prospect == strings.ToUpper(prospect) && !rule.IsMotion {
		return strings.ToLower(prospect)
	}
	return ""
}

// validity gives the valid, blank and spoiled ballots, by weight.
func (r *result) validity() string {
	e, t := r.status.Election, r.status.Tally
	label, valid, abstaining := "Valid papers", t.Total()-t.Unopened-t.Blank-t.Spoiled, ""
	if wording.HasWeights(e) {
		label = "Valid votes"
	}
	if e.Rule.HasAbstain {
		valid, abstaining = valid-t.Of(e.Rule.Abstain), ", abstaining "+wording.Weight(e, t.Of(e.Rule.Abstain))
	}
	if r.Before != nil && e.Rule.Form() == core.SeveralMarks && e.Counted.Ballots == nil { // totals of marks do not give their papers
		for v, marks := range r.Before.Tallies.Votes {
			if !e.Rule.IsAbstain(core.Vote(v)) {
				valid -= marks
			}
		}
		label += " in this count"
	}
	return fmt.Sprintf("%s %s%s, blank %s, spoiled %s.", label, wording.Weight(e, valid), abstaining, wording.Weight(e, t.Blank), wording.Weight(e, t.Spoiled))
}

func (r *result) opened() string {
	return fmt.Sprintf("Opened: %s of the %s with this contest.", wording.Number(r.Ballots.Opened), wording.UpTo(r.Ballots.UpTo)+wording.Count(r.Ballots.Total, "paper"))
}
