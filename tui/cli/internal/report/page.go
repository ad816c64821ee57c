package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A page is the report as people read it. Text and HTML differ only in layout.
type page struct {
	*Report
	Heading  string
	Meeting  string // its date, place and officer
	Warnings []string
	Grounds  []string // what follows the result
	Headline string
	Called   bool // the headline is an early call, and no verdict
	Races    []race
	Summary  []section
	Details  []section // of any length, so in print they follow the signatures
	Signers  []string
	Pledge   string
	SealNote string
	MadeBy   string
}

// A race is the tallies of one contest.
type race struct {
	Tally  section
	Chart  chart
	Stages *stageChart // nil unless there are stages
	Rounds []section   // or the stages
}

const heading = "Record of the count"

var signers = []string{"Clerk", "Returning officer", "Observer", "Observer"}

func (r *Report) page() page {
	var races []race
	var byBatch []section
	for _, contest := range r.results() {
		races, byBatch = append(races, race{contest.tallySection(), contest.chart(), contest.stageChart(), append(contest.roundSections(), contest.stageSections()...)}), append(byBatch, contest.batchSection())
	}
	headline := r.Result
	if r.Contests != nil && r.Outcome != nil {
		headline = wording.Certain(r.status)
	}
	return page{
		Report: r, Heading: heading, Meeting: wording.Heading(r.status.Election), Warnings: r.warnings(), Headline: headline, Called: r.status.Called(), Grounds: r.grounds(), Races: races,
		Summary: slices.Concat(r.voterSection(), r.sampleSection(), []section{r.ballotSection()}, r.secondCountSection()),
		Details: slices.Concat(r.workSection(), []section{r.clerkSection(), r.changeSection()}, byBatch, r.bundleSection()),
		Signers: signers,
		Pledge:  "We confirm this record, and that its seal is the one shown when the count ended.",
		SealNote: fmt.Sprintf("It stands for the election and its %s. Check the session file against it with: ballotroom verify FILE --seal SEAL",
			wording.Count(r.Events, "event")),
		MadeBy: "Report written by ballotroom version " + r.Version + ".",
	}
}

func (r *Report) warnings() []string {
	var warnings []string
	if r.Practice {
		warnings = append(warnings, wording.PracticeNotice)
	}
	if r.TornLine > 0 {
		warnings = append(warnings, fmt.Sprintf("Line %d of the session file is cut short, and was left out.", r.TornLine))
	}
	if r.Outcome == nil { // otherwise they are among the caveats
		warnings = append(warnings, wording.Overturned(r.status)...)
	}
	return slices.Concat(warnings, r.Caveats, r.secondCountWarnings())
}

