package report

import "strings"

// A fit is the columns and the size of type at which the tellers' report fills one sheet.
type fit struct {
	Columns int
	Points  float64
}

// Fit tries ever smaller type, and at each size the fewest columns, against an estimate of the height on US
// Letter, which is shorter than A4, at the width of A4, which is narrower. What fits in no way takes more sheets.
func (t tellers) Fit() (f fit) {
	const (
		height, width = 680.0, 500.0 // points
		frameLines    = 24           // the heading, the papers, the seal and the signatures
		lineHeight    = 1.45         // in ems, with the padding of a table's row
		letterWidth   = 0.56         // in ems
	)
	for f.Points = 11; ; f.Points -= 0.5 {
		wrapped := func(columns int, texts ...string) (lines int) {
			for _, text := range texts {
				lines += 1 + int(float64(len([]rune(text))*columns)*f.Points*letterWidth/(width*0.9))
			}
			return lines
		}
		mostColumns := 2
		if f.Points <= 9 {
			mostColumns = 3
		}
		for f.Columns = 1; f.Columns <= mostColumns; f.Columns++ {
			var all, tallest int
			for _, c := range t.Returns {
				title := c.Name + ": " + c.Result + c.Result[:len(c.Result)/4] // the result is bold, so a quarter is added to its length
				lines := 2 + wrapped(f.Columns, title) + wrapped(f.Columns, c.Votes.Notes...)
				for _, row := range c.Votes.Rows {
					lines += wrapped(2*f.Columns, row[0].Text)
				}
				if all += lines; !c.IsLong() {
					tallest = max(tallest, lines)
				}
			}
			// A short contest is not split between columns, which can leave one of them that much longer.
			lines := frameLines + wrapped(1, strings.Join(t.Notes, " ")) + wrapped(1, t.Warnings...) + len(t.Warnings) + (all+tallest*(f.Columns-1))/f.Columns
			if float64(lines)*lineHeight*f.Points <= height || f.Points <= 7 && f.Columns == 3 {
				return f
			}
		}
	}
}

// IsLong reports whether the votes may be split between columns.
func (c contestReturn) IsLong() bool { return len(c.Votes.Rows) > 12 }
