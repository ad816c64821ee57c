package form

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The columns of a box's row.
const (
	nameColumn = iota
	countColumn
)

// firstBox names the only box of someone who types nothing but a number.
const firstBox = "Box 1"

// A boxList takes a name and a number of ballots for each box. Its last row is empty,
// and Enter there ends the list. Below that row is the way to a manifest.
type boxList struct {
	rows        [][2]line
	row, column int
	onFile      bool // the cursor is on the way to a manifest
}

func newBoxList(given []setup.Box) *boxList {
	b := new(boxList)
	for _, box := range given {
		b.rows = append(b.rows, [2]line{newLine(box.Name), newLine(box.Size())})
	}
	if b.row = len(b.rows); given == nil {
		b.rows, b.column = [][2]line{{newLine(firstBox), newLine("")}}, countColumn
	}
	b.grow()
	return b
}

func (b *boxList) isEmpty(row int) bool {
	return b.rows[row][nameColumn].text()+b.rows[row][countColumn].text() == ""
}

func (b *boxList) grow() {
	if len(b.rows) == 0 || !b.isEmpty(len(b.rows)-1) {
		b.rows = append(b.rows, [2]line{newLine(""), newLine("")})
	}
}

func (b *boxList) atEnd() bool { return b.row == len(b.rows)-1 }

func (b *boxList) press(key input.Key) (string, bool) {
	cells := &b.rows[b.row]
	switch ends := nextKey.Has(key) || key == input.Tab; {
	case nextKey.Has(key) && b.atEnd():
		return "", true
	case b.onFile:
		b.onFile = key == input.Down
	case key == input.Down && b.atEnd():
		b.onFile = true
	case ends && b.namedInCountColumn():
		*cells = [2]line{cells[countColumn], newLine("")}
	case key == input.ClearLine && cells[b.column].Value() == "":
		*cells, b.column = [2]line{newLine(""), newLine("")}, nameColumn
	case ends:
		if b.column = 1 - b.column; b.column == nameColumn {
			b.row = min(b.row+1, len(b.rows)-1)
		}
	case downKey.Has(key):
		b.row = min(b.row+1, len(b.rows)-1)
	case upKey.Has(key):
		b.row = max(b.row-1, 0)
	case key == input.Left && cells[b.column].Position() == 0:
		b.column = nameColumn
	default:
		cells[b.column].Edit(key)
		b.grow()
	}
	return "", false
}

// namedInCountColumn reports whether the first thing typed was a box's name, as when rows are pasted.
func (b *boxList) namedInCountColumn() bool {
	text := b.rows[0][countColumn].text()
	_, notSize := setup.ReadSize(text)
	return b.row == 0 && b.column == countColumn && b.rows[0][nameColumn].text() == firstBox && notSize != nil && strings.ContainsFunc(text, unicode.IsLetter)
}

// apply passes over empty rows, and moves the cursor to a cell that is wrong.
func (b *boxList) apply(a *answers) error {
	if a.Boxes, a.fromFile = nil, b.onFile; b.onFile {
		return nil
	}
	for i, row := range b.rows {
		name := row[nameColumn].text()
		box, err := setup.ReadSize(row[countColumn].text())
		switch {
		case b.isEmpty(i):
			continue
		case name == "":
			b.row, b.column = i, nameColumn
			return errors.New("this box has no name; give the one on its label, or empty the row")
		case err != nil:
			b.row, b.column = i, countColumn
			return fmt.Errorf("for the ballots in %q, %w", name, err)
		}
		box.Name = name
		a.Boxes = append(a.Boxes, box)
	}
	if a.Boxes == nil {
		return errors.New("there is no box yet; type its name, such as Box 1, and press Enter")
	}
	return a.check()
}

func (b *boxList) recall(earlier widget) { *b = *earlier.(*boxList) }

func (b *boxList) view(width, height int) []string {
	const countWidth = 14
	widths := [2]int{min(width-countWidth-4, 36), countWidth}
	var lines []string
	var all setup.Box
	for i, row := range b.rows {
		mark, cells := "  ", [2]string{}
		for column := range row {
			cells[column] = wording.Safe(row[column].Value())
		}
		if i == b.row && !b.onFile {
			mark, cells[b.column] = style.Key.Render("► "), row[b.column].rows(widths[b.column], 1)[0]
		}
		lines = append(lines, mark+style.Pad(cells[nameColumn], widths[nameColumn])+"  "+cells[countColumn])
		if box, err := setup.ReadSize(row[countColumn].text()); err == nil {
			all.Count, all.UpTo = all.Count+box.Count, all.UpTo || box.UpTo
		}
	}
	heading := style.Quiet.Render("  " + style.Pad("Name", widths[nameColumn]) + "  Ballots")
	total := "  " + style.Pad("All together", widths[nameColumn]) + "  " + wording.UpTo(all.UpTo) + wording.Number(all.Count)
	file := style.Quiet.Render("  Or take the boxes from a spreadsheet")
	if b.onFile {
		file = style.Key.Render("► ") + style.OnAccent.Render("Take the boxes from a spreadsheet")
	}
	return append(append([]string{heading}, windowed(lines, b.row, max(height-3, 2))...), total, file)
}

func (b *boxList) hints() []keymap.Binding {
	if b.onFile {
		return []keymap.Binding{nextKey.Doing("choose the file"), downKey}
	} else if b.atEnd() && b.row > 0 {
		return []keymap.Binding{keymap.Keys().Hint("Type", "another box"), nextKey.Doing("no more boxes"), downKey}
	}
	return []keymap.Binding{nextKey.Doing("next cell"), downKey, keymap.Keys().Hint("Ctrl+U", "clear")}
}
