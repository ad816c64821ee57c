package report

import (
	"fmt"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Each section here is returned in a list, which is empty where it has nothing to say.

func (r *Report) secondCountWarnings() (warnings []string) {
	if r.status.Slips.TooMany && r.Outcome == nil { // a verdict comes with this warning
		warnings = append(warnings, wording.TooManySlips(r.status))
	}
	var unsettled int
	for _, b := range r.Bundles {
		if b.State == disputed {
			unsettled++
		}
	}
	if unsettled > 0 {
		warnings = append(warnings, fmt.Sprintf("The counts of %s differ, and have not been settled. The tallies hold the first count.", wording.Count(unsettled, "bundle")))
	}
	return warnings
}

func (r *Report) secondCountSection() []section {
	s := r.Second
	if s == nil || s.Miscount == "" && s.Reread == 0 {
		return nil
	}
	notes := []string{"No ballot was counted again."}
	if s.Reread > 0 {
		notes[0] = fmt.Sprintf("Second counts handled %s. Of the %s that they settled, %s had been misread.",
			wording.Count(s.Reread, "ballot"), wording.Number(s.Checked), wording.Number(s.Misread))
	}
	if s.Miscount != "" && s.Once > 0 {
		notes = append(notes, fmt.Sprintf("With an allowance of %s, a verdict must survive the misreading of %s of the %s counted only once.",
			s.Miscount, wording.Number(r.status.Election.Miscount.Of(s.Once)), wording.Count(s.Once, "ballot")))
	}
	return []section{{Title: "Second counts", Notes: notes}}
}

func (r *Report) workSection() []section {
	if len(r.Tables) == 0 {
		return nil
	}
	s := table("Tables", "Table", "Bundles", "Opened", "Checked", "Misread", "Reread", "Miskeyed")
	for _, t := range r.Tables {
		row := []any{tableName(t.Name), int64(t.Bundles), t.Opened}
		if t.Removed {
			row[0] = t.Name + " (removed)"
		}
		if r.Second.Reread > 0 {
			row = append(row, t.Checked, t.Misread, t.Reread, t.Slips)
		}
		s.add(row...)
	}
	if s.dropEmpty(); r.Second.Reread > 0 {
		s.Notes = []string{"Checked and Misread are what second counts found in the ballots that a table opened. " +
			"Reread and Miskeyed are the ballots that it counted a second time, and those of them that it keyed wrongly at first."}
	}
	return []section{s}
}

func (r *Report) bundleSection() []section {
	if len(r.Bundles) == 0 {
		return nil
	}
	s := table("Bundles", "Bundle", "Box", "Table", "Opened", "Twice", "Again by", "State")
	for _, b := range r.Bundles {
		var where, twice any = "", ""
		if r.status.Room {
			where = tableName(b.Table)
		}
		if r.Second.Reread > 0 {
			twice = b.Twice
		}
		state := string(b.State)
		if left := b.Ballots - b.Opened; left > 0 {
			state = wording.Number(left) + " left in it"
		} else if b.SameClerk {
			state += ", by one person"
		}
		s.add(int64(b.Number), b.Batch, where, b.Opened, twice, b.secondTableNames(), state)
	}
	s.dropEmpty()
	return []section{s}
}
