package tabular

import (
	"slices"
	"strings"
)

// A Row is one record of a table.
type Row struct {
	Number int // as an editor or a spreadsheet shows it

	cells  []string         // without padding, up to the last that is filled
	stored []string         // in a workbook, the values before formatting
	kinds  map[int]cellKind // in a workbook, by column, of the cells that are not plain
	width  int              // the number of cells as written, empty ones included
}

// A cellKind is a set of facts about a workbook's cell that its text does not show.
type cellKind uint8

const (
	dateCell    cellKind = 1 << iota // a number that is formatted as a date or a time
	mergedCell                       // it repeats a merged cell that starts in a row above
	unsavedCell                      // a formula with no saved value; its text is the formula
	damagedCell                      // it holds something that cannot be read
)

// newRow trims the cells, which it keeps.
func newRow(number int, cells []string) Row {
	r := Row{Number: number, width: len(cells)}
	for i, cell := range cells {
		if cells[i] = trim(cell); cells[i] != "" {
			r.cells = cells[:i+1]
		}
	}
	return r
}

// trim also drops the invisible marks that come with pasted or joined text.
func trim(cell string) string {
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), "\ufeff\u200b\u200e\u200f"))
}

// Text returns a cell on one line, or "" for a column that is not there.
func (r Row) Text(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	cell := r.cells[column]
	if strings.ContainsAny(cell, "\n\t") {
		return strings.Join(strings.Fields(cell), " ")
	}
	return cell
}

// Cells returns the cells of a row, up to the last that is filled.
func (r Row) Cells() []string { return slices.Clip(r.cells) }

// value returns a cell as it is stored, for reading as a number.
func (r Row) value(column int) string {
	if r.stored != nil {
		return Row{cells: r.stored}.Text(column)
	}
	return r.Text(column)
}

// IsEmpty reports whether a cell holds nothing, whatever a spreadsheet shows there.
func (r Row) IsEmpty(column int) bool { return r.value(column) == "" }

// IsNumber reports whether a cell holds a number with no sign.
func (r Row) IsNumber(column int) bool { return isNumeral(r.value(column)) }

// IsMerged reports whether a cell is the lower part of one that starts in a row above.
func (r Row) IsMerged(column int) bool { return r.kinds[column]&mergedCell != 0 }

// IsUnsavedSum reports whether a cell is a formula with no saved value that does
// nothing but add up a range of its own column.
func (r Row) IsUnsavedSum(column int) bool {
	if r.kinds[column]&unsavedCell == 0 {
		return false
	}
	formula := strings.Map(func(r rune) rune {
		if r == '$' || r >= '0' && r <= '9' {
			return -1
		}
		return r
	}, strings.ToUpper(r.Text(column)))
	return formula == "=SUM("+Letter(column)+":"+Letter(column)+")"
}

func (r Row) isUnreadable(column int) bool { return r.kinds[column]&(unsavedCell|damagedCell) != 0 }

func (r Row) hasNumber() bool { return slices.ContainsFunc(r.cells, isNumeral) }

// set puts a cell into a workbook's row.
func (r *Row) set(column int, shown, stored string, kind cellKind) {
	put := func(cells []string, text string) []string {
		cells = append(cells, make([]string, max(column+1-len(cells), 0))...)
		cells[column] = text
		return cells
	}
	r.cells, r.stored, r.width = put(r.cells, shown), put(r.stored, stored), max(r.width, column+1)
	if r.kinds == nil {
		r.kinds = make(map[int]cellKind)
	}
	r.kinds[column] = kind
}

// CheckReadable refuses a row in which a field's cell has no value that can be read.
func (t *File) CheckReadable(row Row) error {
	if row.kinds == nil {
		return nil
	}
	for _, f := range t.fields {
		for _, column := range t.Columns(f.Name) {
			if err := t.checkCell(row, column); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *File) checkCell(row Row, column int) error {
	switch kind := row.kinds[column]; {
	case kind&unsavedCell != 0:
		return t.Errorf(row.Number, "%s is a formula with no saved value; open the workbook in a spreadsheet, let it calculate, and save it", t.label(column))
	case kind&damagedCell != 0:
		return t.Errorf(row.Number, "%s holds something that cannot be read; open the workbook in a spreadsheet, check the cell, and save it", t.label(column))
	}
	return nil
}

// IsPushed reports whether a row has more cells than the header, as a separator outside quotes makes it.
func (t *File) IsPushed(row Row) bool { return t.separator != 0 && row.width > t.header.width }

// Joined returns the filled cells of some columns, with a separator between them.
func (r Row) Joined(columns []int, separator string) (text string) {
	for _, column := range columns {
		if cell := r.Text(column); text == "" {
			text = cell
		} else if cell != "" {
			text += separator + cell
		}
	}
	return text
}
