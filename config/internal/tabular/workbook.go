package tabular

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

const maxSheets = 200

func (t *File) readWorkbook(data []byte) (rows []Row, err error) {
	defer func() {
		// excelize trusts some of the indexes in a file.
		if fault := recover(); fault != nil {
			rows, err = nil, t.damaged(fmt.Errorf("%v", fault))
		}
	}()
	if err := t.checkArchive(data); err != nil {
		return nil, err
	}
	// With the two limits equal, nothing is unpacked to a temporary file.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, t.damaged(err)
	}
	defer file.Close()
	book, err := newWorkbook(file)
	if err != nil {
		return nil, t.damaged(err)
	}
	if t.Sheet, err = t.findSheet(book); err != nil {
		return nil, err
	}
	if err := t.checkExtent(book); err != nil {
		return nil, err
	}
	rows, hidden, err := t.readSheet(book, t.Sheet, maxRows)
	if hidden > 0 {
		t.Warnf(hidden, "the row is hidden, and hidden rows are read like any other; delete those that do not belong")
	}
	return rows, err
}

// checkExtent refuses a sheet with too many cells before any is read. A row takes memory for
// every column up to the last that is filled, so a small file can hold very many.
func (t *File) checkExtent(book *workbook) error {
	survey, err := book.survey(t.Sheet)
	if err != nil {
		return t.damaged(err)
	}
	var cells int
	for _, row := range slices.Sorted(maps.Keys(survey.filled)) {
		width := survey.filled[row][len(survey.filled[row])-1].column + 1
		if err := t.checkSize("", row, width, cells); err != nil {
			return err
		}
		cells += width
	}
	return nil
}

func (t *File) damaged(cause error) error {
	return t.Errorf(0, "the file cannot be read as an .xlsx workbook (%.200v); open it in a spreadsheet and save it again as .xlsx or CSV", cause)
}

func (t *File) tooLarge() error {
	return t.Errorf(0, "the workbook unpacks to more than the limit of %d MB; save the one sheet as CSV", maxUnpacked>>20)
}

// findSheet returns the sheet that is asked for, or else the only visible one with
// a header.
func (t *File) findSheet(book *workbook) (string, error) {
	sheets := book.GetSheetList()
	switch {
	case len(sheets) == 0:
		return "", t.damaged(errors.New("it has no sheets"))
	case len(sheets) > maxSheets:
		return "", t.Errorf(0, "the workbook has more than the limit of %d sheets; save the one sheet as CSV", maxSheets)
	}
	if asked := t.settings.Sheet; asked != "" {
		i := slices.IndexFunc(sheets, func(name string) bool { return core.Fold(name) == core.Fold(asked) })
		if i < 0 {
			return "", t.Errorf(0, "there is no sheet %s; %s", spell.Quote(asked), spell.Hint(asked, sheets))
		}
		return sheets[i], nil
	}
	var fitting, likely, empty []string
	best, most := sheets[0], -1
	for _, name := range sheets {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		rows, _, err := t.readSheet(book, name, max(headerWithin, t.settings.Header))
		if err != nil {
			return "", err
		}
		if len(rows) == 0 {
			empty = append(empty, name)
			continue
		}
		_, known := t.findHeader(rows)
		if _, listed := t.bestRow(rows, t.isListed); listed >= sureHeader || t.settings.Header == NoHeader {
			fitting = append(fitting, name)
		} else if known >= sureHeader {
			likely = append(likely, name)
		}
		if known > most {
			best, most = name, known
		}
	}
	if fitting == nil {
		fitting = likely
	}
	if len(fitting) == 1 {
		best = fitting[0]
	}
	if len(fitting) > 1 {
		return "", t.Errorf(0, "the sheets %s could each be the table; put all its rows on one sheet and remove the others%s", spell.List(fitting, 5), t.Or(Setting("sheet", fitting[0])))
	}
	if others := slices.DeleteFunc(sheets, func(name string) bool { return name == best || slices.Contains(empty, name) }); len(others) > 0 {
		t.Warnf(0, "only the sheet %s was read, and not %s; if that is wrong, remove the others%s", spell.Quote(best), spell.List(others, 5), t.Or(Setting("sheet", others[0])))
	}
	return best, nil
}

