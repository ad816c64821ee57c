// Package noquery stops Bubble Tea from asking the terminal for its background
// colour. Bubble Tea asks in its own init function, which eats keys typed ahead
// and takes five seconds on a terminal that does not answer.
//
// Go initialises ready packages in the order of their import paths, so this works
// while the package imports only Lip Gloss and its path sorts before Bubble Tea's.
package noquery

import "github.com/charmbracelet/lipgloss"

// The palette is the 16 ANSI colours, which suit both backgrounds, so the answer
// given here is never used.
func init() { lipgloss.SetHasDarkBackground(true) }
