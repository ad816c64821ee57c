// Package linemode runs a count on lines of text, for a screen reader, a script or
// another program. Package protocol has the language, and docs/line-mode.md the contract.
package linemode

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Options say where the lines come from and go to.
type Options struct {
	In       io.Reader
	Out      io.Writer
	Warnings io.Writer // for plain text only; JSON has a refusal in its status
	JSON     bool
	// Typed is for a person who reads each answer. Otherwise a refused line ends a count
	// in plain text, since the votes after it would land on the wrong ballots.
	Typed bool
}

// Run answers each line of the input until it ends or says ":quit", or the context
// ends. An error says how much of the input was recorded.
func Run(ctx context.Context, count live.Count, o Options) error {
	c := &conversation{Options: o, count: count, printer: Printer{Out: o.Out, JSON: o.JSON, Prompts: true}}
	if err := c.printer.Start(c.refresh()); err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	lines := ReadLines(ctx, o.In)
	for number := 1; ; number++ {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case line, more := <-lines:
			if !more {
				return nil
			}
			if done, err := c.answer(number, line); done || err != nil {
				return err
			}
		}
	}
}

// A conversation is one run of line mode.
type conversation struct {
	Options
	count   live.Count
	shown   sessions.Snapshot // the last one printed
	printer Printer
}

func (c *conversation) refresh() sessions.Snapshot {
	c.shown = c.count.Snapshot()
	return c.shown
}

// answer enters one line, and prints what came of it.
func (c *conversation) answer(number int, line Line) (done bool, err error) {
	switch record, refusal := c.enter(line); {
	case refusal == nil:
		if err := c.printer.Print(record, c.refresh().Status); err != nil {
			return true, fmt.Errorf("%w; input line %d is the last one recorded", err, number)
		}
		return false, nil
	case errors.Is(refusal, protocol.ErrStatus):
		return false, c.printer.Recap(c.refresh().Status)
	case errors.Is(refusal, protocol.ErrQuit) && c.JSON:
		return true, c.printer.Print(nil, c.refresh().Status)
	case errors.Is(refusal, protocol.ErrQuit):
		return true, nil
	case errors.Is(refusal, sessions.ErrDecided):
		return c.refuse(number, fmt.Errorf("%w; :continue goes on to a full count", refusal))
	default:
		return c.refuse(number, refusal)
	}
}

func (c *conversation) enter(line Line) (*sessions.Record, error) {
	if line.Err != nil {
		return nil, line.Err
	}
	event, err := protocol.Parse(c.shown.Election, line.Text)
	if err != nil {
		return nil, err
	}
	return c.count.Record(event)
}

const stoppedAtLine = "The lines before it are recorded. It and the lines after it are not, so resume with those only."

// refuse reports a line that was not recorded, and whether the count ends there.
func (c *conversation) refuse(number int, refusal error) (done bool, err error) {
	placed := fmt.Errorf("input line %d: %w", number, refusal)
	fatal := errors.Is(refusal, sessions.ErrNotRecorded) || errors.Is(refusal, errInput)
	switch {
	case c.JSON && fatal:
		return true, errors.Join(placed, c.printer.writeJSON(c.refresh().Status, refusal.Error()))
	case c.JSON:
		return false, c.printer.writeJSON(c.refresh().Status, refusal.Error())
	case errors.Is(refusal, protocol.ErrEmpty):
		c.warn(placed.Error())
		return false, nil
	case fatal || !c.Typed:
		return true, fmt.Errorf("%w\n%s", placed, stoppedAtLine)
	}
	c.warn("not recorded: " + refusal.Error())
	return false, c.printer.Print(nil, c.refresh().Status)
}

func (c *conversation) warn(text string) { fmt.Fprintln(c.Warnings, "warning:", wording.Safe(text)) }
