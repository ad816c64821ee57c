package tabular

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

const (
	headerWithin  = 50 // filled rows are searched for the header
	maxHeaderRows = 4  // above the main row of a header, and below it
	sureHeader    = 2  // known headings leave no doubt that a row is a header
)

// knownHeadings returns every heading that the fields list, folded or squashed.
func knownHeadings(fields []Field) map[string]bool {
	known := make(map[string]bool)
	for _, f := range fields {
		for _, heading := range slices.Concat(f.ranks()...) {
			known[heading] = heading != ""
		}
	}
	return known
}

func (t *File) isListed(cell string) bool {
	return len(cell) <= maxHeading && (t.known[core.Fold(cell)] || t.known[squash(cell)])
}

func (t *File) isKnown(cell string) bool {
	if cell == "" || len(cell) > maxHeading {
		return false
	}
	words := Words(cell)
	return t.isListed(cell) || slices.ContainsFunc(t.fields, func(f Field) bool { return f.Fits != nil && f.Fits(words) != NoFit })
}

// findHeader returns the index of the first row with the most headings that the
// fields know, and how many it has. Listed headings count before those that only fit.
func (t *File) findHeader(rows []Row) (index, known int) {
	if index, known = t.bestRow(rows, t.isListed); known >= sureHeader {
		return index, known
	}
	return t.bestRow(rows, t.isKnown)
}

func (t *File) bestRow(rows []Row, isHeading func(string) bool) (index, known int) {
	for i, row := range rows {
		if asked := t.settings.Header; asked == 0 && i >= headerWithin {
			break
		} else if asked != 0 && row.Number != asked {
			continue
		}
		n := 0
		for _, cell := range row.cells {
			if isHeading(cell) {
				n++
			}
		}
		if n > known && (t.settings.Header != 0 || !t.isData(rows, i, isHeading)) {
			index, known = i, n
		}
	}
	return index, known
}

// isData reports whether a row only seems to have headings. Where the first row can be the header,
// a later one is data unless a heading in it stands over numbers, or unless it has no number
// and none of its headings comes again in its column. Elsewhere a row with a number is data if
// it is a total, or names a candidate in a column of names.
func (t *File) isData(rows []Row, at int, isHeading func(string) bool) bool {
	row, below := rows[at], rows[at+1:min(at+headerWithin, len(rows))]
	firstCanBe := at > 0 && !rows[0].hasNumber() && len(rows[0].cells) >= max(len(row.cells), 2)
	var recurs, namesText bool
	for column, cell := range row.cells {
		if !isHeading(cell) {
			continue
		}
		if slices.ContainsFunc(below, func(r Row) bool { return r.IsNumber(column) }) {
			return false
		}
		recurs = recurs || slices.ContainsFunc(below, func(r Row) bool { return r.Text(column) == cell && !r.repeats(row) })
		namesText = namesText || !slices.ContainsFunc(t.fields, func(f Field) bool { return f.IsNumber && f.lists(cell) })
	}
	if row.hasNumber() {
		return firstCanBe || !namesText
	}
	return firstCanBe && recurs
}

func (r Row) repeats(other Row) bool {
	return slices.EqualFunc(r.cells, other.cells, strings.EqualFold)
}

