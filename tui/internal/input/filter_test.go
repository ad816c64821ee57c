package input

import (
	"slices"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

func typed(text string) tea.Msg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)} }
func alt(r rune) tea.Msg        { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true} }

func TestFilter(t *testing.T) {
	escape, pause := tea.KeyMsg{Type: tea.KeyEscape}, tea.Msg(nil)
	for name, test := range map[string]struct {
		messages []tea.Msg
		want     []Key
	}{
		"a burst":                   {[]tea.Msg{typed("up1")}, []Key{'u', 'p', '1'}},
		"a vote after a sequence":   {[]tea.Msg{alt('['), typed("15~2")}, []Key{Stray, Stray, '2'}},
		"a vote after Esc":          {[]tea.Msg{escape, typed("1")}, []Key{Escape, '1'}},
		"a vote long after Alt+[":   {[]tea.Msg{alt('['), pause, typed("1")}, []Key{Stray, '1'}},
		"a sequence that ends late": {[]tea.Msg{alt('['), pause, typed("15~")}, []Key{Stray, Stray}},
		"a reply that ends late":    {[]tea.Msg{alt(']'), pause, typed("11;rgb:12")}, []Key{Stray, Stray}},
		"full-width digits":         {[]tea.Msg{typed("０１９")}, []Key{'0', '1', '9'}},
		"a console's keys":          {[]tea.Msg{Keys{'ł', Insert}}, []Key{'ł', Insert}},
		"Ctrl+C inside a reply":     {[]tea.Msg{alt(']'), tea.KeyMsg{Type: tea.KeyCtrlC}}, []Key{Stray, Interrupt}},
		"the keypad's Enter":        {[]tea.Msg{tea.KeyMsg{Type: tea.KeyCtrlJ}}, []Key{Enter}},
		"a vote after ESC O M":      {[]tea.Msg{alt('O'), typed("M"), typed("1")}, []Key{Stray, Stray, '1'}},
		"an old mouse report":       {[]tea.Msg{alt('['), typed("M"), typed(" 12")}, []Key{Stray, Stray, Stray}},
		"a window's size":           {[]tea.Msg{tea.WindowSizeMsg{}}, nil},
	} {
		var f Filter
		var got []Key
		now := time.Unix(1, 0)
		for _, msg := range test.messages {
			if msg == pause {
				now = now.Add(2 * sequenceTimeout)
			}
			got = append(got, f.Keys(msg, now)...)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}

func TestKeysDoNotKeepAnUnfinishedSequenceAlive(t *testing.T) {
	for _, introducer := range "[]P" {
		var f Filter
		now := time.Unix(1, 0)
		keys := f.Keys(alt(introducer), now)
		for range 4 {
			now = now.Add(sequenceTimeout / 4)
			keys = f.Keys(typed("1"), now)
		}
		if !slices.Equal(keys, []Key{'1'}) {
			t.Errorf("a second after Alt+%c, a key gives %v", introducer, keys)
		}
	}
}
