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

var (
	plain = lipgloss.NewStyle()
	bold  = plain.Bold(true)
)

// Styles of text.
var (
	Plain   = newStyle(plain)
	Strong  = newStyle(bold)
	Quiet   = newStyle(plain.Faint(true))
	Accent  = newStyle(plain.Foreground(cyan))
	Key     = newStyle(bold.Foreground(cyan))
	Good    = newStyle(bold.Foreground(green))
	Caution = OnCaution // yellow text cannot be read on a light theme
	Bad     = newStyle(bold.Foreground(red))
)

// Styles of text on a coloured ground.
var (
	OnAccent  = newStyle(plain.Foreground(black).Background(cyan))
	OnGood    = newStyle(plain.Foreground(black).Background(green))
	OnCaution = newStyle(plain.Foreground(black).Background(yellow))
	OnBad     = newStyle(bold.Foreground(white).Background(red))
	OnCall    = newStyle(bold.Foreground(white).Background(blue))
	OnTag     = newStyle(bold.Foreground(white).Background(magenta))
)

var (
	cautionEdge = newStyle(bold.Foreground(yellow)) // for the border of a box that warns
	recorded    = newStyle(plain.Foreground(green)) // for the notice of an entry
)

var candidates = func() (styles []Style) {
	for _, colour := range []lipgloss.Color{cyan, magenta, blue, yellow, green, red} {
		styles = append(styles, newStyle(plain.Foreground(colour)))
	}
	return styles
}()

// Candidate returns the style of a candidate's bar and line.
func Candidate(v core.Vote) Style { return candidates[int(v)%len(candidates)] }
