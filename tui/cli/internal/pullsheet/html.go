package pullsheet

import (
	_ "embed"
	"html/template"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

//go:embed sheet.html
var pageSource string

type htmlRow struct {
	Number                         int
	Batch, Location, Span, Ballots string
}

// HTML returns the sheet as one page that needs no other file. In print, each table
// starts on new paper, and every piece of paper says whose it is.
func (s *Sheet) HTML() (string, error) {
	located := slices.ContainsFunc(s.lines, func(l line) bool { return l.batch.Location != "" })
	return render("sheet", located, struct {
		Title, Subtitle, Divider string
		Pages                    []page
	}{s.title(), s.subtitle(), s.divider(), s.pages()})
}

// HTML returns the list as one page that needs no other file.
func (l DrawList) HTML() (string, error) {
	var rows []htmlRow
	for _, d := range l.Draws {
		rows = append(rows, htmlRow{d.Number, l.batch(d).Name, l.batch(d).Location, wording.Number(d.Skip), wording.Number(d.Size)})
	}
	return render("draws", true, struct {
		Title string
		Notes []string
		Rows  []htmlRow
	}{l.title(), []string{l.subtitle(), drawsNote}, rows})
}

func render(name string, located bool, data any) (string, error) {
	layout, err := template.New("sheet").Funcs(template.FuncMap{
		"located": func() bool { return located },
		"row": func(l line) htmlRow {
			return htmlRow{l.number, l.batch.Name, l.batch.Location, l.span(), wording.Number(l.ballots)}
		},
	}).Parse(pageSource)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = layout.ExecuteTemplate(&text, name, data)
	return text.String(), err
}
