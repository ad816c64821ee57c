package screen

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	_ "github.com/ballotroom/ballotroom/tui/internal/noquery" // before Bubble Tea starts
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const (
	framesPerSecond = 120 // the most that Bubble Tea allows; it bounds the wait for a frame

	// An earlier program may have left the keypad sending escape sequences. And a row
	// that wrapped would scroll the screen, leaving an old ballot beside the new.
	enterModes = ansi.KeypadNumericMode + ansi.ResetModeAutoWrap
	leaveModes = ansi.SetModeAutoWrap
)

// A Terminal is where a screen is shown.
type Terminal struct {
	In      io.Reader
	Out     io.Writer
	Profile display.Profile
	// Sizes gives the size of a remote window, at the start and at each change. Closing
	// it ends the run. It is nil for a local terminal, whose size is asked of Out.
	Sizes <-chan tea.WindowSizeMsg
}

// Local returns the terminal on standard input and output.
func Local() Terminal { return Terminal{In: os.Stdin, Out: os.Stdout, Profile: display.Local()} }

// Run shows a screen until it asks to leave, the context ends, or the terminal's
// input does, which is [input.ErrClosed]. Whatever must outlive a signal or a panic,
// above all the session, belongs to the caller.
func Run(ctx context.Context, t Terminal, first Screen) error {
	style.AlwaysRender()
	root := NewRoot(first, time.Now)
	root.profile = t.Profile
	if t.Sizes != nil {
		return runRemote(ctx, t, root)
	}
	keyboard, watch := tea.WithInput(input.Reader(t.In)), t.forwardSizes
	if t.In == os.Stdin && t.Out == os.Stdout {
		local, err := openConsole(os.Stdin, os.Stdout)
		if err != nil {
			return err
		}
		defer local.close()
		keyboard, watch = local.teaInput(), local.watch
		root.drain = func() { input.Drain(os.Stdin) }
	}
	if _, err := io.WriteString(t.Out, enterModes); err != nil {
		return fmt.Errorf("cannot write to the terminal: %w", err)
	}
	defer io.WriteString(t.Out, leaveModes) // this fails only if the terminal has gone
	return runProgram(ctx, root, watch, keyboard, tea.WithOutput(t.Out), tea.WithAltScreen(), tea.WithFPS(framesPerSecond))
}

// runProgram runs Bubble Tea beside a watcher of the terminal, whose end is the program's too.
func runProgram(ctx context.Context, model tea.Model, watch func(context.Context, func(tea.Msg)) error, options ...tea.ProgramOption) error {
	var watcher sync.WaitGroup
	defer watcher.Wait() // or it could take a key that is meant for the next screen
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	program := tea.NewProgram(model, append(options, tea.WithContext(running), tea.WithoutSignalHandler())...)
	watcher.Go(func() { stop(watch(running, program.Send)) })
	switch _, err := program.Run(); {
	case errors.Is(err, tea.ErrProgramPanic):
		return err
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, input.ErrClosed):
		return input.ErrClosed
	case err != nil && running.Err() != nil:
		return context.Cause(running)
	default:
		return err
	}
}

// forwardSizes returns when the context ends or the channel is closed.
func (t Terminal) forwardSizes(ctx context.Context, send func(tea.Msg)) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case size, open := <-t.Sizes:
			if !open {
				return context.Canceled
			}
			send(size)
		}
	}
}
