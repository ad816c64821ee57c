package screen

import (
	"context"
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/erikgeiser/coninput"
	"golang.org/x/sys/windows"
	"golang.org/x/term"

	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// A console is the Windows console that this process runs in. It is read here rather
// than by Bubble Tea, for the reasons that [input.ConsoleDecoder] gives.
type console struct {
	in, out         *os.File
	inMode, outMode uint32 // as they were found
}

func openConsole(in, out *os.File) (*console, error) {
	c := &console{in: in, out: out}
	if err := errors.Join(windows.GetConsoleMode(handle(in), &c.inMode), windows.GetConsoleMode(handle(out), &c.outMode)); err != nil {
		return nil, fmt.Errorf("cannot use the console: %w", err)
	}
	// This also turns off selection by mouse, which would freeze the screen.
	if err := errors.Join(
		windows.SetConsoleMode(handle(in), windows.ENABLE_WINDOW_INPUT|windows.ENABLE_EXTENDED_FLAGS),
		windows.SetConsoleMode(handle(out), c.outMode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING),
	); err != nil {
		c.close()
		return nil, fmt.Errorf("this console cannot show a full screen; use --plain: %w", err)
	}
	return c, nil
}

func handle(file *os.File) windows.Handle { return windows.Handle(file.Fd()) }

func (c *console) close() {
	// These fail only for a console that has gone.
	_ = windows.SetConsoleMode(handle(c.in), c.inMode)
	_ = windows.SetConsoleMode(handle(c.out), c.outMode)
}

// teaInput keeps Bubble Tea from reading.
func (*console) teaInput() tea.ProgramOption { return tea.WithInput(nil) }

// watch sends the console's keys and sizes until the context ends.
func (c *console) watch(ctx context.Context, send func(tea.Msg)) error {
	const pollMilliseconds, mostEvents = 50, 512
	var decoder input.ConsoleDecoder
	// Send waits until the program has begun, and so has dropped the keys typed ahead.
	c.sendSize(send)
	for ctx.Err() == nil {
		event, err := windows.WaitForSingleObject(handle(c.in), pollMilliseconds)
		if err != nil {
			return input.ErrClosed
		}
		if event != windows.WAIT_OBJECT_0 || ctx.Err() != nil {
			continue
		}
		records, err := coninput.ReadNConsoleInputs(handle(c.in), mostEvents)
		if err != nil {
			return input.ErrClosed
		}
		var keys input.Keys
		for _, record := range records {
			switch e := record.Unwrap().(type) {
			case coninput.KeyEventRecord:
				keys = decoder.Append(keys, e)
			case coninput.WindowBufferSizeEventRecord:
				c.sendSize(send)
			}
		}
		if len(keys) > 0 {
			send(keys)
		}
	}
	return nil
}

// sendSize sends the size of the window, which can be less than that of its buffer.
func (c *console) sendSize(send func(tea.Msg)) {
	width, height, _ := term.GetSize(int(c.out.Fd())) // Root has a default for 0
	send(tea.WindowSizeMsg{Width: width, Height: height})
}
