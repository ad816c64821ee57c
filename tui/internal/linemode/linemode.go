// Package linemode runs a count on lines of text, for a screen reader, a script or
// another program. Package protocol has the language, and docs/line-mode.md the contract.
package linemode

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ballotroom/ballotroom/core"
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
	Typed       bool
	HideTallies bool // until the verdict
}

// Run answers each line of the input until it ends or says ":quit", or the context
// ends. An error says how much of the input was recorded. If the count is a [live.Table],
// Run also ends with it, and returns its reason.
func Run(ctx context.Context, count live.Count, o Options) error {
	c := newConversation(count, o)
	if table, shared := count.(live.Table); shared {
		c.table = table
		return c.run(ctx, table.Changed(), table.Done(), table.Err)
	}
	return c.run(ctx, nil, nil, nil)
}

// A conversation is one run of line mode.
type conversation struct {
	Options
	count      live.Count
	table      live.Table        // the count, if it is a table's
	supervisor *supervisor       // the count, if it is the supervisor's
	shown      sessions.Snapshot // the last one printed
	asked      *sessions.Ballot  // the ballot that the next vote answers
	printer    Printer
	copyWatch  wording.CopyWatch
}

func newConversation(count live.Count, o Options) *conversation {
	return &conversation{Options: o, count: count, printer: Printer{Out: o.Out, JSON: o.JSON, Prompts: true, HideTallies: o.HideTallies}}
}

// run is the loop of a desk, a table and the supervisor alike. A desk has no channels.
func (c *conversation) run(ctx context.Context, changed, ended <-chan struct{}, why func() error) error {
	if err := c.printer.Start(c.refresh()); err != nil {
		return err
	}
	if c.supervisor != nil {
		if err := c.printer.note(c.supervisor.joinText()); err != nil {
			return err
		}
	}
	if c.JSON {
		changed = nil // a program gets one status for each line, and no other
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	lines := ReadLines(ctx, c.In)
	for number := 1; ; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ended:
			return why()
		case <-changed:
			if err := c.tellNews(); err != nil {
				return err
			}
		case line, more := <-lines:
			if !more {
				return nil
			}
			if done, err := c.answer(number, line); done || err != nil {
				return err
			}
			number++
		}
	}
}

func (c *conversation) refresh() sessions.Snapshot {
	c.shown = c.count.Snapshot()
	c.asked = c.shown.Next
	if news := c.copyWatch.News(c.shown.Copy); news != "" && !c.JSON {
		c.warn(news)
	}
	return c.shown
}

// tellNews prints, unasked, what a person must not miss: a table at the door, a verdict, or
// a bundle for a table that had none. A ballot that was asked for stays the one asked for,
// so that a line already on its way cannot land on another.
func (c *conversation) tellNews() error {
	now := c.count.Snapshot()
	if c.supervisor != nil {
		if err := c.printer.note(c.supervisor.visitorsText(false) + c.supervisor.duesText(false)); err != nil {
			return err
		}
	}
	newVerdict := fmt.Sprint(now.Outcome) != fmt.Sprint(c.shown.Outcome) || wording.VerdictChange(c.shown.Status, now.Status) != ""
	if c.asked == nil && now.Next != nil {
		c.asked = now.Next
	} else if !newVerdict {
		return nil
	}
	if c.shown = now; c.asked == now.Next {
		return c.printer.Print(nil, now.Status)
	}
	text := c.printer.narrator.Tell(nil, now.Status)
	if now.Contests == nil && now.Sample == nil || now.Outcome != nil {
		text += "If you have opened the ballot last asked for, enter it.\n"
	}
	return c.printer.note(text)
}

