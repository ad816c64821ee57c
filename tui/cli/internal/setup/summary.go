// Package setup serves whoever sets up an election: it drafts the election file, says
// what was understood from it, and warns of what is probably a mistake.
package setup

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Summary is what was understood from an election's files. Its JSON form is that
// of "check --json".
type Summary struct {
	Title      string        `json:"title"`
	Rule       core.RuleKind `json:"rule"`
	Candidates []string      `json:"candidates"`
	Batches    int           `json:"batches"`
	Ballots    int64         `json:"ballots"`
	Votes      int64         `json:"votes"`  // by weight, with those counted before
	Needed     int64         `json:"needed"` // for the leader to be certain
	Decided    bool          `json:"decided"`
	TotalCost  float64       `json:"total_cost"`
	Strategy   string        `json:"strategy"`
	Tables     []Table       `json:"tables"`
	Warnings   []string      `json:"warnings"`

	count *core.Count
}

// Summarise describes a count that has not begun. It adds to the warnings those of
// [likelyMistakes] and [ToAndFro].
func Summarise(c *core.Count, tables []config.Table, warnings []string) *Summary {
	e, tally := c.Election(), c.Tally()
	leader, _ := tally.Leaders()
	s := &Summary{
		Title:      e.Title,
		Rule:       e.Rule.Kind,
		Candidates: wording.Candidates(e),
		Batches:    len(e.Batches),
		Ballots:    c.Ballots().Size,
		Votes:      tally.Total(),
		Needed:     c.Standings(nil)[leader].Line,
		Decided:    c.Decided(),
		TotalCost:  protocol.Cost(c.FullCost()),
		Strategy:   strategy.Default(e),
		Tables:     []Table{},
		Warnings:   append(append([]string{}, warnings...), likelyMistakes(c)...),
		count:      c,
	}
	if warning := ToAndFro(c, s.Strategy); warning != "" {
		s.Warnings = append(s.Warnings, warning)
	}
	for _, t := range tables {
		s.Tables = append(s.Tables, newTable(t))
	}
	return s
}

// Text returns the summary for a person to read.
func (s *Summary) Text() string {
	e, tally := s.count.Election(), s.count.Tally()
	var b strings.Builder
	item := func(label string, lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&b, "%-12s%s\n", label, wording.Safe(line))
			label = ""
		}
	}
	b.WriteString(s.Title + "\n\n")
	item("Rule", wording.Rule(e))
	if outcome, decided := s.count.Outcome(); decided {
		item("Decided", wording.Outcome(e, outcome)+", whatever the ballots say.")
	} else {
		item("Needed", s.needed())
	}
	item("Candidates", s.candidates()...)
	item("Ballots", s.Size())
	if e.Weighted() || e.Batches[0].Weight != 1 {
		item("Weight", wording.Count(tally.Unopened, "vote")+" on those ballots")
	}
	if counted := s.Votes - tally.Unopened; counted > 0 {
		item("Counted", fmt.Sprintf("%s before this count, with %s blank and %s spoiled", wording.Count(counted, "vote"), wording.Number(tally.Blank), wording.Number(tally.Spoiled)))
	}
	item("Cost", s.cost())
	item("Priors", s.priors())
	item("Strategy", s.Strategy)
	for _, t := range s.Tables {
		b.WriteString("\n")
		item(strings.ToUpper(t.Key[:1])+t.Key[1:], t.columnLines()...)
		item("Rows", t.rowLines()...)
	}
	return b.String()
}

// Size returns the ballots and batches in words.
func (s *Summary) Size() string {
	return wording.Count(s.Ballots, "ballot") + " in " + wording.Count(s.Batches, "batch")
}

func (s *Summary) needed() string {
	e, tally := s.count.Election(), s.count.Tally()
	share := wording.Number(s.Needed) + " of " + wording.Count(e.Rule.Base(tally), "vote")
	switch leader, _ := tally.Leaders(); {
	case e.Rule.OfValid:
		return share + ", or fewer if some ballots are blank or spoiled"
	case e.Rule.HasThreshold():
		return share
	case tally.Votes[leader] > 0:
		return share + " make " + e.VoteName(leader) + " certain; fewer may do"
	}
	return share + " make a win certain; fewer may do"
}

// candidates gives each one's key, and the votes that they start with.
func (s *Summary) candidates() (lines []string) {
	e := s.count.Election()
	for i, c := range e.Candidates {
		line := fmt.Sprintf("%c  %s", max(c.Key, ' '), c.Name)
		if e.Counted.Votes != nil {
			line += " (" + wording.Number(e.Counted.Votes[i]) + " counted)"
		}
		lines = append(lines, line)
	}
	return lines
}

func (s *Summary) cost() string {
	e := s.count.Election()
	span := func(figure func(core.Batch) float64) (text string, most float64) {
		least := figure(e.Batches[0])
		for _, b := range e.Batches {
			least, most = min(least, figure(b)), max(most, figure(b))
		}
		if text = wording.Cost(least, e.CostUnit); most > least {
			text += " to " + wording.Cost(most, e.CostUnit)
		}
		return text, most
	}
	each, _ := span(func(b core.Batch) float64 { return b.Cost })
	text := wording.Cost(s.TotalCost, e.CostUnit) + " for a full count, at " + each + " a ballot"
	if fetch, most := span(func(b core.Batch) float64 { return b.FetchCost }); most > 0 {
		text += " and " + fetch + " a fetch"
	}
	return text
}

func (s *Summary) priors() string {
	given := 0
	for _, b := range s.count.Election().Batches {
		if b.Prior != nil {
			given++
		}
	}
	switch given {
	case 0:
		return "none: every batch is taken to be even"
	case s.Batches:
		return "for every batch"
	}
	return fmt.Sprintf("for %s of %s; the rest are taken to be even", wording.Number(int64(given)), wording.Count(s.Batches, "batch"))
}

// quoteFirst quotes the first few names, and says how many more there are.
func quoteFirst(names []string, most int) string {
	var items []string
	for _, name := range names[:min(most, len(names))] {
		items = append(items, fmt.Sprintf("%.60q", name))
	}
	if more := len(names) - most; more > 0 {
		items = append(items, wording.Number(int64(more))+" more")
	}
	return wording.List(items)
}
