package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The exit statuses of a client's ssh.
const (
	exitLeft     = 0
	exitFailed   = 1
	exitClosed   = 3
	exitRemoved  = 4
	exitReplaced = 5
	exitExpired  = 6
)

// visit is a table's whole time in the room, from the door to its last words.
func (d *door) visit(ctx context.Context, s *session) {
	s.link.addTables(1)
	defer s.link.addTables(-1)
	go s.link.keepAlive(ctx, s.conn)

	status := d.seat(ctx, s)
	// These fail only for a client that has gone.
	_, _ = s.SendRequest("exit-status", false, gossh.Marshal(struct{ Status uint32 }{status}))
	_ = s.CloseWrite()
	_ = s.Close()
}

// seat brings the client to the door, and serves it in the way that suits its terminal.
func (d *door) seat(ctx context.Context, s *session) (status uint32) {
	defer func() {
		if cause := recover(); cause != nil {
			status = s.end(fmt.Errorf("this table stopped on a fault in the program (%v)", cause))
		}
	}()
	table, err := d.room.Join(s.conn.User(), s.key)
	if err != nil {
		return s.end(err)
	}
	defer table.Leave()
	if err := d.wait(s.link, table); err != nil {
		return s.end(err)
	}
	// The supervisor sees a lost link at once, even while the table waits to write.
	defer context.AfterFunc(ctx, table.Leave)()
	defer s.link.cutAfter(table.Done())()

	keys, profile := listen(ctx, s), display.Detect(s.term, s.environ)
	if !s.pty || s.json || profile.LinesOnly {
		return s.end(d.serveLines(ctx, s, keys, table))
	}
	keys.settle(ctx, s)
	in, stop := keys.reader()
	defer stop()
	terminal := screen.Terminal{In: in, Out: s.lines(s), Profile: profile, Sizes: s.sizes}
	err = d.showTable(ctx, terminal, table, desk.Options{HideTallies: d.HideTallies, NoHoldGuard: d.NoHoldGuard})
	if err != nil && !errors.Is(err, input.ErrClosed) {
		return s.end(err)
	}
	return exitStatus(table.Err()) // the screen has had the last word
}

// wait holds a waiting place for the table, if it needs one, until it is admitted or gone.
func (d *door) wait(l *link, table *room.Table) error {
	if table.Code() == "" {
		l.admitted.Store(true)
		return nil
	}
	if err := d.queue.enter(l); err != nil {
		return err
	}
	go func() {
		defer d.queue.leave(l)
		select {
		case <-table.Admitted():
			l.admitted.Store(true)
		case <-table.Done():
		}
	}()
	return nil
}

// end tells the client why its table has ended, unless it left, and returns its exit status.
func (s *session) end(why error) uint32 {
	if why != nil {
		s.say(why.Error())
	}
	return exitStatus(why)
}

func exitStatus(why error) uint32 {
	switch {
	case why == nil:
		return exitLeft
	case errors.Is(why, room.ErrClosed):
		return exitClosed
	case errors.Is(why, room.ErrRemoved):
		return exitRemoved
	case errors.Is(why, room.ErrReplaced):
		return exitReplaced
	case errors.Is(why, room.ErrExpired):
		return exitExpired
	}
	return exitFailed
}

// say writes to the client's standard error, as the program does to its own.
func (s *session) say(words string) {
	fmt.Fprintln(s.lines(s.Stderr()), "ballotroom:", wording.Safe(words))
}

// lines returns a writer for lines of text, which any goroutine may use. A client with a pty has
// put its terminal in raw mode, where a new line needs a carriage return.
func (s *session) lines(w io.Writer) io.Writer {
	if s.pty {
		w = ssh.NewPtyWriter(w)
	}
	return lockedWriter{&s.writing, w}
}

// A lockedWriter takes turns with the session's other writers. Two writes at once would corrupt
// an SSH channel, and the echo of typed keys runs beside the answers to them.
type lockedWriter struct {
	mu *sync.Mutex
	to io.Writer
}

func (w lockedWriter) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.to.Write(p)
}
