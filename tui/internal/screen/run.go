package screen

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	_ "github.com/ballotroom/ballotroom/tui/internal/noquery" // before Bubble Tea starts
)

const (
	framesPerSecond = 120 // the most that Bubble Tea allows; it bounds the wait for a frame
	// numericKeypad ends application mode, in which an earlier program may have left
	// the keypad sending escape sequences.
	numericKeypad = "\x1b>"
)

// A Terminal is where a screen is shown.
type Terminal struct {
	In  io.Reader
	Out io.Writer
	// Sizes gives the size of a remote window, at the start and at each change. Closing
	// it ends the run. It is nil for a local terminal, whose size is asked of Out.
	Sizes <-chan tea.WindowSizeMsg
}

// Local returns the terminal on standard input and output.
func Local() Terminal { return Terminal{In: os.Stdin, Out: os.Stdout} }

// Run shows a screen until it asks to leave or the context ends. Whatever must
// outlive a signal or a panic, above all the session, belongs to the caller.
func Run(ctx context.Context, t Terminal, first Screen) error {
	if _, err := io.WriteString(t.Out, numericKeypad); err != nil {
		return fmt.Errorf("cannot write to the terminal: %w", err)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	root := NewRoot(first, time.Now)
	var in io.Reader = shortReader{t.In}
	if file, ok := t.In.(*os.File); ok {
		in, root.drain = input.Terminal{File: file}, func() { input.Drain(file) }
	}
	program := tea.NewProgram(root,
		tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithInput(in), tea.WithOutput(t.Out),
		tea.WithAltScreen(), tea.WithFPS(framesPerSecond),
	)
	go func() {
		defer stop()
		forwardSizes(ctx, t.Sizes, program)
	}()
	_, err := program.Run()
	if ctx.Err() != nil && !errors.Is(err, tea.ErrProgramPanic) {
		return ctx.Err()
	}
	return err
}

// forwardSizes returns when the context ends or the channel is closed.
func forwardSizes(ctx context.Context, sizes <-chan tea.WindowSizeMsg, program *tea.Program) {
	for {
		select {
		case <-ctx.Done():
			return
		case size, open := <-sizes:
			if !open {
				return
			}
			program.Send(size)
		}
	}
}

// A shortReader never fills the buffer, for the reason that [input.Terminal.Read] gives.
type shortReader struct{ io.Reader }

func (r shortReader) Read(buf []byte) (int, error) { return r.Reader.Read(buf[:max(len(buf)-1, 0)]) }
