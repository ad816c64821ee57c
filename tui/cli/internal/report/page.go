package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A page is the report as people read it. Text and HTML differ only in layout.
type page struct {
	*Report
	Heading  string
	Warnings []string
	Extent   string
	Tally    section
	Summary  section
	Details  []section // of any length, so in print they follow the signatures
	Signers  []string
	Pledge   string
	SealNote string
	MadeBy   string
}

// A section is a table, some sentences, or both.
type section struct {
	Title string
	Head  []cell
	Rows  [][]cell
	Notes []string
}

type cell struct {
	Text  string
	Kind  string   // also its class in HTML
	Items []string // the parts of Text, if it is a list
}

const (
	figureCell = "figure" // set flush right, and never wrapped
	timeCell   = "time"   // never wrapped
)

const heading = "Record of the count"

var signers = []string{"Clerk", "Returning officer", "Observer", "Observer"}

func (r *Report) page() page {
	return page{
		Report: r, Heading: heading, Warnings: r.warnings(), Extent: wording.Extent(r.status),
		Tally:   r.tallySection(),
		Summary: r.ballotSection(),
		Details: []section{r.clerkSection(), r.changeSection(), r.batchSection()},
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
	return warnings
}

// add appends a row of strings, lists, int64s and times. Each heading lines up with its column.
func (s *section) add(values ...any) {
	row := make([]cell, len(s.Head))
	for i, value := range values {
		switch value := value.(type) {
		case string:
			row[i].Text = value
		case []string:
			row[i] = cell{Text: strings.Join(value, "; "), Items: value}
		case int64:
			row[i], s.Head[i].Kind = cell{Text: wording.Number(value), Kind: figureCell}, figureCell
		case time.Time:
			row[i], s.Head[i].Kind = cell{Text: value.Format(time.DateTime), Kind: timeCell}, timeCell
		}
	}
	s.Rows = append(s.Rows, row)
}

func table(title string, headings ...string) section {
	s := section{Title: title}
	for _, h := range headings {
		s.Head = append(s.Head, cell{Text: h})
	}
	return s
}

// tallySection has a row for each of [wording.Votes].
func (r *Report) tallySection() section {
	e := r.status.Election
	s := table("Tallies", "Candidate", "Votes", "Standing")
	if r.Before != nil {
		s = table("Tallies", "Candidate", "Counted before", "This count", "Votes", "Standing")
	}
	for _, v := range wording.Votes(e) {
		row, total := []any{e.VoteName(v)}, *r.of(v)
		if r.Before != nil {
			row = append(row, *r.Before.of(v), total-*r.Before.of(v))
		}
		if row = append(row, total); v >= 0 {
			row = append(row, wording.Prospect(r.status, v))
		}
		s.add(row...)
	}
	return s
}

func (r *Report) ballotSection() section {
	b := r.Ballots
	notes := []string{fmt.Sprintf("%s opened + %s set aside + %s unopened = %s.",
		wording.Number(b.Opened), wording.Number(b.SetAside), wording.Number(b.Unopened), wording.Count(b.Total, "ballot"))}
	if b.Listed != b.Total {
		notes = append(notes, fmt.Sprintf("The election listed %s before batches were resized.", wording.Count(b.Listed, "ballot")))
	}
	notes = append(notes, fmt.Sprintf("Spent %s, in the order of the strategy %s.", wording.Spending(r.status), r.Strategy))
	if r.Outcome != nil && !r.Full {
		notes = append(notes, wording.Saving(r.status))
	}
	return section{Title: "Ballots and cost", Notes: notes}
}

// local gives every time one offset from UTC, so that the page need state it only once.
func (r *Report) local(t time.Time) time.Time {
	_, offset := r.Started.Zone()
	return t.In(time.FixedZone("", offset))
}

func clerkName(name string) string { return cmp.Or(name, "(no name)") }

func (r *Report) clerkSection() section {
	s := table("Clerks", "Clerk", "From", "To", "Events")
	for _, shift := range r.Shifts {
		s.add(clerkName(shift.Name), r.local(shift.From), r.local(shift.To), int64(shift.Events))
	}
	s.Notes = []string{"Times are UTC" + r.Started.Format("-07:00") + ", by the clock of the counting computer."}
	return s
}

func (r *Report) changeSection() section {
	s := table("Changes", "Event", "Time", "Clerk", "What was done")
	for _, c := range r.Changes {
		text := c.Text
		if c.UndoneBy > 0 {
			text += "; taken back by event " + wording.Number(int64(c.UndoneBy))
		}
		s.add(int64(c.Number), r.local(c.Time), clerkName(c.Clerk), text)
	}
	if len(s.Rows) == 0 {
		s.Notes = []string{"Nothing was taken back, corrected, resized or set aside."}
	}
	return s
}

// batchSection lists the batches that were handled, and sums up the others.
func (r *Report) batchSection() section {
	e := r.status.Election
	headings := []string{"Batch", "Ballots", "Opened", "Aside"}
	weighted := slices.ContainsFunc(r.Batches, func(b batch) bool { return b.Weight != 1 })
	if weighted {
		headings = append(headings, "Weight")
	}
	voteHeadings, voteCells := voteColumns(e)
	s := table("Tallies by batch", append(headings, voteHeadings...)...)
	var others, otherBallots int64
	for _, b := range r.Batches {
		if b.untouched() {
			others, otherBallots = others+1, otherBallots+b.Ballots.Total
			continue
		}
		row := []any{b.Name, b.Ballots.Total, b.Ballots.Opened, b.Ballots.SetAside}
		if weighted {
			row = append(row, b.Weight)
		}
		s.add(append(row, voteCells(b.votes)...)...)
	}
	if others > 0 {
		s.Notes = []string{fmt.Sprintf("Not touched, and not listed: %s with %s.", wording.Count(others, "batch"), wording.Count(otherBallots, "ballot"))}
	}
	return s
}

// voteColumns gives each vote a column if they fit across a page, or else lists
// them in one.
func voteColumns(e *core.Election) (headings []string, cells func(votes) []any) {
	const room = 44
	all := wording.Votes(e)
	headings = wording.VoteNames(e, all)
	if style.Width(strings.Join(headings, style.Spaces(columnGap))) <= room {
		return headings, func(found votes) (row []any) {
			for _, v := range all {
				row = append(row, *found.of(v))
			}
			return row
		}
	}
	return []string{"Votes"}, func(found votes) []any {
		var parts []string
		for _, v := range all {
			if n := *found.of(v); n > 0 {
				parts = append(parts, e.VoteName(v)+": "+wording.Number(n))
			}
		}
		return []any{parts}
	}
}