// readSheet returns up to most filled rows, and the first of them that is hidden.
//
// It reads each cell twice: a name is what the spreadsheet shows ("007"), but a
// number is what it stores (24.6, though shown as 25).
func (t *File) readSheet(book *workbook, name string, most int) (rows []Row, hidden int, err error) {
	survey, err := book.survey(name)
	if err != nil {
		return nil, 0, t.damaged(err)
	}
	shown, err := book.Rows(name)
	if err != nil {
		return nil, 0, t.damaged(err)
	}
	stored, err := book.Rows(name)
	if err != nil {
		return nil, 0, t.damaged(err)
	}
	var total, size, surveyed int
	for number := 1; len(rows) < most && shown.Next() && stored.Next(); number++ {
		isHidden := shown.GetRowOpts().Hidden
		cells, errShown := shown.Columns()
		values, errStored := stored.Columns(excelize.Options{RawCellValue: true})
		if err := errors.Join(errShown, errStored); err != nil {
			return nil, 0, t.damaged(err)
		}
		for i, value := range values {
			// Many cells can share one long text, so the archive's size is no bound.
			if size += len(value); size > maxUnpacked {
				return nil, 0, t.tooLarge()
			}
			if err := t.checkSize(value, number, i+1, total); err != nil {
				return nil, 0, err
			}
		}
		total += len(values)
		row := newRow(number, cells)
		row.stored = newRow(number, slices.Clone(values)).cells
		if cells := survey.filled[number]; cells != nil {
			surveyed++
			markCells(&row, cells, values)
		}
		if row.stored == nil {
			continue
		}
		if rows = append(rows, row); isHidden && hidden == 0 {
			hidden = number
		}
	}
	if err := errors.Join(shown.Close(), stored.Close()); err != nil {
		return nil, 0, t.damaged(err)
	}
	if len(rows) < most && surveyed < len(survey.filled) {
		return nil, 0, t.damaged(errors.New("some of its rows cannot be read"))
	}
	return rows, hidden, t.spreadMerges(rows, survey.merges, total)
}

// markCells notes what the survey found in a row. A cell that should have a value and
// has none gets a stand-in, so that its row cannot pass for an empty one.
func markCells(row *Row, cells []filledCell, values []string) {
	for _, c := range cells {
		switch {
		case c.kind == unsavedCell:
			row.set(c.column, "="+c.formula, "="+c.formula, unsavedCell)
		case c.kind == damagedCell || c.column >= len(values) || values[c.column] == "":
			row.set(c.column, "(unreadable)", "(unreadable)", damagedCell)
		case c.kind == dateCell:
			row.set(c.column, row.Text(c.column), row.value(c.column), dateCell)
		}
	}
}

// spreadMerges repeats each merged cell in the filled rows that it spans. cells is the
// number that the rows hold so far.
func (t *File) spreadMerges(rows []Row, merges []merge, cells int) error {
	for _, m := range merges {
		at, found := slices.BinarySearchFunc(rows, m.top, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
		if !found || rows[at].IsEmpty(m.column) {
			continue
		}
		top := rows[at]
		for i := at + 1; i < len(rows) && rows[i].Number <= m.bottom; i++ {
			cells += max(m.column+1-len(rows[i].stored), 1)
			if err := t.checkSize("", rows[i].Number, m.column+1, cells); err != nil {
				return err
			}
			if rows[i].IsEmpty(m.column) {
				rows[i].set(m.column, top.Text(m.column), top.value(m.column), top.kinds[m.column]|mergedCell)
			}
		}
	}
	return nil
}
