package serve

import (
	"context"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/serve/servetest"
)

func TestNothingButATableIsServed(t *testing.T) {
	r := openRoom(t, func(d *door) { d.sessions = 2 })
	client := servetest.Connect(t, r.address, "one", noKey)
	session, err := client.NewSession()
	must(t, err)
	if session.Start("ls") == nil || session.Start("json; ls") == nil || session.RequestSubsystem("sftp") == nil {
		t.Error("a command was accepted")
	}
	for _, request := range []string{"auth-agent-req@openssh.com", "x11-req"} {
		if granted, err := session.SendRequest(request, true, nil); granted || err != nil {
			t.Errorf("%s: got %v, %v", request, granted, err)
		}
	}
	if session.Setenv("LANG", strings.Repeat("x", mostSetting)) == nil {
		t.Error("a long variable was kept")
	}
	if _, err := client.Dial("tcp", r.address); err == nil {
		t.Error("a port was forwarded")
	}
	if _, err := client.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a port was opened")
	}
	if visitors := r.Overview().Visitors; len(visitors) > 0 {
		t.Errorf("%v came to the door", visitors)
	}
	r.seat(servetest.Start(t, client, "", "json"))
	if _, err := client.NewSession(); err == nil {
		t.Error("a third session was opened")
	}
}

func TestConnectionsAreLimited(t *testing.T) {
	r := openRoom(t, func(d *door) { d.connections = 1 })
	first := servetest.Connect(t, r.address, "one", noKey)
	if _, err := servetest.Dial(r.address, "two", noKey); err == nil {
		t.Error("a second connection was taken")
	}
	first.Close()
	eventually(t, "there is room again", func() bool {
		client, err := servetest.Dial(r.address, "two", noKey)
		return err == nil && client.Close() == nil
	})
}

func TestASilentConnectionIsCut(t *testing.T) {
	r := openRoom(t, func(d *door) { d.handshake = 50 * time.Millisecond })
	conn, err := net.Dial("tcp", r.address)
	must(t, err)
	defer conn.Close()
	must(t, conn.SetDeadline(time.Now().Add(servetest.Patience)))
	_, err = io.ReadAll(conn)
	must(t, err)
}

func TestAnUnusedConnectionIsCut(t *testing.T) {
	r := openRoom(t, func(d *door) { d.unused = 50 * time.Millisecond })
	var client *ssh.Client
	eventually(t, "a handshake ends before the cut", func() bool {
		client, _ = servetest.Dial(r.address, "one", noKey)
		return client != nil
	})
	defer client.Close()
	eventually(t, "it is cut", func() bool { _, _, err := client.SendRequest(keepalive, true, nil); return err != nil })
}

func TestALongLineEndsTheTable(t *testing.T) {
	r := openRoom(t)
	table := r.join("one", noKey)
	table.Type(t, strings.Repeat("1", 65<<10))
	wantEnd(t, table, exitFailed, "64 KB")
}

func TestACutLinkKeepsItsBundleAndFinishesNoLine(t *testing.T) {
	r := openRoom(t)
	key, cable := ssh.PublicKeys(servetest.NewKey(t)), r.newCable()
	table := r.seat(servetest.Start(t, servetest.Connect(t, cable.address, "one", key), "", "json"))
	bundle := table.Ask(t, "1").Next.Bundle
	table.Type(t, ":status\n2")
	table.Line(t)
	cable.toHost.Close()
	eventually(t, "the table is lost", func() bool { return r.connected() == 0 })
	if line := r.start("one", key, "", "json").Line(t); line.Next.Bundle != bundle {
		t.Errorf("it came back to bundle %d, want %d", line.Next.Bundle, bundle)
	}
	r.wantVotes(1, 0)
}

func TestKeepalivesFindADeadLinkAndSpareAQuietOne(t *testing.T) {
	r := openRoom(t, func(d *door) { d.ping, d.silence = 50*time.Millisecond, 2*time.Second })
	quiet, cable := r.join("quiet", noKey), r.newCable()
	r.seat(servetest.Start(t, servetest.Connect(t, cable.address, "dead", noKey), "", "json"))
	cable.Lock()
	defer cable.Unlock()
	eventually(t, "a table is lost", func() bool { return r.connected() == 1 })
	quiet.Ask(t, "1")
	r.wantVotes(1, 0)
}

func TestAFrozenClientHoldsUpNobody(t *testing.T) {
	writing := make(chan struct{})
	r := openRoom(t, func(d *door) {
		d.silence, d.farewell = time.Hour, time.Second
		d.showTable = func(_ context.Context, t screen.Terminal, _ live.Table, _ desk.Options) error {
			close(writing)
			_, err := t.Out.Write(make([]byte, 4<<20)) // more than SSH lets through unread
			return err
		}
	})
	cable := r.newCable()
	servetest.Start(t, servetest.Connect(t, cable.address, "frozen", noKey), "xterm", "")
	select {
	case <-writing:
	case <-time.After(servetest.Patience):
		t.Fatal("the table never started")
	}
	cable.Lock()
	defer cable.Unlock()

	other := r.join("other", noKey)
	for range 5 {
		other.Ask(t, "1")
	}
	r.wantVotes(5, 0)
	must(t, r.Close())
	wantEnd(t, other, exitClosed, "the room is closed")
	r.awaitShut()
}

// A faultyScreen panics at its first key.
type faultyScreen struct{ screen.NoticeBar }

func (*faultyScreen) Press(input.Press) screen.Reply { panic("a slip") }
func (*faultyScreen) View(int, int) []string         { return []string{"faulty"} }

func TestAPanicEndsOnlyItsTable(t *testing.T) {
	r := openRoom(t, func(d *door) {
		d.showTable = func(ctx context.Context, t screen.Terminal, _ live.Table, _ desk.Options) error {
			return screen.Run(ctx, t, new(faultyScreen))
		}
	})
	other, faulty := r.join("other", noKey), r.start("one", noKey, "xterm", "")
	output := faulty.Watch()
	output.Await(t, "faulty")
	faulty.Type(t, "1")
	wantEnd(t, faulty, exitFailed, "a slip")
	other.Ask(t, "1")
	r.wantVotes(1, 0)
}

func TestAHugeWindowIsClamped(t *testing.T) {
	r := openRoom(t)
	table := r.start("one", noKey, "xterm", "")
	output := table.Watch()
	must(t, table.WindowChange(99999, 99999))
	output.Await(t, strings.Repeat(" ", 150))
	table.Type(t, "q")
	wantEnd(t, table, exitLeft, "")
	if n := len(output.String()); n > 50<<10 {
		t.Errorf("the code took %d bytes to show", n)
	}
}
