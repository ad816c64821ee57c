// Package keymap ties keys to what they do. A screen declares each of its keys once,
// as a [Binding], and its handling, its footer and its help all read that one.
package keymap

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A Binding is a Bubbles key binding, whose help is for the footer, with longer words
// for the help page.
type Binding struct {
	key.Binding
	long key.Help
}

// Quit leaves any screen, and Help opens its help page.
var (
	Quit = Keys('q').Hint("q", "quit")
	Help = Keys('?').Hint("?", "help")
)

// keyName is how Bubbles knows a key.
type keyName input.Key

func (k keyName) String() string { return strconv.Itoa(int(k)) }

// Keys binds keys, with letters in lower case. With none, the binding only describes
// keys that are read in another way, such as those of the candidates.
func Keys(keys ...input.Key) Binding {
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = keyName(k).String()
	}
	return Binding{Binding: key.NewBinding(key.WithKeys(names...))}
}

// Hint returns the binding with words for the footer.
func (b Binding) Hint(label, does string) Binding {
	b.SetHelp(label, does)
	return b
}

// Doing returns the binding with the same label in the footer, and another meaning.
func (b Binding) Doing(does string) Binding { return b.Hint(b.Help().Key, does) }

// Explained returns the binding with lines for the help page.
func (b Binding) Explained(label string, lines ...string) Binding {
	b.long = key.Help{Key: label + strings.Repeat("\n", len(lines)-1), Desc: strings.Join(lines, "\n")}
	return b
}

// Has reports whether the key is bound, with or without Caps Lock.
func (b Binding) Has(k input.Key) bool { return key.Matches(keyName(k.Lower()), b.Binding) }

// Footer lays out as many hints as fit on a line. The last one always stays, because
// it leads to the help or out of the screen.
func Footer(width int, bindings ...Binding) string {
	hints := make([]key.Binding, len(bindings))
	for i, b := range bindings {
		hints[i] = b.Binding
	}
	view := help.Model{ShortSeparator: "   ", Styles: help.Styles{ShortKey: style.Key.Gloss()}}
	line := view.ShortHelpView(hints)
	for view.ShortSeparator = "  "; style.Width(line) > width && len(hints) > 0; {
		line = view.ShortHelpView(hints)
		before := max(len(hints)-2, 0)
		hints = slices.Delete(hints, before, before+1)
	}
	return line
}

// List lays out the bindings as the help page explains them.
func List(bindings ...Binding) []string {
	rows := make([]key.Binding, len(bindings))
	for i, b := range bindings {
		rows[i] = b.Hint(b.long.Key, b.long.Desc).Binding
	}
	view := help.Model{Styles: help.Styles{FullKey: style.Key.Gloss().PaddingRight(1)}}
	return strings.Split(view.FullHelpView([][]key.Binding{rows}), "\n")
}