// takeHeader parts the rows into the header, and those above and below it.
func (t *File) takeHeader(rows []Row) error {
	if len(rows) == 0 {
		return t.Errorf(0, "the table is empty; check the file's name")
	}
	t.Rows, t.RowCount = rows, len(rows)
	at, known := t.findHeader(rows)
	switch asked := t.settings.Header; {
	case asked == NoHeader:
		t.header.width = rows[0].width
		return nil
	case asked > 0:
		if at = slices.IndexFunc(rows, func(r Row) bool { return r.Number == asked }); at < 0 {
			return t.Errorf(asked, "the row is empty, so it cannot be the header; correct the key header")
		}
	case known == 0:
		at = max(slices.IndexFunc(rows, func(r Row) bool { return len(r.cells) > 1 }), 0)
		isFigure := func(cell string) bool {
			_, err := core.ParseWeight(cell)
			return isDigits(cell) || err == nil
		}
		if slices.ContainsFunc(rows[at].cells, isFigure) {
			return t.missingHeader(rows[at])
		}
	}
	t.above, t.header = slices.Clone(rows[:at]), rows[at]
	t.omit(func(r Row) (Omission, bool) {
		if r.Number < t.header.Number {
			return Omission{Reason: AboveHeader}, true
		}
		// Joined files and printed pages repeat the header.
		return Omission{Reason: Header}, r.repeats(t.header)
	})
	if len(t.Rows) == 0 && len(t.above) == 0 {
		return t.Errorf(t.header.Number, "there are no rows under the header; check that the file is complete")
	}
	return nil
}

func (t *File) missingHeader(first Row) error {
	var advice Offer
	if guess := t.settings.GuessColumns; guess != nil && t.settings.Advise != nil {
		if settings, condition := guess(t); settings != nil {
			advice = t.Or(append([]string{"header = 0"}, settings...)...) + " if " + Offer(condition)
		}
	}
	return t.Unsure(first.Number, "the header is missing, as the table starts with %s; add a row above it that names the columns%s", spell.Quote(first.Text(0)), advice)
}

// HeaderRow returns the number of the header's main row, or 0 if there is none.
func (t *File) HeaderRow() int { return t.header.Number }

// HeaderRows returns the rows that a header of several rows would have, from the top:
// the main one, and its neighbours that hold no number.
func (t *File) HeaderRows() []Row {
	if t.header.cells == nil {
		return nil
	}
	rows := []Row{t.header}
	for i, row := range slices.Backward(t.above) {
		if row.hasNumber() || len(t.above)-i > maxHeaderRows {
			break
		}
		rows = slices.Insert(rows, 0, row)
	}
	for i, row := range t.Rows {
		if row.hasNumber() || i == maxHeaderRows || row.Number != t.header.Number+i+1 {
			break
		}
		rows = append(rows, row)
	}
	return rows
}

// ExtendHeader takes the rows down to the given one for lower rows of the header.
func (t *File) ExtendHeader(last int) {
	t.omit(func(r Row) (Omission, bool) { return Omission{Reason: Header}, r.Number <= last })
}

// LooksLikeData reports whether a row has a name and a number in the given columns.
func (r Row) LooksLikeData(name, number int) bool {
	return r.Text(name) != "" && (isNumeral(r.Text(number)) || r.isUnreadable(number))
}

// CheckAbove refuses data above the header, where sorting a sheet can leave it.
// Past a blank row it is more likely a title, and gets a warning.
func (t *File) CheckAbove(name, number int) error {
	if t.settings.Header != 0 {
		return nil
	}
	advice := t.Or(fmt.Sprint("header = ", t.header.Number))
	if at, known := t.bestRow(t.above, t.isListed); known >= sureHeader && slices.ContainsFunc(t.above[at+1:], Row.hasNumber) {
		return t.Errorf(t.above[at].Number, "a table starts here, and another in row %d; put all the rows under one header%s", t.header.Number, advice)
	}
	for i, row := range slices.Backward(t.above) {
		if !row.LooksLikeData(name, number) {
			continue
		}
		if t.header.Number-row.Number == len(t.above)-i && len(row.cells) >= min(len(t.header.cells), max(name, number)+2) {
			return t.Errorf(row.Number, "%s looks like data, but is above the header in row %d; move the header to the top%s", spell.Quote(row.Text(name)), t.header.Number, advice)
		}
		t.Warnf(row.Number, "%s was taken for a title, as it is above the header; if it is data, move it below", spell.Quote(row.Text(name)))
		break
	}
	return nil
}
