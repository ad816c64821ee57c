// Package tui holds the full-screen faces of ballotroom, one file a screen. Each
// exported function takes over the terminal on standard input and output until
// the user leaves or the context ends.
package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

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

// run shows a screen. Whatever must outlive a signal or a panic, above all the
// session, belongs to the caller.
func run(ctx context.Context, first screen) error {
	if _, err := io.WriteString(os.Stdout, numericKeypad); err != nil {
		return fmt.Errorf("cannot write to the terminal: %w", err)
	}
	root := newRoot(first)
	root.drain = func() { input.Drain(os.Stdin) }
	_, err := tea.NewProgram(root,
		tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithInput(input.Terminal{File: os.Stdin}),
		tea.WithAltScreen(), tea.WithFPS(framesPerSecond),
	).Run()
	if ctx.Err() != nil && !errors.Is(err, tea.ErrProgramPanic) {
		return ctx.Err()
	}
	return err
}
