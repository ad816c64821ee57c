// Package pullsheet puts the order of a round on paper. A sheet goes to clerks, so it
// shows neither priors nor tallies.
package pullsheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Source is the count that a sheet is for.
type Source struct {
	Picker    *strategy.Picker
	Strategy  string
	Moment    string // when in the count this is: "after entry 12"
	FullCount bool   // the count goes on past the verdict
	Practice  bool
}

// A Sheet is the ballots of one round in order, dealt out among tables.
type Sheet struct {
	Source
	election *core.Election
	lines    []line
	tables   int
}

// A line is a run of ballots from one batch.
type line struct {
	number  int // on the whole sheet, from 1
	table   int // from 1
	batch   *core.Batch
	first   int64 // the number that the count screen gives its first ballot
	ballots int64
	sure    bool // it is needed whatever the votes say
}

func (l line) last() int64   { return l.first + l.ballots - 1 }
func (l line) cost() float64 { return float64(l.ballots) * l.batch.Cost }

// cut returns the first n ballots of the line, and the rest.
func (l line) cut(n int64) (head, tail line) {
	head, tail = l, l
	head.ballots = n
	tail.first, tail.ballots = l.first+n, l.ballots-n
	return head, tail
}

// New returns the sheet of the current round, and false if the strategy has no
// fixed order.
func New(source Source, tables int) (*Sheet, bool) {
	pulls, ok := source.Picker.Sheet()
	if !ok {
		return nil, false
	}
	c := source.Picker.Count()
	sure := source.Picker.Sure()
	if c.Decided() {
		if sure = c.Ballots().Available(); !source.FullCount {
			pulls = nil
		}
	}
	s := &Sheet{Source: source, election: c.Election(), tables: tables}
	s.lines = deal(numbered(c, pulls, sure), tables)
	for i := range s.lines {
		s.lines[i].number = i + 1
	}
	return s, true
}

// numbered turns pulls into lines, one of which ends with the last sure ballot.
func numbered(c *core.Count, pulls []strategy.Pull, sure int64) []line {
	var lines []line
	listed := make([]int64, len(c.Election().Batches))
	for _, pull := range pulls {
		have := c.Batch(pull.Batch)
		whole := line{batch: &c.Election().Batches[pull.Batch], first: have.Opened + have.Aside + listed[pull.Batch] + 1, ballots: pull.N}
		listed[pull.Batch] += pull.N
		head, tail := whole.cut(min(sure, pull.N))
		head.sure, sure = true, sure-head.ballots
		lines = append(lines, head, tail)
	}
	return slices.DeleteFunc(lines, func(l line) bool { return l.ballots == 0 })
}

func totals(lines []line) (ballots int64, cost float64) {
	for _, l := range lines {
		ballots += l.ballots
		cost += l.cost()
	}
	return ballots, cost
}

// splitSure returns the lines that are sure to be needed, and those after them.
func splitSure(lines []line) (sure, rest []line) {
	if at := slices.IndexFunc(lines, func(l line) bool { return !l.sure }); at >= 0 {
		return lines[:at], lines[at:]
	}
	return lines, nil
}

// Empty says why the sheet has no lines, or returns "" if it has some.
func (s *Sheet) Empty() string {
	switch c := s.Picker.Count(); {
	case len(s.lines) > 0:
		return ""
	case c.Ballots().Unopened() == 0:
		return "Every ballot has been opened."
	case c.Decided() && !s.FullCount:
		return "The result is certain, so no ballot is needed."
	}
	return "Only ballots that were set aside remain; bring them back, then print a new sheet."
}

func (s *Sheet) title() string {
	if s.Practice {
		return "PRACTICE pull sheet: " + s.election.Title
	}
	return "Pull sheet: " + s.election.Title
}

// subtitle tells this sheet from any other of the same election.
func (s *Sheet) subtitle() string {
	parts := []string{"Strategy " + s.Strategy}
	if round, of := s.Picker.Round(); of > 1 {
		parts = append(parts, fmt.Sprintf("round %d of at most %d", round, of))
	} else if s.FullCount {
		parts = append(parts, "full count")
	}
	return strings.Join(append(parts, s.Moment), ", ") + "."
}

// A page is what one table is handed.
type page struct {
	Heading    string // "" if there is only one table
	Notes      []string
	Sure, Rest []line
}

func (s *Sheet) pages() []page {
	if why := s.Empty(); why != "" {
		return []page{{Notes: []string{why}}}
	}
	dealt := make([][]line, s.tables)
	for _, l := range s.lines {
		dealt[l.table-1] = append(dealt[l.table-1], l)
	}
	pages := make([]page, s.tables)
	for i, lines := range dealt {
		p := &pages[i]
		if s.tables > 1 {
			p.Heading = fmt.Sprintf("Table %d of %d", i+1, s.tables)
		}
		p.Sure, p.Rest = splitSure(lines)
		p.Notes = s.notes(*p)
	}
	return pages
}

func (s *Sheet) notes(p page) []string {
	amount := func(lines []line) string {
		ballots, cost := totals(lines)
		return fmt.Sprintf("%s (cost %s)", wording.Count(ballots, "ballot"), wording.Cost(cost, s.election.CostUnit))
	}
	var notes []string
	if len(p.Sure) > 0 {
		notes = append(notes, fmt.Sprintf("Sure to be needed: %s, down to line %d.", amount(p.Sure), p.Sure[len(p.Sure)-1].number))
	}
	if len(p.Rest) > 0 {
		notes = append(notes, fmt.Sprintf("May be needed: %s.", amount(p.Rest)))
	}
	switch {
	case notes == nil:
		return []string{"There is nothing for this table."}
	case s.tables > 1:
		return append(notes, "Line numbers run across all tables: enter the votes in that order.")
	}
	return notes
}

// divider stands between the lines that are sure to be needed and the rest.
func (s *Sheet) divider() string {
	if round, of := s.Picker.Round(); round < of {
		return "Below here, check the screen: a new round may need a new sheet"
	}
	return "Below here, check the screen: the result may be certain already"
}

// span writes which ballots of its batch a line takes: "7" or "7-40".
func (l line) span() string {
	if l.ballots == 1 {
		return wording.Number(l.first)
	}
	return wording.Number(l.first) + "-" + wording.Number(l.last())
}
