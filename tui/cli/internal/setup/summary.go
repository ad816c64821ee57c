// Package setup serves whoever sets up an election: it drafts the election file, says
// what was understood from it, and warns of what is probably a mistake.
package setup

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Summary is what was understood from an election's files. Its JSON form is that
// of "check --json".
type Summary struct {
	Title string `json:"title"`
	Race
	TotalCost float64 `json:"total_cost"`
	Strategy  string  `json:"strategy"`
	Settings
	Voters   *protocol.Voters `json:"voters,omitempty"`
	Risk     float64          `json:"risk,omitempty"`
	Contests []Contest        `json:"contests,omitempty"`
	Tables   []TableSummary   `json:"tables"`
	Warnings []string         `json:"warnings"`
	// Readings are those of [config.File], for a form to choose among.
	Readings []config.Reading `json:"-"`
}

// A Race is what is understood of the whole count, or of one of its contests.
type Race struct {
	Rule       core.RuleKind  `json:"rule"`
	Candidates []string       `json:"candidates"`
	Batches    int            `json:"batches"`
	Ballots    int64          `json:"ballots"`
	UpTo       bool           `json:"up_to,omitempty"`
	Votes      int64          `json:"votes"`  // by weight, with those counted before
	Needed     int64          `json:"needed"` // for the leader to be certain; 0 for a paper with several contests
	Unit       *protocol.Unit `json:"unit,omitempty"`
	Decided    bool           `json:"decided"`

	count *core.Count
}

// A Contest is one of several on the paper.
type Contest struct {
	Name string `json:"name"`
	Race
	Settings
}

func raceOf(c *core.Count) Race {
	e, tally := c.Election(), c.Tally()
	r := Race{Rule: e.Rule.Kind, Candidates: e.CandidateNames(), Ballots: c.Ballots().Size, UpTo: c.Ballots().UpTo(), Votes: tally.Total(), Unit: protocol.UnitOf(e), Decided: c.Decided(), count: c}
	if e.Rule.HasThreshold() && e.Rule.SeatCount() > 1 {
		r.Needed = e.Rule.Needed(tally)
	} else if e.Contests == nil {
		r.Needed = c.Standings(nil)[e.Rule.Leader(tally)].Line
	}
	for i := range e.Batches {
		if e.Batches[i].Count > 0 { // otherwise its papers omit the contest
			r.Batches++
		}
	}
	return r
}

