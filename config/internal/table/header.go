package table

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// headerWithin is how many filled rows are searched for the header.
const headerWithin = 50

// knownHeadings returns every heading that a field could have, folded or squashed.
func knownHeadings(fields []Field) map[string]bool {
	known := make(map[string]bool)
	for _, f := range fields {
		for _, heading := range slices.Concat(f.ranks()...) {
			known[heading] = heading != ""
		}
	}
	return known
}

// findHeader returns the index of the first row with the most headings that the
// fields know, and how many it has.
func (t *Table) findHeader(rows []Row) (index, known int) {
	for i, row := range rows {
		if asked := t.settings.Header; asked == 0 && i >= headerWithin {
			break
		} else if asked != 0 && row.Number != asked {
			continue
		}
		n := 0
		for _, cell := range row.cells {
			if len(cell) <= maxHeading && (t.known[core.Fold(cell)] || t.known[squash(cell)]) {
				n++
			}
		}
		if n > known {
			index, known = i, n
		}
	}
	return index, known
}

// takeHeader parts the rows into the header, and those above and below it.
func (t *Table) takeHeader(rows []Row) error {
	if len(rows) == 0 {
		return t.Errorf(0, "the table is empty; check the file's name")
	}
	at, known := t.findHeader(rows)
	switch asked := t.settings.Header; {
	case asked == NoHeader:
		t.Rows, t.header.width = rows, rows[0].width
		return nil
	case asked > 0:
		if at = slices.IndexFunc(rows, func(r Row) bool { return r.Number == asked }); at < 0 {
			return t.Errorf(asked, "the row is empty, so it cannot be the header; correct the key header")
		}
	case known == 0:
		at = max(slices.IndexFunc(rows, func(r Row) bool { return len(r.cells) > 1 }), 0)
		if first := rows[at]; slices.ContainsFunc(first.cells, isDigits) {
			return t.Errorf(first.Number, "the header is missing, as the table starts with %s; add a row above it that names the columns%s",
				spell.Quote(first.Text(0)), t.Or(`header = 0, batch = "A"`))
		}
	}
	t.above, t.header = rows[:at], rows[at]
	// Joined files and printed pages repeat the header.
	t.Rows = slices.DeleteFunc(rows[at+1:], func(r Row) bool { return slices.EqualFunc(r.cells, t.header.cells, strings.EqualFold) })
	if len(t.Rows) == 0 && len(t.above) == 0 {
		return t.Errorf(t.header.Number, "there are no rows under the header; check that the file is complete")
	}
	return nil
}

// CheckAbove refuses data above the header, where sorting a sheet can leave it.
// Past a blank row it is more likely a title, and gets a warning.
func (t *Table) CheckAbove(name, number int) error {
	if t.settings.Header != 0 {
		return nil
	}
	if at, known := t.findHeader(t.above); known >= 2 && slices.ContainsFunc(t.above[at+1:], func(r Row) bool { return slices.ContainsFunc(r.cells, isNumeral) }) {
		return t.Errorf(t.above[at].Number, "a table starts here, and another in row %d; put all the rows under one header%s", t.header.Number, t.Or("header = %d", t.header.Number))
	}
	for i, row := range slices.Backward(t.above) {
		if !isNumeral(row.Text(number)) || row.Text(name) == "" {
			continue
		}
		advice := t.Or("header = %d", t.header.Number)
		if t.header.Number-row.Number == len(t.above)-i && len(row.cells) >= min(len(t.header.cells), max(name, number)+2) {
			return t.Errorf(row.Number, "%s looks like data, but is above the header in row %d; move the header to the top%s", spell.Quote(row.Text(name)), t.header.Number, advice)
		}
		t.Warnf(row.Number, "%s was taken for a title, as it is above the header; if it is data, move it below", spell.Quote(row.Text(name)))
		break
	}
	return nil
}
