package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A page is the record as people read it: the tellers' report, and then an annex. Text and HTML
// differ only in layout.
type page struct {
	*Report
	tellers
	Heading, Pledge, SealNote string
	Signers                   []string

	Annex   string
	Races   []race
	Details []section
}

// A race is the tallies of one contest.
type race struct {
	Tally  section
	Chart  chart
	Stages *stageChart // nil unless there are stages
	Rounds []section   // or the stages
}

func (r *Report) page() page {
	var races []race
	var byBatch []section
	for _, contest := range r.results() {
		races, byBatch = append(races, race{contest.tallySection(), contest.chart(), contest.stageChart(), append(contest.roundSections(), contest.stageSections()...)}), append(byBatch, contest.batchSection())
	}
	checking := section{Title: "Checking this record", Notes: []string{
		fmt.Sprintf("The seal stands for the election and its %s. Check the session file against it with: ballotroom verify FILE --seal SEAL", wording.Count(r.Events, "event")),
		"Report written by ballotroom version " + r.Version + ".",
	}}
	return page{
		Report: r, tellers: r.tellers(), Heading: heading, Pledge: pledge, SealNote: sealNote, Signers: signers,
		Annex: "Annex: how the count was made", Races: races,
		Details: slices.Concat(r.sampleSection(), []section{r.ballotSection()}, r.secondCountSection(), r.workSection(),
			[]section{r.clerkSection(), r.changeSection()}, byBatch, r.bundleSection(), []section{checking}),
	}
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
	if s.Lead = r.Proof; r.contest != wholePaper {
		s.Notes = slices.Insert(s.Notes, 0, r.opened())
	}
	return s
}

func (r *Report) ballotSection() section {
	b := r.Ballots
	notes := []string{fmt.Sprintf("%s opened + %s%s unopened = %s.",
		wording.Number(b.Opened), wording.UpTo(b.UpTo), wording.Number(r.status.Ballots.Unopened()), wording.Size(r.status.Ballots))}
	if b.SetAside > 0 {
		notes[0] += fmt.Sprintf(" The unopened ballots include %s set aside.", wording.Number(b.SetAside))
	}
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
	if !wording.HasCosts(r.status.Election) {
		return section{Title: "Ballots", Notes: append(notes, "The order of counting was that of the strategy "+r.Strategy+".")}
	}
	return section{Title: "Ballots and cost", Notes: append(notes, r.costNotes()...)}
}

// batchSection lists the batches that were handled, and sums up the others.
func (r *result) batchSection() section {
	e := r.status.Election
	headings := []string{"Box", "Ballots", "Opened", "Aside"}
	weighted := wording.HasWeights(e)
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
