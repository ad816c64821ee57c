package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const (
	textWidth    = 80
	narrowColumn = 12 // no column is wrapped to less
	gutter       = "  "
)

// Text writes the report in 80 columns, where its figures allow.
func (r *Report) Text(w io.Writer) error {
	p, t := r.page(), &text{}
	t.say(p.Heading + ": " + p.Title)
	t.say(strings.Repeat("=", textWidth))
	t.say(p.Warnings...)
	t.say("", "RESULT: "+p.Result+".")
	if p.Proof != "" {
		t.say(p.Proof)
	}
	t.say(p.Extent, "Rule: "+p.Rule)
	for _, s := range append([]section{p.Tally, p.Summary}, p.Details...) {
		t.section(s)
	}
	t.section(section{Title: "Seal", Notes: []string{p.Seal, p.SealNote, p.MadeBy}})
	t.section(section{Title: "Signatures", Notes: append(p.Warnings, p.Pledge)})
	for _, signer := range p.Signers {
		fmt.Fprintf(t, "\n%-18s Name ________________  Signed ________________  Date ________\n", signer)
	}
	_, err := io.WriteString(w, t.String())
	return err
}

type text struct{ strings.Builder }

func (t *text) say(sentences ...string) {
	for _, line := range style.Wrap(textWidth, sentences...) {
		fmt.Fprintln(t, line)
	}
}

func (t *text) section(s section) {
	t.say("", s.Title, strings.Repeat("-", len(s.Title)))
	if len(s.Rows) > 0 {
		rows := append([][]cell{s.Head}, s.Rows...)
		widths := columnWidths(rows)
		for _, row := range rows {
			t.row(row, widths)
		}
	}
	t.say(s.Notes...)
}

// columnWidths narrows the widest column of words until the table fits.
func columnWidths(rows [][]cell) []int {
	head := rows[0]
	widths, total := make([]int, len(head)), len(gutter)*(len(head)-1)
	for i := range widths {
		for _, row := range rows {
			widths[i] = max(widths[i], style.Width(row[i].Text))
		}
		total += widths[i]
	}
	for ; total > textWidth; total-- {
		widest, most := -1, narrowColumn
		for i, width := range widths {
			if head[i].Kind == "" && width > most {
				widest, most = i, width
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	return widths
}

func (t *text) row(row []cell, widths []int) {
	wrapped, height := make([][]string, len(row)), 0
	for i, c := range row {
		wrapped[i] = style.Wrap(widths[i], c.Text)
		height = max(height, len(wrapped[i]))
	}
	for line := range height {
		parts := make([]string, len(row))
		for i, c := range row {
			if line < len(wrapped[i]) {
				parts[i] = wrapped[i][line]
			}
			if pad := style.Spaces(widths[i] - style.Width(parts[i])); c.Kind == figureCell {
				parts[i] = pad + parts[i]
			} else {
				parts[i] += pad
			}
		}
		fmt.Fprintln(t, strings.TrimRight(strings.Join(parts, gutter), " "))
	}
}
