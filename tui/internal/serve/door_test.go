package serve

import (
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/tui/internal/serve/servetest"
)

func TestEchoAndAnswersNeverWriteAtOnce(t *testing.T) {
	var writing, overlaps atomic.Int32
	s, channel := &session{pty: true}, writerFunc(func(p []byte) (int, error) {
		overlaps.Add(writing.Add(1) - 1)
		time.Sleep(100 * time.Microsecond)
		writing.Add(-1)
		return len(p), nil
	})
	var writers sync.WaitGroup
	for _, w := range []io.Writer{s.lines(channel), s.lines(channel)} {
		writers.Go(func() {
			for range 50 {
				fmt.Fprintln(w, "text")
			}
		})
	}
	if writers.Wait(); overlaps.Load() > 0 {
		t.Errorf("%d writes overlapped", overlaps.Load())
	}
}

func TestManyLinesPastedAtADumbTerminalAreAllAnswered(t *testing.T) {
	r := openRoom(t)
	table := r.start("one", noKey, "dumb", "")
	output := table.Watch()
	r.admitShown(output)
	output.Await(t, "Ada")
	table.Type(t, strings.Repeat(":status\r", 100)+"2\r:quit\r")
	wantEnd(t, table, exitLeft, "")
	r.wantVotes(0, 1)
}

// atScreen admits a table with a terminal, and takes it past its gate.
func (r *testRoom) atScreen(name string, method ssh.AuthMethod) (*servetest.Table, *servetest.Transcript) {
	table := r.start(name, method, "xterm", "")
	output := table.Watch()
	r.admitShown(output)
	output.Await(r.t, "READY TO COUNT")
	table.Type(r.t, "\r")
	output.Await(r.t, "Ben")
	return table, output
}

func TestAPasteWithNoEndSwallowsNoLaterVote(t *testing.T) {
	r := openRoom(t)
	table, output := r.atScreen("one", noKey)
	table.Type(t, "\x1b[200~"+strings.Repeat("1", 200<<10))
	output.Await(t, "Pasted text was ignored")
	eventually(t, "a key is a vote again", func() bool {
		table.Type(t, "2")
		time.Sleep(300 * time.Millisecond)
		return r.Snapshot().Entries > 0
	})
	if votes := r.Snapshot().Tally.Votes; votes[0] != 0 {
		t.Errorf("the paste cast %d votes", votes[0])
	}
}

func TestADeadLinkDoesNotLookLikeALiveCount(t *testing.T) {
	r, key := openRoom(t), ssh.PublicKeys(servetest.NewKey(t))
	table, output := r.atScreen("one", key)
	table.Type(t, "2")
	output.Await(t, "Recorded: #1 Ben")
	shown := func(more string) []string {
		terminal := vt.NewEmulator(80, 24)
		defer terminal.Close()
		terminal.WriteString(output.String() + more)
		return strings.Split(terminal.String(), "\n")
	}
	top := shown("")[0]
	eventually(t, "the sign of life moves", func() bool { return shown("")[0] != top })
	if after := strings.Join(shown("Connection to 127.0.0.1 closed by remote host.\r\n"), "\n"); strings.Contains(after, "✓") || !strings.Contains(after, "OPEN NEXT") {
		t.Errorf("ssh's last words leave:\n%s", after)
	}

	r.start("one", key, "xterm", "").Watch().Await(t, "The last ballot recorded here was ballot 1 of bundle 1 (Ben).")
	r.start("one", key, "dumb", "").Watch().Await(t, "The last ballot recorded here was ballot 1 of bundle 1 (Ben).")
}

// An interruptedKey is offered, and then its client leaves, as at Ctrl+C on a passphrase prompt.
type interruptedKey struct {
	ssh.Signer
	socket net.Conn
}

func (k interruptedKey) Sign(io.Reader, []byte) (*ssh.Signature, error) {
	return nil, errors.Join(errors.New("interrupted"), k.socket.Close())
}

func TestAKeyStaysRememberedThroughAJoinWithoutIt(t *testing.T) {
	var d *door
	r, key := openRoom(t, func(opened *door) { d = opened }), servetest.NewKey(t)
	r.join("one", ssh.PublicKeys(key))
	socket, err := net.Dial("tcp", r.address)
	must(t, err)
	config := &ssh.ClientConfig{User: "one", Auth: []ssh.AuthMethod{ssh.PublicKeys(interruptedKey{key, socket})}, HostKeyCallback: ssh.InsecureIgnoreHostKey()}
	if _, _, _, err := ssh.NewClientConn(socket, r.address, config); err == nil {
		t.Fatal("the interrupted client logged in")
	}
	eventually(t, "the host has seen it leave", func() bool { d.mu.Lock(); defer d.mu.Unlock(); return len(d.links) == 1 })
	if line := r.start("one", ssh.PublicKeys(key), "", "json").Line(t); line.Code != "" {
		t.Error("the join after the interruption was keyless")
	}
	r.join("one", noKey)
	if line := r.start("one", ssh.PublicKeys(key), "", "json").Line(t); line.Code != "" {
		t.Error("admitting a client with no key erased the table's")
	}
}

func TestOneComputerCannotFillTheDoor(t *testing.T) {
	r := openRoom(t, func(d *door) { d.waiting, d.codeRate = 2, 0 })
	client := servetest.Connect(t, r.address, "one", noKey)
	servetest.Start(t, client, "", "json").Line(t)
	wantEnd(t, servetest.Start(t, client, "", "json"), exitFailed, "a table waiting already")
	r.start("two", noKey, "", "json").Line(t)
	wantEnd(t, r.start("three", noKey, "", "json"), exitFailed, "too often")
}

func TestTheBusiestAddressGivesWay(t *testing.T) {
	d := newDoor(nil, Options{})
	d.waiting = 3
	linkFrom := func(address string) *link {
		socket, _ := net.Pipe()
		l := &link{socket: socket, address: address, opened: time.Unix(int64(len(d.links)), 0), limits: d.limits}
		d.links[l] = true
		return l
	}
	isCut := func(l *link) bool { return l.socket.SetDeadline(time.Time{}) != nil }
	clerk, first, second, third := linkFrom("clerk"), linkFrom("flood"), linkFrom("flood"), linkFrom("flood")
	for _, l := range []*link{clerk, first, second, third} {
		must(t, d.queue.enter(l))
	}
	if isCut(clerk) || !isCut(first) || isCut(second) {
		t.Error("a waiting place was not taken from the flood's oldest")
	}
	first.admitted.Store(true)
	if d.makeRoomFor(&link{address: "flood"}) || !d.makeRoomFor(&link{address: "newcomer"}) || !isCut(second) || isCut(clerk) {
		t.Error("a connection was not taken from the flood's oldest stranger, for a newcomer only")
	}
}
