package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/cli/internal/columns"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const textWidth, columnGap = 80, 2

// Text writes the report in 80 columns, where its figures allow.
func (r *Report) Text(w io.Writer) error {
	p, t := r.page(), &text{}
	t.paragraphs(p.Heading + ": " + p.Title)
	t.paragraphs(strings.Repeat("=", textWidth))
	if p.Meeting != "" {
		t.paragraphs(p.Meeting)
	}
	t.paragraphs(p.Warnings...)
	label := "RESULT: "
	if p.Called {
		label = "EARLY CALL: "
	}
	t.paragraphs("", label+p.Headline+".")
	t.paragraphs(append(p.Grounds, "Rule: "+p.Rule)...)
	var sections []section
	for _, race := range p.Races {
		sections = append(append(sections, race.Tally), race.Rounds...)
	}
	for _, s := range slices.Concat(sections, p.Summary, p.Details) {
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

func (t *text) paragraphs(texts ...string) {
	for _, line := range style.Wrap(textWidth, texts...) {
		fmt.Fprintln(t, line)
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
