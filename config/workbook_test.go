package config

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballotroom/ballotroom/core"
)

const firstSheet = "Sheet1"

// workbook returns a manifest of two batches and a total, after a change.
func workbook(t testing.TB, change func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	err := errors.Join(
		book.SetSheetRow(firstSheet, "A1", &[]any{"Ballot manifest"}),
		book.SetSheetRow(firstSheet, "B3", &[]any{"Batch", "Ballots", "Cost"}),
		book.SetSheetRow(firstSheet, "B4", &[]any{7, 2020, 1.125}),
		book.SetSheetRow(firstSheet, "B6", &[]any{" Mill ", "1,000", 12.5}),
		book.SetSheetRow(firstSheet, "B7", &[]any{"Total", 3020}),
		format(book, "B4", "000"), format(book, "C4", "#,##0"), format(book, "D4", "0"),
		change(book),
	)
	data, errWrite := book.WriteToBuffer()
	if err := errors.Join(err, errWrite); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func unchanged(*excelize.File) error { return nil }

func format(book *excelize.File, cell, code string) error {
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
	return errors.Join(err, book.SetCellStyle(firstSheet, cell, cell, style))
}

func secondSheet(row ...any) func(*excelize.File) error {
	return func(book *excelize.File) error {
		_, err := book.NewSheet("Postal")
		return errors.Join(err, book.SetSheetRow("Postal", "A1", &row))
	}
}

func TestWorkbooks(t *testing.T) {
	set := func(value any) func(*excelize.File) error {
		return func(b *excelize.File) error { return b.SetCellValue(firstSheet, "C4", value) }
	}
	for name, c := range map[string]struct {
		keys           string
		change         func(*excelize.File) error
		warning, fault string
	}{
		"plain":          {change: unchanged},
		"hidden row":     {change: func(b *excelize.File) error { return b.SetRowVisible(firstSheet, 6, false) }, warning: "row 6: the row is hidden"},
		"empty sheet":    {change: secondSheet()},
		"sheet of notes": {change: secondSheet("Read me"), warning: `and not "Postal"`},
		"two tables":     {change: secondSheet("Batch", "Ballots"), fault: `"Sheet1", "Postal" could each be the table…sheet = "Sheet1"`},
		"key sheet":      {keys: `sheet = "sheet1"`, change: secondSheet("Batch", "Ballots")},
		"no such sheet":  {keys: `sheet = "Sheet2"`, change: unchanged, fault: `did you mean "Sheet1"?`},
		"shown rounded":  {change: set(2019.6), fault: `sheet "Sheet1", row 4: "Ballots" is "2019.6", which is not a whole number`},
		"three decimals": {keys: `decimal = ","`, change: set(2.125), fault: "row 4…not a whole number"},
		"date":           {change: func(b *excelize.File) error { return format(b, "C4", "d-mmm") }, fault: "row 4…is the date"},
		"bare formula": {change: func(b *excelize.File) error {
			return errors.Join(set(nil)(b), b.SetCellFormula(firstSheet, "C4", "1+1"))
		}, fault: "row 4…is a formula with no saved value"},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := loadManifest(t, c.keys, workbook(t, c.change))
			if c.fault != "" {
				refused(t, err, c.fault)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			same(t, file.Election.Batches, []core.Batch{{Name: "007", Count: 2020, Cost: 1.125, Weight: 1}, {Name: "Mill", Count: 1000, Cost: 12.5, Weight: 1}})
			warned(t, file.Warnings, c.warning)
		})
	}
}

// withSheet returns the workbook with the XML of its sheet changed.
func withSheet(t testing.TB, book string, change func(xml []byte) []byte) string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader([]byte(book)), int64(len(book)))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, part := range archive.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			err = errors.Join(err, w.Copy(part))
			continue
		}
		r, errOpen := part.Open()
		to, errCreate := w.CreateHeader(&zip.FileHeader{Name: part.Name})
		if err := errors.Join(errOpen, errCreate); err != nil {
			t.Fatal(err)
		}
		xml, errRead := io.ReadAll(r)
		_, errWrite := to.Write(change(xml))
		err = errors.Join(err, errRead, errWrite)
	}
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestDamagedSheetLosesNoRows(t *testing.T) {
	book, row := workbook(t, unchanged), []byte(`<row r="6"`)
	for name, damage := range map[string]func([]byte) []byte{
		"cut short": func(xml []byte) []byte { return xml[:bytes.Index(xml, row)] },
		"malformed": func(xml []byte) []byte { return bytes.Replace(xml, row, []byte(`<<row r="6"`), 1) },
	} {
		t.Run(name, func(t *testing.T) {
			_, err := loadManifest(t, "", withSheet(t, book, damage))
			refused(t, err, "cannot be read as an .xlsx workbook")
		})
	}
}

