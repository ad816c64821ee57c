// Package tabular reads CSV, TSV and xlsx files as people save them, and finds their
// columns by name. Where a file can be read two ways it refuses, and names the
// setting that settles it.
package tabular

import (
	"bytes"
	"fmt"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/textfile"
)

// Limits of a table.
const (
	maxSize     = 64 << 20
	maxUnpacked = 64 << 20 // of a workbook
	maxRows     = 2_000_000
	maxColumns  = 16_384 // as in a spreadsheet
	maxCells    = 16_000_000
	maxCellSize = 32 << 10
)

// NoHeader is the [Settings.Header] of a table that starts with its data.
const NoHeader = -1

// Settings settle what a file leaves open. What is left at zero is worked out.
type Settings struct {
	Sheet     string
	Separator byte
	Decimal   byte
	Encoding  encoding.Encoding
	Header    int      // the header's row
	Ignore    []string // headings of columns that are not what they seem
	Where     []Condition
	// Key is what the election file calls the table.
	Key string
	// Advise words how to give settings such as `sheet = "Postal"`. It is nil where
	// settings cannot be given.
	Advise func(settings []string) string
	// GuessColumns returns the settings that name the likely columns of a table with
	// no header, or nil, and a clause that says when they are right. They are only offered, never applied.
	GuessColumns func(*File) (settings []string, condition string)
	// AsSpreadsheet numbers the rows of a text file as a spreadsheet does, and not by their lines.
	// The two differ below a cell that has several lines.
	AsSpreadsheet bool
	// Screen, if it is set, is shown each row that meets the conditions in a text file of more than
	// ScreenFrom lines. Its error refuses the file before the rows have taken any memory.
	Screen     func(*File, Row) error
	ScreenFrom int
}

// A File is the rows under a header. Each filled row of the file is either in Rows
// or in Omitted.
type File struct {
	Path     string
	Sheet    string // "" unless the file is a workbook
	Rows     []Row
	Omitted  []Omission
	RowCount int // the filled rows of the file
	Warnings []string

	settings  Settings
	separator byte // 0 in a workbook
	header    Row
	above     []Row
	regular   Row // the first that is no wider than the header
	fields    []Field
	known     map[string]bool  // the headings of the fields
	columns   map[string][]int // by field
	decimal   decimalMark
}

// Read reads the file at path and finds the columns of the fields.
func Read(path string, settings Settings, fields []Field) (*File, error) {
	data, err := textfile.Read(path, maxSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, settings, fields)
}

// Parse is [Read] for a file in memory. The contents tell its format, not the name.
func Parse(path string, data []byte, settings Settings, fields []Field) (*File, error) {
	t := &File{Path: path, settings: settings, fields: fields, known: knownHeadings(fields)}
	read := t.readDelimited
	switch {
	case len(data) > maxSize:
		return nil, t.Errorf(0, "the file is larger than the limit of %d MB for a table; remove the rows and columns that are not needed", maxSize>>20)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, t.Errorf(0, "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, with no password")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		read = t.readWorkbook
	}
	rows, err := read(data)
	if err != nil {
		return nil, err
	}
	if err := t.layOut(rows); err != nil {
		return nil, err
	}
	if err := t.keep(settings.Where); err != nil {
		return nil, err
	}
	return t, nil
}

// layOut finds the header, the columns of the fields and the decimal mark.
func (t *File) layOut(rows []Row) error {
	if err := t.takeHeader(rows); err != nil {
		return err
	}
	if err := t.bind(); err != nil {
		return err
	}
	if i := slices.IndexFunc(t.Rows, func(r Row) bool { return r.width <= t.header.width }); i >= 0 {
		t.regular = t.Rows[i]
	}
	t.decimal = t.findDecimalMark()
	return nil
}

// Place names a row of the table, or the whole table for row 0.
func (t *File) Place(row int) string {
	place := t.Path
	if t.Sheet != "" {
		place += ", sheet " + spell.Quote(t.Sheet)
	}
	if row > 0 {
		place += fmt.Sprint(", row ", row)
	}
	return place
}

// Errorf returns an error that starts with the place of a row. It is a [KeyError] if an [Offer] is
// among the arguments.
func (t *File) Errorf(row int, format string, args ...any) error {
	err := fmt.Errorf("%s: %w", t.Place(row), fmt.Errorf(format, args...))
	for _, arg := range args {
		if offer, _ := arg.(Offer); offer != "" {
			return t.Offering(err)
		}
	}
	return err
}

// Warnf adds a warning that starts with the place of a row.
func (t *File) Warnf(row int, format string, args ...any) {
	t.Warnings = append(t.Warnings, t.Errorf(row, format, args...).Error())
}

// checkSize refuses a table past its limits. It is given the latest cell, that cell's
// row and column counted from 1, and the number of cells in the rows before.
func (t *File) checkSize(cell string, row, columns, cells int) error {
	if len(cell) > maxCellSize {
		return t.Errorf(row, "column %s is longer than the limit of %d KB for a cell; shorten it, or close its quote", Letter(columns-1), maxCellSize>>10)
	}
	if row > maxRows || columns > maxColumns || cells > maxCells {
		return t.Errorf(row, "the table is past the limit of %d rows, %d columns or %d cells; remove the rows and columns that are not needed", maxRows, maxColumns, maxCells)
	}
	return nil
}