// answer enters one line, and prints what came of it.
func (c *conversation) answer(number int, line Line) (done bool, err error) {
	switch record, refusal := c.enter(line); {
	case refusal == nil:
		if warning := protocol.StackWarning(c.shown.Election, line.Text, record); warning != "" && !c.JSON {
			c.warn(warning)
		}
		if err := c.printer.Print(record, c.refresh().Status); err != nil {
			return true, fmt.Errorf("%w; input line %d is the last one recorded", err, number)
		}
		return false, nil
	case errors.Is(refusal, protocol.ErrTake) && c.table != nil:
		c.table.Resume()
		return false, c.printer.Print(nil, c.refresh().Status)
	case errors.Is(refusal, protocol.ErrStatus):
		return false, c.recap()
	case errors.Is(refusal, protocol.ErrQuit) && c.JSON:
		return true, c.printer.Print(nil, c.refresh().Status)
	case errors.Is(refusal, protocol.ErrQuit):
		return true, nil
	case errors.Is(refusal, sessions.ErrDecided) && c.table == nil:
		return c.refuse(number, fmt.Errorf("%w; :continue goes on to a full count", refusal))
	default:
		return c.refuse(number, refusal)
	}
}

// recap answers ":status".
func (c *conversation) recap() error {
	s := c.refresh().Status
	if err := c.printer.Recap(s); err != nil || c.JSON {
		return err
	}
	switch {
	case c.supervisor != nil:
		o := c.supervisor.overview
		return c.printer.note(protocol.TablesText(o) + protocol.DisputeText(s, o.Unsettled) + c.supervisor.visitorsText(true) + c.supervisor.duesText(true))
	case c.table == nil && s.Disputes > 0:
		return c.printer.note(protocol.DisputeText(s, c.count.Ledger().Bundles))
	}
	return nil
}

var errUnattended = errors.New("a second count is due, which a list of votes cannot answer; go on at a terminal, or with --json")

func (c *conversation) enter(line Line) (*sessions.Record, error) {
	if line.Err != nil {
		return nil, line.Err
	}
	event, err := protocol.Parser{Election: c.shown.Election, ContestsOf: c.contestsOf}.Parse(line.Text)
	isBallot := event.Kind == sessions.Vote || event.Kind == sessions.Stack
	switch {
	case err != nil:
		return nil, err
	case event.Kind == sessions.Admit && c.supervisor == nil:
		return nil, errors.New("only the supervisor of a room admits tables")
	case isBallot && c.asked != nil && c.asked.Second && !c.JSON && !c.Typed:
		return nil, errUnattended // the rest of the list would be taken for second readings
	}
	event.Shown = c.asked
	return c.count.Record(event)
}

// contestsOf returns the contests on the papers that an event is about.
func (c *conversation) contestsOf(about sessions.Event) core.ContestSet {
	e := c.shown.Election
	if about.Entry == 0 && about.Bundle == 0 {
		if c.asked != nil {
			return e.ContestsIn(c.asked.Batch)
		}
		return e.AllContests()
	}
	for _, entry := range c.count.Ledger().Entries {
		if entry.Record.Entry == about.Entry || about.Entry == 0 && entry.Record.Bundle == about.Bundle {
			return e.ContestsIn(entry.Batch)
		}
	}
	return e.AllContests()
}

const stoppedAtLine = "The lines before it are recorded. It and the lines after it are not, so resume with those only."

// refuse reports a line that was not recorded, and whether the count ends there.
func (c *conversation) refuse(number int, refusal error) (done bool, err error) {
	placed := fmt.Errorf("input line %d: %w", number, refusal)
	fatal := errors.Is(refusal, sessions.ErrNotRecorded) || errors.Is(refusal, errInput)
	switch {
	case c.JSON && fatal:
		return true, errors.Join(placed, c.printer.writeJSON(c.refresh().Status, nil, refusal.Error()))
	case c.JSON:
		return false, c.printer.writeJSON(c.refresh().Status, nil, refusal.Error())
	case errors.Is(refusal, protocol.ErrEmpty):
		c.warn(placed.Error())
		return false, nil
	case fatal || !c.Typed && c.supervisor == nil: // a mistyped code must not close the room
		return true, fmt.Errorf("%w\n%s", placed, stoppedAtLine)
	}
	c.warn("not recorded: " + refusal.Error())
	return false, c.printer.Print(nil, c.refresh().Status)
}

func (c *conversation) warn(text string) { fmt.Fprintln(c.Warnings, "warning:", wording.Safe(text)) }
