package form

import (
	"errors"
	"fmt"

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

// A boxList takes a name and a number of ballots for each box. Its last row is empty,
// and Enter there ends the list.
type boxList struct {
	rows        [][2]line
	row, column int
}

func newBoxList(given []setup.Box) *boxList {
	b := new(boxList)
	for _, box := range given {
		b.rows = append(b.rows, [2]line{newLine(box.Name), newLine(box.Size())})
	}
	b.row = len(b.rows)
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
	switch {
	case nextKey.Has(key) && b.atEnd():
		return "", true
	case nextKey.Has(key), key == input.Tab:
		if b.column = 1 - b.column; b.column == nameColumn {
			b.row = min(b.row+1, len(b.rows)-1)
		}
	case downKey.Has(key):
		b.row = min(b.row+1, len(b.rows)-1)
	case upKey.Has(key):
		b.row = max(b.row-1, 0)
	case key == input.Left && b.rows[b.row][b.column].Position() == 0:
		b.column = nameColumn
	default:
		b.rows[b.row][b.column].Edit(key)
		b.grow()
	}
	return "", false
}

// apply passes over empty rows, and moves the cursor to a cell that is wrong.
func (b *boxList) apply(a *answers) error {
	a.Boxes = nil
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
		if i == b.row {
			mark, cells[b.column] = style.Key.Render("► "), row[b.column].rows(widths[b.column], 1)[0]
		}
		lines = append(lines, mark+style.Pad(cells[nameColumn], widths[nameColumn])+"  "+cells[countColumn])
		if box, err := setup.ReadSize(row[countColumn].text()); err == nil {
			all.Count, all.UpTo = all.Count+box.Count, all.UpTo || box.UpTo
		}
	}
	heading := style.Quiet.Render("  " + style.Pad("Name", widths[nameColumn]) + "  Ballots")
	total := "  " + style.Pad("All together", widths[nameColumn]) + "  " + wording.UpTo(all.UpTo) + wording.Number(all.Count)
	return append(append([]string{heading}, windowed(lines, b.row, height-2)...), total)
}

func (b *boxList) hints() []keymap.Binding {
	if b.atEnd() && b.row > 0 {
		return []keymap.Binding{keymap.Keys().Hint("Type", "another box"), nextKey.Doing("no more boxes"), downKey}
	}
	return []keymap.Binding{nextKey.Doing("next cell"), downKey}
}
