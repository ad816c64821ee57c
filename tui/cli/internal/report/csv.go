package report

import (
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// CSV writes the report as tables one under another, each with a row of headings.
// The first column names the table, and all rows are equally long.
func (r *Report) CSV(w io.Writer) error {
	var s sheet
	r.summaryRows(&s)
	r.tallyRows(&s)
	r.historyRows(&s)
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
}

func (r *Report) tallyRows(s *sheet) {
	e := r.status.Election
	all := wording.Votes(e)
	headings := []any{"batch", "name", "location", "weight", "opened", "set_aside", "unopened", "total", "listed"}
	s.add("tally", "candidate", "votes", "counted_before")
	for _, v := range all {
		var before int64
		if r.Before != nil {
			before = *r.Before.of(v)
		}
		s.add("tally", e.VoteName(v), *r.of(v), before)
		headings = append(headings, e.VoteName(v))
	}
	s.add(headings...)
	for _, b := range r.Batches {
		n := b.Ballots
		row := []any{"batch", b.Name, b.Location, b.Weight, n.Opened, n.SetAside, n.Unopened, n.Total, n.Listed}
		for _, v := range all {
			row = append(row, *b.of(v))
		}
		s.add(row...)
	}
}

func (r *Report) historyRows(s *sheet) {
	s.add("clerk", "name", "from", "to", "events")
	for _, shift := range r.Shifts {
		s.add("clerk", shift.Name, shift.From, shift.To, shift.Events)
	}
	ifAny := func(number int) any {
		if number == 0 {
			return ""
		}
		return number
	}
	s.add("change", "n", "time", "clerk", "event", "batch", "entry", "was", "now", "reason", "undoes", "undone_by")
	for _, c := range r.Changes {
		s.add("change", c.Number, c.Time, c.Clerk, c.Kind, c.Batch, ifAny(c.Entry), c.Was, c.Now, c.Reason, ifAny(c.Undoes), ifAny(c.UndoneBy))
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
		case time.Time:
			row[i] = value.Format(time.RFC3339)
		default:
			row[i] = wording.Cell(fmt.Sprint(value))
		}
	}
	s.rows, s.width = append(s.rows, row), max(s.width, len(row))
}