// Summarise describes a count that has not begun. It adds to the warnings those of
// [likelyMistakes] and [ToAndFro].
func Summarise(c *core.Count, tables []config.Table, warnings []string) *Summary {
	e := c.Election()
	s := &Summary{
		Title:     e.Title,
		Race:      raceOf(c),
		TotalCost: protocol.Cost(c.FullCost()),
		Strategy:  strategy.Default(e),
		Tables:    []TableSummary{},
		Warnings:  append(append([]string{}, warnings...), likelyMistakes(c)...),
		Settings:  settingsOf(e),
		Voters:    protocol.VotersOf(sessions.Status{Election: e, Ballots: c.Ballots(), Quorum: c.Quorum(), Difference: c.Difference()}),
	}
	if e.Sampled() {
		s.Risk = protocol.Risk(e.Risk)
	}
	for i := range e.Contests {
		contest := c.Contests()[i]
		s.Contests = append(s.Contests, Contest{contest.Election().Title, raceOf(contest), settingsOf(contest.Election())})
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
	var b strings.Builder
	b.WriteString(s.Title + "\n\n")
	for _, fact := range s.facts() {
		label := fact.Label
		for _, line := range fact.Text {
			b.WriteString(strings.TrimRight(fmt.Sprintf("%-12s%s", label, line), " ") + "\n")
			label = ""
		}
	}
	return b.String()
}

// facts collects labelled lines, made safe to show. A label with no lines is left out.
type facts []style.Fact

func (f *facts) add(label string, lines ...string) {
	for i, line := range lines {
		lines[i] = wording.Safe(line)
	}
	if len(lines) > 0 {
		*f = append(*f, style.Fact{Label: label, Text: lines})
	}
}

// Overview returns what an officer must check before the count: the names, the rules and the ballots.
func (s *Summary) Overview() []style.Fact {
	var f facts
	e := s.count.Election()
	f.add("Ballots", s.Size())
	if s.Contests == nil {
		f.add("Names", strings.Join(s.Candidates, " · "))
		f.add("Rule", wording.Rule(e))
	}
	for _, c := range s.Contests {
		f.add(style.Shorten(wording.Safe(c.Name), 16), strings.Join(c.Candidates, " · ")+". "+wording.Rule(c.count.Election()))
	}
	if heading := wording.Heading(e); heading != "" {
		f.add("Meeting", heading)
	}
	s.addSettings(&f)
	s.addTables(&f)
	return f
}

// facts returns the lines of [Summary.Text] by their labels.
func (s *Summary) facts() (f facts) {
	e := s.count.Election()
	question := func(r *Race) {
		e := r.count.Election()
		f.add("Rule", wording.Rule(e))
		f.add("Marks", markLines(e)...)
		f.add("Ranking", rankingLines(e)...)
		if outcome, decided := r.count.Outcome(); decided {
			f.add("Decided", wording.Outcome(e, outcome)+", whatever the ballots say.")
		} else if e.Contests == nil {
			f.add("Needed", r.needed())
		}
		f.add("Candidates", r.candidates()...)
		f.add("Ballots", r.Size())
	}
	if heading := wording.Heading(e); heading != "" {
		f.add("Meeting", heading)
	}
	question(&s.Race)
	s.addSettings(&f)
	if wording.HasCosts(e) {
		f.add("Cost", s.cost())
	}
	if s.Contests == nil {
		f.add("Priors", s.priors()...)
	}
	f.add("Strategy", s.Strategy)
	for _, c := range s.Contests {
		f.add("", "")
		f.add("Contest", c.Name)
		question(&c.Race)
		f.add("Counted", countedLines(c.count.Election(), c.count.Tally())...)
		f.add("Priors", c.priors()...)
	}
	s.addTables(&f)
	return f
}

func (s *Summary) addSettings(f *facts) {
	e, tally := s.count.Election(), s.count.Tally()
	f.add("Voters", slices.DeleteFunc([]string{wording.Voters(e, s.count.Ballots()), wording.Quorum(e, s.count.Ballots())}, func(line string) bool { return line == "" })...)
	if wording.HasWeights(e) {
		f.add("Weight", wording.Weighed(e, tally.Unopened, "vote")+" on those ballots")
	}
	f.add("Counted", countedLines(e, tally)...)
	f.add("Miscount", miscountLines(e.Miscount, s.Ballots)...)
	if e.Sampled() {
		f.add("Early call", wording.EarlyCall(e))
	}
	if e.Bundle > 0 || e.Miscount != (core.Miscount{}) {
		f.add("Bundles", "up to "+wording.Count(s.Bundle, "ballot")+" each, kept in order under a numbered label")
	}
}

func (s *Summary) addTables(f *facts) {
	for _, t := range s.Tables {
		f.add("", "")
		f.add(strings.ToUpper(t.Key[:1])+t.Key[1:], t.columnLines()...)
		f.add("Rows", t.rowLines()...)
	}
}

// Size returns the ballots and batches in words.
func (r *Race) Size() string {
	return wording.Size(r.count.Ballots()) + " in " + wording.Count(r.Batches, "box")
}

func (r *Race) needed() string {
	e, tally := r.count.Election(), r.count.Tally()
	share := wording.Weight(e, r.Needed) + " of " + wording.Weighed(e, e.Rule.Base(tally), "vote")
	switch {
	case wording.IsUnopposed(e):
		return "no votes, since there are no more candidates than seats"
	case e.Rule.OfValid && e.Rule.HasAbstain:
		return share + ", or fewer if some ballots are blank, spoiled or abstentions"
	case e.Rule.OfValid:
		return share + ", or fewer if some ballots are blank or spoiled"
	case e.Rule.OfCast:
		return share + ", or fewer if some ballots are blank or abstentions"
	case e.Rule.HasThreshold() && r.UpTo:
		return share + ", or fewer if there are fewer ballots"
	case e.Rule.HasThreshold():
		return share
	case e.Rule.Form() == core.Preferential:
		share = wording.Weight(e, r.Needed) + " first preferences of " + wording.Weight(e, tally.Total()-tally.Blank-tally.Spoiled)
	case !e.Rule.OneMark():
		share = wording.Weighed(e, r.Needed, "vote")
	}
	goal, leader := "a win", e.Rule.Leader(tally)
	switch leads := tally.Votes[leader] > 0 && e.Rule.Electable(leader); {
	case e.Rule.SeatCount() > 1 && leads:
		goal = "a seat for " + e.VoteName(leader)
	case e.Rule.SeatCount() > 1:
		goal = "a seat"
	case leads:
		goal = e.VoteName(leader)
	}
	if e.Rule.Form() == core.SeveralMarks {
		// A ballot that also marks a rival gains nothing on them.
		return share + " make " + goal + " certain if those ballots mark nobody else; it can take more, or fewer"
	}
	return share + " make " + goal + " certain; fewer may do"
}

// candidates gives each one's key, and the votes that they start with.
func (r *Race) candidates() (lines []string) {
	e := r.count.Election()
	for i, c := range e.Candidates {
		line := fmt.Sprintf("%c  %s", max(c.Key, ' '), c.Name)
		switch v := core.Vote(i); {
		case e.Rule.IsAbstain(v):
			line += ": abstentions, which cannot win"
		case e.Rule.IsWithdrawn(v):
			line += ": withdrawn"
		case e.Rule.IsWriteIn(v):
			line += ": all other names, pooled"
		}
		if e.Counted.Votes != nil {
			line += " (" + wording.Weight(e, e.Counted.Votes[i]) + " counted)"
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

// priors returns no line if no box has one.
func (r *Race) priors() []string {
	given := 0
	for _, b := range r.count.Election().Batches {
		if b.Prior != nil {
			given++
		}
	}
	var of string
	if rule := r.count.Election().Rule; rule.Form() == core.Preferential {
		of = ", as first preferences"
	} else if !rule.OneMark() {
		of = ", as shares of the marks"
	}
	switch given {
	case 0:
		return nil
	case r.Batches:
		return []string{"for every box" + of}
	}
	return []string{fmt.Sprintf("for %s of %s%s; the rest are taken to be even", wording.Number(int64(given)), wording.Count(r.Batches, "box"), of)}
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
