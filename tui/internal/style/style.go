package style

import (
	"strings"
	"sync"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// A Style is a Lip Gloss style that only colours text. Lip Gloss works out its codes
// afresh for every piece of text, which was a third of the work of a room's host, so a
// Style asks for them once.
type Style struct {
	gloss *lipgloss.Style
	codes func() (before, after string)
	faint func() Style
}

func newStyle(gloss lipgloss.Style) Style {
	return Style{
		gloss: &gloss,
		codes: sync.OnceValues(func() (before, after string) {
			before, after, _ = strings.Cut(gloss.Render("text"), "text")
			return before, after
		}),
		faint: sync.OnceValue(func() Style { return newStyle(gloss.Faint(true)) }),
	}
}

// Faint returns the style, dimmed.
func (s Style) Faint() Style { return s.faint() }

// Gloss returns the style as the components of Bubbles take it.
func (s Style) Gloss() lipgloss.Style { return *s.gloss }

// Render is [lipgloss.Style.Render].
func (s Style) Render(texts ...string) string {
	if len(texts) != 1 || strings.ContainsAny(texts[0], "\t\n") || lipgloss.ColorProfile() != termenv.ANSI {
		return s.gloss.Render(texts...)
	}
	before, after := s.codes()
	return before + texts[0] + after
}
