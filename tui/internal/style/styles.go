// Package style is the palette, and the pieces that every screen is built from.
//
// Only the 16 ANSI colours are used, since they suit light and dark themes. Some
// terminals lose colour, bold and reverse together, so no state may be shown by
// style alone. Text is laid out as slices of lines, and measured in cells.
package style

import (
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/ballotroom/ballotroom/core"
)

const (
	black   = lipgloss.Color("0")
	red     = lipgloss.Color("1")
	green   = lipgloss.Color("2")
	yellow  = lipgloss.Color("3")
	blue    = lipgloss.Color("4")
	magenta = lipgloss.Color("5")
	cyan    = lipgloss.Color("6")
	white   = lipgloss.Color("15")
)

// AlwaysRender makes styles write their codes from now on. Until it is called they
// follow standard output, which says nothing of a remote terminal. It is the same for
// every screen: each removes the codes afterwards if its own terminal needs that.
func AlwaysRender() { lipgloss.SetColorProfile(termenv.ANSI) }

// Styles of text.
var (
	Plain   = lipgloss.NewStyle()
	Strong  = Plain.Bold(true)
	Quiet   = Plain.Faint(true)
	Accent  = Plain.Foreground(cyan)
	Key     = Accent.Bold(true)
	Good    = Strong.Foreground(green)
	Caution = OnCaution // yellow text cannot be read on a light theme
	Bad     = Strong.Foreground(red)
)

// Styles of text on a coloured ground.
var (
	OnAccent  = Plain.Foreground(black).Background(cyan)
	OnGood    = Plain.Foreground(black).Background(green)
	OnCaution = Plain.Foreground(black).Background(yellow)
	OnBad     = Strong.Foreground(white).Background(red)
	OnTag     = Strong.Foreground(white).Background(magenta)
)

// cautionEdge is for the border of a box that warns.
var cautionEdge = Strong.Foreground(yellow)

var candidateColours = []lipgloss.Color{cyan, magenta, blue, yellow, green, red}

// Candidate returns the style of a candidate's bar and line.
func Candidate(v core.Vote) lipgloss.Style {
	return Plain.Foreground(candidateColours[int(v)%len(candidateColours)])
}
