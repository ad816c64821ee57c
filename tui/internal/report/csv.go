package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// CSV writes the report as tables one under another, each with a row of headings.
// The first column names the table, and all rows are equally long.
func (r *Report) CSV(w io.Writer) error {
	var s sheet
	r.summaryRows(&s)
	r.contestRows(&s)
	for _, contest := range r.results() {
		contest.tallyRows(&s)
		contest.roundRows(&s)
		contest.stageRows(&s)
	}
	r.historyRows(&s)
	r.roomRows(&s)
	s.add("signature", "role", "name", "signed", "date")
	for _, signer := range signers {
		s.add("signature", signer)
	}

	for i, row := range s.rows {
		s.rows[i] = append(row, make([]string, s.width-len(row))...)
	}
	text, err := wording.CSV(s.rows)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

func (r *Report) summaryRows(s *sheet) {
	s.add(formatName, "item", "value")
	for _, warning := range r.warnings() {
		s.add("summary", "warning", warning)
	}
	for _, item := range [][2]any{
		{"title", r.Title}, {"practice", r.Practice}, {"rule", r.Rule}, {"result", r.Result}, {"proof", r.Proof}, {"full_count", r.Full},
		{"opened", r.Ballots.Opened}, {"set_aside", r.Ballots.SetAside}, {"unopened", r.Ballots.Unopened},
		{"total", r.Ballots.Total}, {"listed", r.Ballots.Listed},
		{"cost_spent", r.Cost.Spent}, {"cost_saved", r.Cost.Saved}, {"cost_full", r.Cost.Full}, {"cost_unit", r.Cost.Unit},
		{"strategy", r.Strategy}, {"started", r.Started}, {"ended", r.Ended}, {"events", r.Events}, {"seal", r.Seal},
		{"ballotroom_version", r.Version},
	} {
		s.add("summary", item[0], item[1])
	}
	if heading := wording.Heading(r.status.Election); heading != "" {
		s.add("summary", "meeting", heading)
	}
	if voters := wording.AllOfVoters(r.status); voters != "" {
		s.add("summary", "voters", voters)
	}
	for _, sample := range r.sampleSection() {
		s.add("summary", "early_call", strings.Join(sample.Notes, " "))
	}
	if r.Ballots.UpTo {
		s.add("summary", "up_to", true)
	}
	if r.Survives != nil {
		s.add("summary", "survives", *r.Survives)
	}
	for _, name := range r.Elected {
		s.add("summary", "elected", name)
	}
	if r.Cost.Fetches > 0 {
		s.add("summary", "cost_fetches", r.Cost.Fetches)
	}
	if second := r.Second; second != nil {
		for _, item := range [][2]any{
			{"cost_second_counts", r.Cost.Second}, {"miscount", second.Miscount}, {"counted_once", second.Once},
			{"checked", second.Checked}, {"misread", second.Misread}, {"above_miscount", second.TooMany},
		} {
			s.add("summary", item[0], item[1])
		}
	}
}

func (r *Report) contestRows(s *sheet) {
	for i, c := range r.Contests {
		if i == 0 {
			s.add("contest", "name", "rule", "result", "proof", "opened", "total", "survives", "elected")
		}
		var survives any = ""
		if c.Survives != nil {
			survives = *c.Survives
		}
		s.add("contest", c.Name, c.Rule, c.Result, c.Proof, c.Ballots.Opened, c.Ballots.Total, survives, strings.Join(c.Elected, "; "))
	}
}

// adders return the functions that add a row of headings and a row of figures. Where there are
// several contests, the second column names this one.
func (r *result) adders(s *sheet) (head, add func(values ...any)) {
	with := func(name string) func(...any) {
		return func(values ...any) {
			if r.contest != wholePaper {
				values = slices.Insert(values, 1, any(name))
			}
			s.add(values...)
		}
	}
	return with("contest"), with(r.status.Election.Title)
}

func (r *result) tallyRows(s *sheet) {
	e := r.status.Election
	head, add := r.adders(s)
	all := e.Options()
	headings := []any{"batch", "name", "location", "weight", "opened", "set_aside", "unopened", "total", "listed"}
	head("tally", "candidate", "votes", "counted_before")
	for _, v := range all {
		var before int64
		if r.Before != nil {
			before = *r.Before.of(v)
		}
		add("tally", e.VoteName(v), weight{e, *r.of(v)}, weight{e, before})
		headings = append(headings, e.VoteName(v))
	}
	head(headings...)
	for _, b := range r.batches {
		n := b.Ballots
		row := []any{"batch", b.Name, b.Location, weight{e, b.Weight}, n.Opened, n.SetAside, n.Unopened, n.Total, n.Listed}
		for _, v := range all {
			row = append(row, weight{e, *b.of(v)})
		}
		add(row...)
	}
}

func (r *result) roundRows(s *sheet) {
	if r.rounds == nil {
		return
	}
	e := r.status.Election
	head, add := r.adders(s)
	head("round", "n", "candidate", "votes", "out", "exhausted")
	for i, round := range r.rounds {
		for _, v := range round.Continuing {
			add("round", i+1, e.VoteName(v), weight{e, round.Votes[v]}, v == round.Out, weight{e, round.Exhausted})
		}
	}
}

func (r *Report) historyRows(s *sheet) {
	// The columns that only format 2 can fill are left out of a format 1 count's report.
	add := func(row []any, format2 ...any) {
		if r.log.Format() > 1 {
			row = append(row, format2...)
		}
		s.add(row...)
	}
	add([]any{"clerk", "name", "from", "to", "events"}, "table")
	for _, shift := range r.Shifts {
		add([]any{"clerk", shift.Name, shift.From, shift.To, shift.Events}, shift.Table)
	}
	ifAny := func(number int) any {
		if number == 0 {
			return ""
		}
		return number
	}
	add([]any{"change", "n", "time", "clerk", "event", "batch", "entry", "was", "now", "reason", "undoes", "undone_by"}, "table", "bundle", "through", "text")
	for _, c := range r.Changes {
		add([]any{"change", c.Number, c.Time, c.Clerk, c.Kind, c.Batch, ifAny(c.Entry), c.Was, c.Now, c.Reason, ifAny(c.Undoes), ifAny(c.UndoneBy)},
			c.Table, ifAny(c.Bundle), ifAny(c.Through), c.Text)
	}
}

func (r *Report) roomRows(s *sheet) {
	if !r.status.Bundled {
		return
	}
	s.add("table", "name", "bundles", "opened", "reread", "checked", "misread", "slips", "removed")
	for _, t := range r.Tables {
		s.add("table", t.Name, t.Bundles, t.Opened, t.Reread, t.Checked, t.Misread, t.Slips, t.Removed)
	}
	s.add("bundle", "n", "batch", "table", "ballots", "opened", "twice", "state", "second_tables")
	for _, b := range r.Bundles {
		s.add("bundle", b.Number, b.Batch, b.Table, b.Ballots, b.Opened, b.Twice, b.State, b.secondTableNames())
	}
}

type sheet struct {
	rows  [][]string
	width int
}

func (s *sheet) add(values ...any) {
	row := make([]string, len(values))
	for i, value := range values {
		switch value := value.(type) {
		case float64:
			row[i] = strconv.FormatFloat(value, 'f', -1, 64)
		case weight:
			if row[i] = value.of.Unit.Format(value.n); value.of.Unit.Notation == core.Fraction {
				row[i] = "0 " + row[i] // a spreadsheet would take a bare 1/2 for a date
			}
		case time.Time:
			row[i] = value.Format(time.RFC3339)
		default:
			row[i] = wording.Cell(fmt.Sprint(value))
		}
	}
	s.rows, s.width = append(s.rows, row), max(s.width, len(row))
}
