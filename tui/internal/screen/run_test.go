package screen

import (
	"context"
	"errors"
	"io"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// An echo passes on the keys that it gets.
type echo struct {
	NoticeBar
	keys chan input.Key
}

func (e *echo) Press(p input.Press) Reply { e.keys <- p.Key; return Reply{} }
func (e *echo) View(int, int) []string    { return nil }

func TestRemoteTerminalsRunSideBySideUntilTheirSizesClose(t *testing.T) {
	ended := make(chan error)
	var windows []chan tea.WindowSizeMsg
	for _, key := range "12" {
		in, typed := io.Pipe()
		defer typed.Close()
		shown, sizes := &echo{keys: make(chan input.Key)}, make(chan tea.WindowSizeMsg)
		windows = append(windows, sizes)
		go func() { ended <- Run(t.Context(), Terminal{In: in, Out: io.Discard, Sizes: sizes}, shown) }()
		for range 2 { // the second is taken once the first has been delivered
			sizes <- tea.WindowSizeMsg{Width: 80, Height: 24}
		}
		go io.WriteString(typed, string(key))
		if got := <-shown.keys; got != input.Key(key) {
			t.Errorf("the screen got %c, want %c", got, key)
		}
	}
	for _, sizes := range windows {
		close(sizes)
		if err := <-ended; !errors.Is(err, context.Canceled) {
			t.Errorf("the run ended with %v", err)
		}
	}
}