func TestWorkbookPastItsUnpackedSize(t *testing.T) {
	var book bytes.Buffer
	w := zip.NewWriter(&book)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 1 << 30})
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	_, err = loadManifest(t, "", book.String())
	refused(t, err, "unpacks to more than the limit of 64 MB")
}

func TestOtherArchivesAreCalledWhatTheyAre(t *testing.T) {
	for part, want := range map[string]string{"content.xml": "OpenDocument file (.ods)", "word/document.xml": "Word document", "boxes.csv": "zip archive"} {
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		_, err := w.Create(part)
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		_, err = loadManifest(t, "", archive.String())
		refused(t, err, want)
	}
}

func TestDateInAnyFormatIsNoCount(t *testing.T) {
	for code, isDate := range map[string]bool{
		`dd\.mm\.yyyy`: true, "yyyymmdd": true, "mmmm": true, "[h]": true, "mm:ss.00": true, `[$-411]ggge"年"m"月"`: true, "[$-F800]dddd": true,
		`0 "ballots"`: false, "[Red]General": false, "0.00E+00": false, `#,##0_);\(#,##0\)`: false, "00-00": false, "@": false,
	} {
		_, err := loadManifest(t, "", workbook(t, func(b *excelize.File) error { return format(b, "C4", code) }))
		if (err != nil) != isDate || isDate && !strings.Contains(err.Error(), "is the date") {
			t.Errorf("format %s: got %v", code, err)
		}
	}
}

// sheetOf returns a workbook with the given rows, whose cells are parted by commas. A
// cell that starts with "<" is XML.
func sheetOf(t testing.TB, rows []string, merges ...string) string {
	var b strings.Builder
	b.WriteString(`<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`)
	for _, row := range rows {
		b.WriteString("<row>")
		for cell := range strings.SplitSeq(row, ",") {
			if !strings.HasPrefix(cell, "<") {
				cell = `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
			}
			b.WriteString(cell)
		}
		b.WriteString("</row>")
	}
	b.WriteString("</sheetData><mergeCells>")
	for _, ref := range merges {
		fmt.Fprintf(&b, `<mergeCell ref="%s"/>`, ref)
	}
	return withSheet(t, workbook(t, unchanged), func([]byte) []byte { return []byte(b.String() + "</mergeCells></worksheet>") })
}

func TestCellsWithNoValueLoseNoRows(t *testing.T) {
	for cell, want := range map[string]string{
		`<c><f>200+300</f><v></v></c>`:  "row 3…formula with no saved value",
		`<c t="str"><f>200+300</f></c>`: "row 3…formula with no saved value",
		`<c t="s"><v>999</v></c>`:       "row 3…cannot be read",
		`<c s="x"><v>500</v></c>`:       "row 3…cannot be read",
		`<c><is><t>500</t></is></c>`:    "row 3…cannot be read",
		`<c r="A3"><v>500</v></c>`:      "cells of row 3 are out of order",
	} {
		_, err := loadManifest(t, "", sheetOf(t, []string{"Batch,Ballots", "A,3", cell + "," + cell, "B,2"}))
		refused(t, err, want)
	}
}

func TestSheetsThatLoad(t *testing.T) {
	const emptyText = `<c t="str"><f>""</f><v></v></c>`
	for name, c := range map[string]struct {
		keys         string
		rows, merges []string
		want         string
	}{
		"empty texts":     {rows: []string{"Batch,Ballots", "A,3", emptyText + "," + emptyText}, want: "A=3"},
		"unused formula":  {rows: []string{"Batch,Ballots,Check", "A,3,<c><f>B2</f></c>"}, want: "A=3"},
		"unsaved sum":     {rows: []string{"Batch,Ballots", "A,3", ",<c><f>SUM(B2:B2)</f></c>"}, want: "A=3"},
		"merged district": {`where = { District = "East" }`, []string{"District,Batch,Ballots", "East,A,10", ",B,40", "West,C,5"}, []string{"A2:A3"}, "A=10 B=40"},
		"merged location": {"", []string{"Batch,Ballots,Location", "A,1,Vault", "B,2"}, []string{"C2:C3"}, "A=1Vault B=2Vault"},
		"merged header":   {"", []string{"Batch,Number of", ",Ballots", "A,1"}, []string{"A1:A2"}, "A=1"},
		"merged box":      {"", []string{"Batch,Ballots,Seal", "A,7,x", ",,y", "B,2"}, []string{"A2:A3", "B2:B3"}, "A=7 B=2"},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := loadManifest(t, c.keys, sheetOf(t, c.rows, c.merges...))
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, b := range file.Election.Batches {
				got = append(got, fmt.Sprint(b.Name, "=", b.Count, b.Location))
			}
			same(t, strings.Join(got, " "), c.want)
		})
	}
}

func TestMergedCountIsNotDoubled(t *testing.T) {
	_, err := loadManifest(t, "", sheetOf(t, []string{"Batch,Ballots", "A,50", "B"}, "B2:B3"))
	refused(t, err, `row 3: "B" shares a merged cell`)
}
