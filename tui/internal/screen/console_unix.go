//go:build unix

package screen

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/term"

	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// A console is the terminal that this process runs in. While the process is stopped,
// a shell takes the terminal and changes its modes, so they must be set again.
type console struct {
	in, out *os.File
	signals chan os.Signal
}

func openConsole(in, out *os.File) (*console, error) {
	c := &console{in: in, out: out, signals: make(chan os.Signal, 4)}
	signal.Notify(c.signals, syscall.SIGTSTP, syscall.SIGCONT)
	return c, nil
}

func (c *console) close() { signal.Stop(c.signals) }

func (c *console) teaInput() tea.ProgramOption { return tea.WithInput(input.Reader(c.in)) }

// watch handles job control until the context ends.
func (c *console) watch(ctx context.Context, send func(tea.Msg)) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case received := <-c.signals:
			over := make(chan struct{})
			send(tea.Exec(suspension{c, received == syscall.SIGTSTP}, func(error) tea.Msg {
				close(over)
				return resumedMsg{}
			})())
			select {
			case <-ctx.Done():
			case <-over:
			}
		}
	}
}

// A suspension is a [tea.ExecCommand]: Bubble Tea gives up the terminal, runs it,
// and sets the terminal up afresh.
type suspension struct {
	*console
	stop bool // if not, the process has been stopped and continued already
}

func (s suspension) Run() error {
	_, _ = io.WriteString(s.out, leaveModes) // a terminal that has gone is noticed by its reader
	if s.stop && syscall.Kill(os.Getpid(), syscall.SIGSTOP) == nil {
		for <-s.signals != syscall.SIGCONT {
		}
	}
	// What was typed at the shell is no vote. A part of a line can be read only in raw mode.
	fd := int(s.in.Fd())
	modes, err := term.MakeRaw(fd)
	if err != nil {
		return err
	}
	input.Drain(s.in)
	_, _ = io.WriteString(s.out, enterModes)
	return term.Restore(fd, modes)
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}
