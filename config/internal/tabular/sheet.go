package tabular

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"
)

const maxNesting = 100

// A workbook is an open .xlsx file. The values of its cells come from excelize, which
// gives an empty text for whatever it cannot read. So each sheet's XML is also
// surveyed here, to learn which cells should have a value.
type workbook struct {
	*excelize.File
	parts      map[string][]byte // by path in lower case
	dateStyles map[int]bool
	hasText    []bool // by shared string
	surveys    map[string]*survey
}

// A survey is what a sheet's XML says of its cells, apart from their values.
type survey struct {
	filled map[int][]filledCell // by row
	merges []merge
}

type filledCell struct {
	column  int
	kind    cellKind
	formula string // of an unsavedCell
}

// A merge is the first column of a merged cell that spans several rows.
type merge struct{ column, top, bottom int }

func newWorkbook(file *excelize.File) (*workbook, error) {
	b := &workbook{File: file, parts: make(map[string][]byte), dateStyles: dateStyles(file), surveys: make(map[string]*survey)}
	for name, part := range file.Pkg.Range {
		b.parts[strings.ToLower(name.(string))], _ = part.([]byte)
	}
	err := b.walk("xl/sharedstrings.xml", func(e xml.StartElement, d *xml.Decoder) (bool, error) {
		if e.Name.Local != "si" {
			return false, nil
		}
		var text richText
		err := d.DecodeElement(&text, &e)
		b.hasText = append(b.hasText, text.isFilled())
		return true, err
	})
	return b, err
}

// walk visits each element of a part. visit reports whether it read the element to its end.
func (b *workbook) walk(part string, visit func(xml.StartElement, *xml.Decoder) (bool, error)) error {
	decoder := xml.NewDecoder(bytes.NewReader(b.parts[part]))
	decoder.CharsetReader = b.CharsetReader
	for depth := 0; depth <= maxNesting; {
		token, err := decoder.Token()
		if err == io.EOF {
			return nil
		}
		switch token := token.(type) {
		case nil:
			return err
		case xml.StartElement:
			if ended, err := visit(token, decoder); err != nil {
				return err
			} else if !ended {
				depth++
			}
		case xml.EndElement:
			depth--
		}
	}
	return fmt.Errorf("a part is nested more than %d deep", maxNesting)
}

func attribute(e xml.StartElement, name string) string {
	if i := slices.IndexFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.Attr[i].Value
	}
	return ""
}

// partOf returns the path of the part that holds a sheet.
func (b *workbook) partOf(sheet string) (part string, err error) {
	var id string
	for _, s := range b.WorkBook.Sheets.Sheet {
		if s.Name == sheet {
			id = s.ID
		}
	}
	for name := range b.parts {
		if !strings.HasSuffix(name, ".rels") || !strings.Contains(path.Base(name), "book") {
			continue
		}
		err = errors.Join(err, b.walk(name, func(e xml.StartElement, _ *xml.Decoder) (bool, error) {
			if attribute(e, "Id") == id {
				target := strings.ToLower(strings.ReplaceAll(attribute(e, "Target"), `\`, "/"))
				if !path.IsAbs(target) {
					target = path.Join(path.Dir(path.Dir(name)), target)
				}
				part = strings.TrimPrefix(path.Clean(target), "/")
			}
			return false, nil
		}))
	}
	if err == nil && b.parts[part] == nil {
		err = fmt.Errorf("the sheet %q is missing", sheet)
	}
	return part, err
}

// survey refuses broken XML, which excelize would take for the end of the rows, and
// rows or cells out of order, which it would put in the wrong place.
func (b *workbook) survey(sheet string) (*survey, error) {
	if s := b.surveys[sheet]; s != nil {
		return s, nil
	}
	part, err := b.partOf(sheet)
	if err != nil {
		return nil, err
	}
	s := &survey{filled: make(map[int][]filledCell)}
	var row, column int // both count from 1
	err = b.walk(part, func(e xml.StartElement, d *xml.Decoder) (bool, error) {
		switch e.Name.Local {
		case "extLst":
			return true, d.Skip()
		case "row":
			number, _ := strconv.Atoi(attribute(e, "r"))
			if number = cmp.Or(number, row+1); number <= row {
				return false, fmt.Errorf("row %d is out of order", number)
			}
			row, column = number, 0
		case "c":
			next, _, _ := excelize.CellNameToCoordinates(attribute(e, "r"))
			if next = cmp.Or(max(next, 0), column+1); next <= column {
				return false, fmt.Errorf("the cells of row %d are out of order", row)
			}
			column = next
			var c cellXML
			err := d.DecodeElement(&c, &e)
			if cell, ok := b.classify(c); ok {
				cell.column = column - 1
				s.filled[row] = append(s.filled[row], cell)
			}
			return true, err
		case "mergeCell":
			from, to, _ := strings.Cut(attribute(e, "ref"), ":")
			left, top, err := excelize.CellNameToCoordinates(from)
			if _, bottom, _ := excelize.CellNameToCoordinates(to); err == nil && bottom > top {
				s.merges = append(s.merges, merge{left - 1, top, bottom})
			}
		}
		return false, nil
	})
	b.surveys[sheet] = s
	return s, err
}

type cellXML struct {
	Type    string   `xml:"t,attr"`
	Style   string   `xml:"s,attr"`
	Formula *string  `xml:"f"`
	Value   *string  `xml:"v"`
	Inline  richText `xml:"is"`
}

type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (r richText) isFilled() bool { return trim(r.Text+strings.Join(r.Runs, "")) != "" }

// classify returns false for a cell that is truly empty.
func (b *workbook) classify(c cellXML) (filledCell, bool) {
	var value string
	if c.Value != nil {
		value = trim(*c.Value)
	}
	if c.Formula != nil && !c.Inline.isFilled() {
		// A formula can give an empty text. Some programs save 0 for every formula,
		// and ask for the workbook to be calculated when it is opened.
		isEmptyText := c.Type == "str" && c.Value != nil
		isStandIn := value == "0" && c.Type != "s" && b.WorkBook.CalcPr != nil && b.WorkBook.CalcPr.FullCalcOnLoad != nil && *b.WorkBook.CalcPr.FullCalcOnLoad
		if value == "" && !isEmptyText || isStandIn {
			return filledCell{kind: unsavedCell, formula: *c.Formula}, true
		}
	}
	switch style, _ := strconv.Atoi(c.Style); {
	case value == "":
		return filledCell{}, c.Inline.isFilled()
	case c.Type == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(b.hasText) {
			return filledCell{kind: damagedCell}, true
		}
		return filledCell{}, b.hasText[i]
	case c.Type == "d", (c.Type == "" || c.Type == "n") && b.dateStyles[style]:
		return filledCell{kind: dateCell}, true
	}
	return filledCell{}, true
}

// dateStyles returns the styles that show a number as a date or a time.
func dateStyles(file *excelize.File) map[int]bool {
	styles, custom := make(map[int]bool), make(map[int]bool)
	if file.Styles == nil || file.Styles.CellXfs == nil {
		return styles
	}
	if formats := file.Styles.NumFmts; formats != nil {
		for _, format := range formats.NumFmt {
			custom[format.NumFmtID] = isDateFormat(format.FormatCode)
		}
	}
	for i, style := range file.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		id := *style.NumFmtID
		isDate, ok := custom[id]
		// These are the built-in formats of ECMA-376, 18.8.30, in all its languages.
		styles[i] = isDate || !ok && (id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 || id >= 71 && id <= 81)
	}
	return styles
}

// formatLiterals matches the parts of a number format that do not tell what kind it
// is: quoted and escaped text, padding, colours, locales and fractions of a second.
var formatLiterals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^\]hms][^\]]*\]|general|standard|\.0+`)
})

func isDateFormat(code string) bool {
	positive, _, _ := strings.Cut(formatLiterals().ReplaceAllString(strings.ToLower(code), ""), ";")
	return strings.ContainsAny(positive, "ymdhsegba") && !strings.ContainsAny(positive, "0#?")
}
