package serve

import (
	"io"
	"net"
	"path/filepath"
	"regexp"
	"runtime"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/serve/servetest"
)

var (
	must       = servetest.Must
	eventually = servetest.Eventually
	sixDigits  = regexp.MustCompile(`\d{6}`)
	noKey      = ssh.KeyboardInteractive(func(string, string, []string, []bool) ([]string, error) { panic("the host asked a question") })
)

// A testRoom is a room with its door, on loopback.
type testRoom struct {
	*room.Room
	t       *testing.T
	address string
	served  chan struct{} // closed when the door has shut
}

// openRoom lets the test change the door before it opens.
func openRoom(t *testing.T, changes ...func(*door)) *testRoom {
	return openRoomWith(t, room.Options{}, changes...)
}

func openRoomWith(t *testing.T, options room.Options, changes ...func(*door)) *testRoom {
	t.Parallel()
	e := &core.Election{
		Title: "Secret title", Rule: core.Rule{Kind: core.Relative},
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Batches:    []core.Batch{{Name: "Box", Count: 1000, Cost: 1, Weight: 1}},
	}
	core.AssignKeys(e.Candidates)
	s, err := sessions.Start(filepath.Join(t.TempDir(), "room.jsonl"), e, sessions.Options{Room: true})
	must(t, err)
	r := &testRoom{t: t, served: make(chan struct{})}
	r.Room, err = room.Open(s, options)
	must(t, err)
	l, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	r.address = l.Addr().String()
	d := newDoor(r.Room, Options{HostKey: servetest.NewKey(t)})
	for _, change := range changes {
		change(d)
	}
	go func() {
		defer close(r.served)
		if err := d.serve(l); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() {
		must(t, r.Close())
		r.awaitShut()
		must(t, s.Close())
	})
	return r
}

// awaitShut shows what every goroutine is doing if the door stays open.
func (r *testRoom) awaitShut() {
	r.t.Helper()
	select {
	case <-r.served:
	case <-time.After(servetest.Patience):
		stacks := make([]byte, 1<<20)
		r.t.Fatalf("the door does not shut:\n%s", stacks[:runtime.Stack(stacks, true)])
	}
}

func (r *testRoom) start(name string, method ssh.AuthMethod, term, command string) *servetest.Table {
	r.t.Helper()
	return servetest.Start(r.t, servetest.Connect(r.t, r.address, name, method), term, command)
}

func (r *testRoom) admit(code string) {
	r.t.Helper()
	_, err := r.Admit(code)
	must(r.t, err)
}

// seat admits a table that speaks JSON, and reads its first status.
func (r *testRoom) seat(table *servetest.Table) *servetest.Table {
	r.t.Helper()
	r.admit(table.Line(r.t).Code)
	table.Line(r.t)
	return table
}

func (r *testRoom) join(name string, method ssh.AuthMethod) *servetest.Table {
	r.t.Helper()
	return r.seat(r.start(name, method, "", "json"))
}

// admitShown admits a table by the code in its output.
func (r *testRoom) admitShown(output *servetest.Transcript) {
	r.t.Helper()
	eventually(r.t, "a code is shown", func() bool { return sixDigits.MatchString(output.String()) })
	r.admit(sixDigits.FindString(output.String()))
}

func (r *testRoom) connected() (n int) {
	for _, table := range r.Overview().Tables {
		if table.Connected {
			n++
		}
	}
	return n
}

func (r *testRoom) wantVotes(ada, ben int64) {
	r.t.Helper()
	if tally := r.Snapshot().Tally; tally.Votes[0] != ada || tally.Votes[1] != ben {
		r.t.Fatalf("the votes are %v, want [%d %d]", tally.Votes, ada, ben)
	}
}

// A cable carries one connection to the room. While it is locked, the client hears nothing.
type cable struct {
	sync.Mutex
	address string
	toHost  net.Conn
}

func (r *testRoom) newCable() *cable {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	must(r.t, err)
	c := &cable{address: l.Addr().String()}
	c.toHost, err = net.Dial("tcp", r.address)
	must(r.t, err)
	r.t.Cleanup(func() { c.toHost.Close() })
	go func() {
		defer l.Close()
		toClient, err := l.Accept()
		if err != nil {
			return
		}
		defer toClient.Close()
		go io.Copy(c.toHost, toClient)
		io.Copy(writerFunc(func(p []byte) (int, error) {
			c.Lock()
			defer c.Unlock()
			return toClient.Write(p)
		}), c.toHost)
	}()
	return c
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }
