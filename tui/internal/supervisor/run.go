// Package supervisor is the screen of whoever runs a room. It shows what needs attention,
// the race and the tables, admits a table by its code, and opens the dialogs that put
// the record right.
package supervisor

import (
	"context"
	"errors"

	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// Options say how the room is reached, and what else its supervisor should know.
type Options struct {
	Path        string   // of the session file; "" if there is none
	SSH         string   // the address listened on; "" if the room has no network
	Web         string   // the observers' page, or ""
	Fingerprint string   // of the host key
	Notices     []string // to be read at the start
	// Coach, if set, returns a line to show while a table is at the door. A practice room
	// uses it to stand in for that table's screen.
	Coach func() string
	// NextRound, if set, is called when the supervisor closes the room in order to count the next round.
	NextRound func()
}

// Run shows the room until the supervisor chooses to close it, or the context ends. It
// returns an error if entry has stopped on a fault. The caller closes the room.
func Run(ctx context.Context, t screen.Terminal, r *room.Room, o Options) error {
	s := New(ctx, r, o)
	for {
		shown, stop := context.WithCancel(ctx)
		s.ctx, s.watching, s.forecast.running = shown, false, false
		err := screen.Run(shown, t, s)
		stop()
		if err != nil || s.closing || s.now.Failure != nil {
			return errors.Join(err, s.failure())
		}
		s.askToClose() // Ctrl+C leaves any screen at once, but this one holds up a whole room
	}
}

func (s *Screen) failure() error {
	if errors.Is(s.now.Failure, room.ErrClosed) {
		return nil
	}
	return s.now.Failure
}
