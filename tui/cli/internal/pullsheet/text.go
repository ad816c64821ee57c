package pullsheet

import (
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/tui/internal/columns"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Text returns the sheet as plain text, one table after another.
func (s *Sheet) Text() string {
	text := []string{s.title(), s.subtitle()}
	for _, p := range s.pages() {
		if p.Heading != "" {
			text = append(text, "", p.Heading)
		}
		text = append(text, p.Notes...)
		lines := slices.Concat(p.Sure, p.Rest)
		if len(lines) == 0 {
			continue
		}
		table := columns.Lines(2,
			columns.Of("", columns.Text, lines, func(line) string { return "[ ]" }),
			columns.Of("line", columns.Figures, lines, func(l line) string { return strconv.Itoa(l.number) }),
			columns.Of("box", columns.Text, lines, func(l line) string { return l.batch.Name }),
			columns.Of("location", columns.Text, lines, func(l line) string { return l.batch.Location }),
			columns.Of("ballots", columns.Figures, lines, line.span),
			columns.Of("how many", columns.Figures, lines, func(l line) string { return wording.Number(l.ballots) }),
		)
		if len(p.Rest) > 0 {
			table = slices.Insert(table, 1+len(p.Sure), "---- "+s.divider()+" ----")
		}
		text = append(append(text, ""), table...)
	}
	return columns.Join(text)
}
