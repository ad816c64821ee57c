package serve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// serveLines gives the code, waits until the table is admitted, and then speaks line mode.
func (d *door) serveLines(ctx context.Context, s *session, keys *keyboard, table *room.Table) error {
	out, warnings := s.lines(s), s.lines(s.Stderr())
	var early earlyInput
	if code := table.Code(); code != "" {
		if s.json {
			fmt.Fprintf(out, "{\"code\": %q}\n", code)
		} else {
			fmt.Fprintf(out, "Code: %s\nGive it to the supervisor within %s, to be admitted as %s.\n", code, wording.Count(int(room.CodeLife.Minutes()), "minute"),
				wording.Safe(table.Name()))
		}
		if err := early.drop(ctx, keys, table, s); err != nil {
			return err
		}
	}
	if s.pty {
		keys.settle(ctx, s)
	}
	in, stop := keys.reader()
	defer stop()
	switch {
	case s.pty && s.json:
		in = &lineEditor{keys: in, echo: io.Discard}
	case s.pty:
		in = &lineEditor{keys: in, echo: out}
	case early.midLine:
		in = &afterLineEnd{Reader: in}
	}
	err := linemode.Run(ctx, table, linemode.Options{
		In: in, Out: out, Warnings: warnings, JSON: s.json, Typed: s.pty, HideTallies: d.HideTallies,
	})
	if err == nil && early.came && early.ended {
		return errors.New("all the input came before the table was admitted, so none of it was recorded")
	}
	return err
}

// earlyInput is what a client sent while it waited. That was meant for no ballot that the
// client had seen, so it is never recorded.
type earlyInput struct {
	came    bool
	midLine bool // it stopped within a line
	ended   bool // the input is at its end
}

// drop returns when the table is admitted, or cannot be any more.
func (e *earlyInput) drop(ctx context.Context, keys *keyboard, table *room.Table, s *session) error {
	for chunks := keys.chunks; ; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-table.Done():
			return table.Err()
		case <-table.Admitted():
			return nil
		case chunk, more := <-chunks:
			switch {
			case !more:
				chunks, e.ended = nil, true
			case s.pty && bytes.ContainsAny(chunk, string([]byte{interrupt, endOfInput})):
				return errors.New("interrupted")
			case len(chunk) > 0:
				if !e.came {
					fmt.Fprintln(s.lines(s.Stderr()), "warning: nothing is recorded until the table is admitted")
				}
				e.came, e.midLine = true, !endsLine(chunk[len(chunk)-1])
			}
		}
	}
}

func endsLine(b byte) bool { return b == '\n' || b == '\r' }

// An afterLineEnd drops the rest of a line whose start was dropped.
type afterLineEnd struct {
	io.Reader
	found bool
}

func (a *afterLineEnd) Read(p []byte) (int, error) {
	for b := make([]byte, 1); !a.found; a.found = b[0] == '\n' {
		if _, err := io.ReadFull(a.Reader, b); err != nil {
			return 0, err
		}
	}
	return a.Reader.Read(p)
}
