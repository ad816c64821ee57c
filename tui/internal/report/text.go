package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/columns"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const textWidth, columnGap = 80, 2

// Text writes the report in 80 columns, where its figures allow.
func (r *Report) Text(w io.Writer) error {
	p, t := r.page(), &text{}
	t.heading(p.Heading + ": " + p.Title)
	t.facts(p.Meeting)
	t.paragraphs(p.Warnings...)
	t.paragraphs("")
	t.facts(p.Papers)
	for _, c := range p.Returns {
		label := "RESULT: "
		if c.Called {
			label = "EARLY CALL: "
		}
		if c.Name != "" {
			label += c.Name + ": "
		}
		c.Votes.Title = label + c.Result + "."
		t.section(c.Votes)
	}
	t.paragraphs("")
	t.paragraphs(p.Notes...)
	t.section(section{Title: "Seal", Notes: []string{p.Seal, p.SealNote}})
	t.section(section{Title: "Signatures", Notes: []string{p.Pledge}})
	for _, signer := range p.Signers {
		fmt.Fprintf(t, "\n%-18s Name ________________  Signed ________________  Date ________\n", signer)
	}
	t.paragraphs("", "")
	t.heading(p.Annex)
	var sections []section
	for _, race := range p.Races {
		sections = append(append(sections, race.Tally), race.Rounds...)
	}
	for _, s := range append(sections, p.Details...) {
		t.section(s)
	}
	_, err := io.WriteString(w, t.String())
	return err
}

type text struct{ strings.Builder }

func (t *text) paragraphs(texts ...string) {
	for _, line := range style.Wrap(textWidth, texts...) {
		fmt.Fprintln(t, line)
	}
}

func (t *text) heading(title string) { t.paragraphs(title, strings.Repeat("=", textWidth)) }

func (t *text) facts(facts []fact) {
	for _, f := range facts {
		t.paragraphs(f.Label + ": " + cmp.Or(f.Text, strings.Repeat("_", 30)))
	}
}

func (t *text) section(s section) {
	t.paragraphs("", s.Title, strings.Repeat("-", min(style.Width(s.Title), textWidth)))
	if s.Lead != "" {
		t.paragraphs(s.Lead)
	}
	if len(s.Rows) > 0 {
		table := make([]columns.Column, len(s.Head))
		for i, head := range s.Head {
			table[i] = columns.Of(head.Text, head.Kind == figureCell, s.Rows, func(row []cell) string { return row[i].Text })
			table[i].Wraps = head.Kind == ""
		}
		t.WriteString(columns.Join(columns.Fit(textWidth, columnGap, table...)))
	}
	t.paragraphs(s.Notes...)
}