// grounds says what the result rests on, or what it waits for.
func (r *Report) grounds() []string {
	s := r.status
	var grounds []string
	for _, contest := range r.Contests {
		grounds = append(grounds, contest.titled(contest.Result+"."))
	}
	switch {
	case s.Outcome != nil && s.Outcome.Kind == core.Contests: // each proof stands with its tallies
		grounds = append(grounds, wording.Survives(s))
	case s.Outcome != nil:
		grounds = []string{r.Proof, wording.Survives(s)}
	case wording.Calls(s) != nil:
		grounds = append(grounds, wording.RiskMeans(s.Election.Risk))
	case s.Apparent != nil:
		grounds = append(grounds, "The tallies point to a result, but "+wording.WhyNotYet(s))
	}
	grounds = append(grounds, r.lots()...)
	if s.Outcome == nil && r.Full {
		return append(grounds, "Every ballot is opened, but second counts can still change the tallies.")
	}
	return append(grounds, wording.Extent(s))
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

// voterSection squares the papers with the voters, where the election says anything of those.
func (r *Report) voterSection() []section {
	s := r.status
	notes := []string{wording.Voters(s.Election, s.Ballots), wording.Quorum(s.Election, s.Ballots), cmp.Or(wording.Difference(s), wording.Squared(s))}
	if notes = slices.DeleteFunc(notes, func(note string) bool { return note == "" }); len(notes) == 0 {
		return nil
	}
	return []section{{Title: "Voters", Notes: notes}}
}

// sampleSection says what became of an early call, where the election has a risk.
func (r *Report) sampleSection() []section {
	s := r.status
	if s.Sample == nil {
		return nil
	}
	notes := []string{wording.SampleFacts(s)}
	for i, contest := range s.Each() {
		switch was := contest.Announced; {
		case was == nil:
		case contest.Overturned():
			notes = append(notes, wording.CallIn(s.Election, i, *was)+" The certain result differs.")
		case contest.Outcome != nil:
			notes = append(notes, wording.CallIn(s.Election, i, *was)+" The certain result agrees.")
		case contest.Call == nil:
			notes = append(notes, wording.CallIn(s.Election, i, *was)+" That call is WITHDRAWN.")
		}
	}
	if s.Sample.Upset {
		notes = append(notes, "The sample is void, since a box, a drawn bundle or the candidates changed after the seed.")
	}
	return []section{{Title: "Early call", Notes: notes}}
}

// tallySection has a row for each of [core.Election.Options].
func (r *result) tallySection() section {
	e := r.status.Election
	s := table(r.titled("Tallies"), "Candidate", "Votes", "Standing")
	if r.Before != nil {
		s = table(r.titled("Tallies"), "Candidate", "Counted before", "This count", "Votes", "Standing")
	}
	for _, v := range e.Options() {
		row, total := []any{e.VoteName(v)}, *r.of(v)
		if r.Before != nil {
			row = append(row, weight{e, *r.Before.of(v)}, weight{e, total - *r.Before.of(v)})
		}
		if row = append(row, weight{e, total}); v >= 0 {
			row = append(row, wording.Prospect(r.status, v))
		}
		s.add(row...)
	}
	switch {
	case e.Rule.Form() == core.Preferential:
		s.Notes = []string{"Here and by box, the votes are first preferences."}
	case !e.Rule.OneMark():
		s.Notes = []string{"Each mark is a vote, so the votes can add up to more than the ballots."}
	}
	if r.contest != wholePaper {
		opened := fmt.Sprintf("Opened: %s of the %s with this contest.", wording.Number(r.Ballots.Opened), wording.UpTo(r.Ballots.UpTo)+wording.Count(r.Ballots.Total, "paper"))
		s.Notes = slices.Insert(s.Notes, 0, strings.TrimSpace(r.Result+". "+r.Proof), "Rule: "+r.Rule, opened)
	}
	return s
}

func (r *Report) ballotSection() section {
	b := r.Ballots
	notes := []string{fmt.Sprintf("%s opened + %s set aside + %s%s unopened = %s.",
		wording.Number(b.Opened), wording.Number(b.SetAside), wording.UpTo(b.UpTo), wording.Number(b.Unopened), wording.Size(r.status.Ballots))}
	for _, late := range r.Batches {
		if late.Late {
			notes = append(notes, fmt.Sprintf("%s was added during the count, with %s.", late.Name, wording.Count(late.Ballots.Listed, "ballot")))
		}
	}
	if uncounted := slices.ContainsFunc(r.status.Election.Batches, func(b core.Batch) bool { return b.UpTo }); uncounted && b.Listed != b.Total {
		notes = append(notes, fmt.Sprintf("The election allowed for up to %s, since a box was not counted first.", wording.Count(b.Listed, "ballot")))
	} else if b.Listed != b.Total {
		notes = append(notes, fmt.Sprintf("The election listed %s before boxes were resized.", wording.Count(b.Listed, "ballot")))
	}
	return section{Title: "Ballots and cost", Notes: append(notes, r.costNotes()...)}
}

// batchSection lists the batches that were handled, and sums up the others.
func (r *result) batchSection() section {
	e := r.status.Election
	headings := []string{"Box", "Ballots", "Opened", "Aside"}
	weighted := r.Unit != nil || slices.ContainsFunc(r.batches, func(b batch) bool { return b.Weight != 1 })
	if weighted {
		headings = append(headings, "Weight")
	}
	voteHeadings, voteCells := voteColumns(e)
	s := table(r.titled("Tallies by box"), append(headings, voteHeadings...)...)
	var others, otherBallots int64
	var uncounted bool
	for _, b := range r.batches {
		if b.untouched() {
			others, otherBallots, uncounted = others+1, otherBallots+b.Ballots.Total, uncounted || b.Ballots.UpTo
			continue
		}
		row := []any{b.Name, b.Ballots.Total, b.Ballots.Opened, b.Ballots.SetAside}
		if b.Ballots.UpTo {
			row[1] = cell{Text: "up to " + wording.Number(b.Ballots.Total), Kind: figureCell}
		}
		if weighted {
			row = append(row, weight{e, b.Weight})
		}
		s.add(append(row, voteCells(b.votes)...)...)
	}
	if others > 0 {
		s.Notes = []string{fmt.Sprintf("Not touched, and not listed: %s with %s.", wording.Count(others, "box"), wording.UpTo(uncounted)+wording.Count(otherBallots, "ballot"))}
	}
	return s
}

// voteColumns gives each vote a column if they fit across a page, or else lists
// them in one.
func voteColumns(e *core.Election) (headings []string, cells func(votes) []any) {
	const room = 44
	all := e.Options()
	headings = wording.VoteNames(e, all)
	if style.Width(strings.Join(headings, style.Spaces(columnGap))) <= room {
		return headings, func(found votes) (row []any) {
			for _, v := range all {
				row = append(row, weight{e, *found.of(v)})
			}
			return row
		}
	}
	return []string{"Votes"}, func(found votes) []any {
		var parts []string
		for _, v := range all {
			if n := *found.of(v); n > 0 {
				parts = append(parts, e.VoteName(v)+": "+wording.Weight(e, n))
			}
		}
		return []any{parts}
	}
}
