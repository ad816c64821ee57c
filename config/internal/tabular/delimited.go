package tabular

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/textfile"
	"github.com/ballotroom/ballotroom/core"
)

// Separators are the characters that can part the cells of a row.
const Separators = ",;\t|"

func (t *File) readDelimited(data []byte) ([]Row, error) {
	if t.settings.Sheet != "" {
		return nil, t.Errorf(0, "this is a text file, which has no sheets; remove the key sheet")
	}
	text, err := textfile.Decode(data, t.settings.Encoding)
	if err != nil {
		var advice Offer
		if t.settings.Encoding == nil && !errors.Is(err, textfile.ErrNotText) {
			advice = t.orEncoding(data)
		}
		return nil, fmt.Errorf("%s %w%s", t.Path, err, advice)
	}
	if text.GuessedLine > 0 {
		t.Warnf(text.GuessedLine, "the file is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8%s", t.orEncoding(data))
	}
	body := text.Body
	t.separator = t.settings.Separator
	// Excel obeys a first line such as "sep=;".
	if first, _, _ := strings.Cut(body, "\n"); len(first) == len("sep=;") && strings.HasPrefix(first, "sep=") {
		if body = body[len(first):]; t.separator == 0 {
			t.separator = first[len("sep=")]
		}
	}
	if t.separator == 0 {
		t.separator = t.findSeparator(body)
	}
	if err := t.screen(body); err != nil {
		return nil, err
	}
	return t.split(body, t.separator, maxRows+1)
}

// screen goes through a large text without keeping its rows, so that a table past a limit is
// refused before its memory is spent.
func (t *File) screen(body string) error {
	lines := strings.Count(body, "\n") + 1
	isLong := t.settings.Screen != nil && lines > t.settings.ScreenFrom
	if !isLong && lines <= maxRows && lines+strings.Count(body, string(t.separator)) <= maxCells {
		return nil
	}
	// Any fault in the first rows or the conditions is met again when the table is read.
	top := *t
	first, _ := t.split(body, t.separator, max(2*headerWithin, t.settings.Header+1))
	isLong = isLong && top.layOut(first) == nil
	columns, wanted := make([]int, len(t.settings.Where)), make([]string, len(t.settings.Where))
	for i, c := range t.settings.Where {
		columns[i], _ = top.Find(c.Heading)
		wanted[i] = core.Fold(c.Value)
	}
	return t.scan(body, t.separator, maxRows+1, func(row Row) error {
		if _, fails := judge(row, columns, wanted); fails || !isLong || row.Number <= top.header.Number {
			return nil
		}
		return t.settings.Screen(&top, row)
	})
}

func (t *File) orEncoding(data []byte) Offer {
	if t.settings.Advise == nil {
		return ""
	}
	return t.Or(Setting("encoding", likelyEncoding(data))) + `; other encodings include "shift_jis", "gbk" and "euc-kr"`
}

// likelyEncoding names an encoding to offer for a file that is neither Unicode nor
// Western. Cyrillic has whole words of high bytes, where Central European has single ones.
func likelyEncoding(data []byte) string {
	run := 0
	for _, b := range data {
		if run++; b < 0xc0 {
			run = 0
		} else if run > 4 {
			return "windows-1251"
		}
	}
	return "windows-1250"
}

// findSeparator returns the separator that shows the best header or, among equals,
// parts the most rows.
func (t *File) findSeparator(body string) byte {
	var separator byte
	var best []int
	for _, s := range []byte(Separators) {
		rows, _ := t.split(body, s, max(headerWithin, t.settings.Header)) // a fault is met again if s is chosen
		_, known := t.findHeader(rows)
		rows = slices.DeleteFunc(rows, func(r Row) bool { return len(r.cells) < 2 })
		if score := []int{known, len(rows)}; slices.Compare(score, best) > 0 {
			separator, best = s, score
		}
	}
	return separator
}

// split returns up to most filled rows, and with an error those before it.
func (t *File) split(body string, separator byte, most int) ([]Row, error) {
	rows := make([]Row, 0, min(most, strings.Count(body, "\n")+1))
	err := t.scan(body, separator, most, func(row Row) error {
		row.cells = slices.Clone(row.cells)
		rows = append(rows, row)
		return nil
	})
	return rows, err
}

// scan visits up to most filled rows. The cells of each are overwritten by those of the next.
//
// It does not use encoding/csv, which either refuses padding around quotes and an
// inch mark in a note or, with LazyQuotes, lets one open quote swallow the rows below.
func (t *File) scan(body string, separator byte, most int, visit func(Row) error) error {
	var (
		cells []string
		total int
		ends  = string([]byte{separator, '\n'})
	)
	for line := 1; body != "" && most > 0; {
		number := line
		cells = cells[:0]
		for more := true; more; {
			cell, length, ok := nextCell(body, ends)
			if !ok || swallowsRow(cell, ends[:1], len(cells)) {
				return t.Errorf(line, `a quote (") in column %s is not closed in that cell, and would hide the rows below; close it or remove it`, Letter(len(cells)))
			}
			cells = append(cells, cell)
			if err := t.checkSize(cell, number, len(cells), total); err != nil {
				return err
			}
			more = length < len(body) && body[length] == separator
			if !t.settings.AsSpreadsheet {
				line += strings.Count(cell, "\n")
			}
			body = body[min(length+1, len(body)):]
		}
		if row := newRow(number, cells); row.cells != nil {
			if err := visit(row); err != nil {
				return err
			}
			most, total = most-1, total+len(row.cells)
		}
		line++
	}
	return nil
}

// nextCell returns the cell that text starts with and its length as written. It
// returns false for a quote that is never closed.
func nextCell(text, ends string) (cell string, length int, ok bool) {
	padding := func(r rune) bool { return (r == ' ' || r == '\t' || r == '\u00a0') && r != rune(ends[0]) }
	if inside, quoted := strings.CutPrefix(strings.TrimLeftFunc(text, padding), `"`); quoted {
		end := closingQuote(inside)
		if end < 0 {
			return "", 0, false
		}
		cell = inside[:end]
		if rest := strings.TrimLeftFunc(inside[end+1:], padding); rest == "" || strings.IndexByte(ends, rest[0]) >= 0 {
			return strings.ReplaceAll(cell, `""`, `"`), len(text) - len(rest), true
		}
		if strings.ContainsAny(cell, ends) {
			return "", 0, false
		}
		// The quotes are part of the text, as in: "Old" Town.
	}
	if length = strings.IndexAny(text, ends); length < 0 {
		length = len(text)
	}
	return text[:length], length, true
}

func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if !strings.HasPrefix(text[i+1:], `"`) {
				return i
			}
			i++
		}
	}
	return -1
}

// swallowsRow reports whether a cell of several lines holds what looks like a row,
// as happens between two ditto marks.
func swallowsRow(cell, separator string, column int) bool {
	if !strings.Contains(cell, "\n") {
		return false
	}
	var reachesColumn, hasFigure bool
	for i, line := range strings.Split(cell, "\n") {
		parts := strings.Split(line, separator)
		// A swallowed row brings the separators that come before this column.
		reachesColumn = reachesColumn || len(parts) > max(column, 1) && (i > 0 || column == 0)
		hasFigure = hasFigure || slices.ContainsFunc(parts, isNumeral)
	}
	return reachesColumn && hasFigure
}
