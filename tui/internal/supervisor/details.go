package supervisor

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// detailsText gives in full whatever the main page may have had to cut.
func (s *Screen) detailsText(width int) (lines []string) {
	section := func(heading string, text []string) {
		if len(text) > 0 && lines != nil {
			lines = append(lines, "")
		}
		if len(text) > 0 {
			lines = append(append(lines, style.Key.Render(heading)), text...)
		}
	}
	var needs []style.Fact
	for _, c := range concerns(s.now, s.tables.rows) {
		needs = append(needs, style.Fact{Label: c.label, Text: c.items})
	}
	var notices []string
	for _, notice := range s.options.Notices {
		notices = append(notices, wording.Safe(notice))
	}
	section("How to join, with the table's name for NAME", style.Facts(width, style.Quiet.Render, s.joining.facts()...))
	section("Needs you", style.Facts(width, style.Strong.Render, needs...))
	if s.now.Outcome != nil {
		section("The verdict", s.verdict(width))
	} else if why := whyWaiting(s.now); why != "" {
		section("The verdict waits", style.Wrap(width, why))
	}
	if s.now.Sample != nil {
		section("The early call", style.Wrap(width, append(wording.Calls(s.now.Status), wording.SampleFacts(s.now.Status))...))
	}
	section("The stages", board.Stages(s.now.Status, width))
	if s.now.Copy != nil {
		section("The second copy", style.Wrap(width, wording.Copy(*s.now.Copy)))
	}
	section("Mistakes", slipsByTable(s.now, width))
	section("Notices", style.Wrap(width, notices...))
	section("The race", s.board().Race(width, s.board().RaceRows()))
	return lines
}

// slips sums up what second counts have found.
func slips(w sessions.Work) string {
	return fmt.Sprintf("%s misread of %s checked", wording.Number(w.Misread), wording.Number(w.Checked))
}

// slipsByTable lists the tables that have been checked or have checked, the worst first.
func slipsByTable(o room.Overview, width int) []string {
	if o.Slips.Reread == 0 {
		return []string{"No ballot has been counted twice yet."}
	}
	lines := style.Wrap(width, "First counts: "+slips(o.Slips.Work)+".")
	if o.Slips.TooMany {
		lines = append(lines, style.Each(style.Bad.Render, style.Wrap(width, wording.TooManySlips(o.Status)+" Send more bundles for a second count."))...)
	}
	tables := slices.Clone(o.Tables)
	slices.SortStableFunc(tables, func(a, b room.TableStatus) int {
		return cmp.Compare(b.Work.Misread+b.Work.Slips, a.Work.Misread+a.Work.Slips)
	})
	var facts []style.Fact
	for _, t := range tables {
		if w := t.Work; w.Checked+w.Reread > 0 {
			text := fmt.Sprintf("%s; %s in %s second readings", slips(w), wording.Count(w.Slips, "mistake"), wording.Number(w.Reread))
			facts = append(facts, style.Fact{Label: style.Shorten(t.Name, width/3), Text: []string{text}})
		}
	}
	return append(lines, style.Facts(width, style.Strong.Render, facts...)...)
}
