package report

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// work is what one table did. A table's key has no place in a report.
type work struct {
	Name    string `json:"name"` // "" is the desk
	Bundles int    `json:"bundles"`
	Opened  int64  `json:"opened"`
	Reread  int64  `json:"reread"`
	Checked int64  `json:"checked"`
	Misread int64  `json:"misread"`
	Slips   int64  `json:"slips"`
	Removed bool   `json:"removed"`
}

// workOf lists the desk, if it counted any bundle, and then the tables.
func workOf(log *sessions.Log) []work {
	bundles := map[string]int{}
	for _, b := range log.Bundles() {
		if b.Opened > 0 {
			bundles[b.Table]++
		}
	}
	tables := log.Tables()
	if desk, _ := log.FindTable(""); desk.Work != (sessions.Work{}) {
		tables = slices.Insert(tables, 0, desk)
	}
	all := make([]work, len(tables))
	for i, t := range tables {
		w := t.Work
		all[i] = work{t.Name, bundles[t.Name], w.Opened, w.Reread, w.Checked, w.Misread, w.Slips, t.Removed}
	}
	return all
}

type bundle struct {
	Number       int         `json:"n"`
	Batch        string      `json:"batch"`
	Table        string      `json:"table"`
	Ballots      int64       `json:"ballots"`
	Opened       int64       `json:"opened"`
	Twice        int64       `json:"twice"`
	State        bundleState `json:"state"`
	SecondTables []string    `json:"second_tables,omitempty"`
	SameClerk    bool        `json:"same_clerk,omitempty"`
}

// A bundleState says where a bundle stands. The values are those of the JSON report.
type bundleState string

const (
	voided     bundleState = "voided"     // struck from the count
	empty      bundleState = "empty"      // given back untouched, or all its entries were voided
	unfinished bundleState = "unfinished" // its first count is under way
	disputed   bundleState = "disputed"   // its counts differ, and are not settled
	recounting bundleState = "recounting" // it waits for a second count, or is in one
	confirmed  bundleState = "confirmed"  // every ballot in it was counted twice
	counted    bundleState = "counted"    // its first count is over
)

func stateOf(b *sessions.Bundle) bundleState {
	switch {
	case b.Voided:
		return voided
	case b.Size == 0:
		return empty
	case b.Left() > 0:
		return unfinished
	case b.InDoubt > 0 || b.Disputes != nil || b.Totals != nil:
		return disputed
	case b.Second != nil || b.Wanted:
		return recounting
	case b.Twice == b.Size:
		return confirmed
	}
	return counted
}

func bundlesOf(log *sessions.Log) []bundle {
	batches := log.Count().Election().Batches
	all := make([]bundle, len(log.Bundles()))
	for i, b := range log.Bundles() {
		all[i] = bundle{b.Number, batches[b.Batch].Name, b.Table, b.Size, b.Opened, b.Twice, stateOf(b), nil, b.SameClerk && b.Twice > 0}
	}
	for _, r := range log.Standing() {
		if r.Kind != sessions.Recount {
			continue
		}
		if b := &all[r.Bundle-1]; !slices.Contains(b.SecondTables, r.Table) {
			b.SecondTables = append(b.SecondTables, r.Table)
		}
	}
	return all
}

func (b bundle) secondTableNames() string {
	names := make([]string, len(b.SecondTables))
	for i, table := range b.SecondTables {
		names[i] = tableName(table)
	}
	return strings.Join(names, "; ")
}

type secondCounts struct {
	Miscount string `json:"miscount,omitempty"`
	Once     int64  `json:"counted_once"`
	Reread   int64  `json:"reread"`
	Checked  int64  `json:"checked"`
	Misread  int64  `json:"misread"`
	Slips    int64  `json:"slips"`
	TooMany  bool   `json:"above_miscount"`
}

func secondCountsOf(log *sessions.Log) *secondCounts {
	found := log.Slips()
	s := &secondCounts{Once: log.Count().Once(), Reread: found.Reread, Checked: found.Checked, Misread: found.Misread, Slips: found.Slips, TooMany: found.TooMany}
	if m := log.Count().Election().Miscount; m != (core.Miscount{}) {
		s.Miscount = m.String()
	}
	return s
}
