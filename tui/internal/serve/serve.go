// Package serve is the door of a room: an SSH server that gives each client a table,
// and nothing else.
//
// Anyone may connect, and is shown a code. What keeps strangers from the count is
// admission, which package room does. A client's key only lets the room know it again.
package serve

import (
	"context"
	"errors"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
	"golang.org/x/time/rate"

	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// Options say how tables are served.
type Options struct {
	HostKey     gossh.Signer
	HideTallies bool
	NoHoldGuard bool
}

// limits bound what clients can take from the host. docs/room.md states them.
type limits struct {
	connections int
	waiting     int           // tables at the door, which is also the most codes that one address gets at once
	codeRate    rate.Limit    // codes a second for one address, after those
	sessions    int           // at once, on one connection
	handshake   time.Duration // it includes a person's reading of the fingerprint
	unused      time.Duration // for a connection that runs no table
	ping        time.Duration // between keepalives
	silence     time.Duration // after which an unanswered keepalive means a dead link
	farewell    time.Duration // for a table that has ended to show why
}

var standardLimits = limits{
	connections: 512, waiting: 250, codeRate: 5, sessions: 4, handshake: 2 * time.Minute, unused: 30 * time.Second,
	ping: 5 * time.Second, silence: 15 * time.Second, farewell: 3 * time.Second,
}

// Serve lets tables join the room through the listener, which it closes. It returns soon
// after the room has ended, whatever the clients do.
func Serve(l net.Listener, r *room.Room, o Options) error { return newDoor(r, o).serve(l) }

// A door is one run of the server.
type door struct {
	Options
	limits
	room      *room.Room
	showTable func(context.Context, screen.Terminal, live.Table, desk.Options) error

	queue queue

	mu     sync.Mutex
	links  map[*link]bool // nil once the door is shut
	visits sync.WaitGroup
}

func newDoor(r *room.Room, o Options) *door {
	return &door{Options: o, limits: standardLimits, room: r, showTable: desk.RunTable, links: map[*link]bool{}, queue: queue{paces: map[string]*rate.Limiter{}}}
}

func (d *door) serve(l net.Listener) error {
	open, shut := context.WithCancel(context.Background())
	server := &ssh.Server{
		Version:          "ballotroom",
		HostSigners:      []ssh.Signer{d.HostKey},
		HandshakeTimeout: d.handshake,
		ConnCallback:     d.connect,
		// With no other handler, every kind of forwarding is refused.
		RequestHandlers: map[string]ssh.RequestHandler{},
		ChannelHandlers: map[string]ssh.ChannelHandler{
			"session": func(_ *ssh.Server, conn *gossh.ServerConn, request gossh.NewChannel, client ssh.Context) {
				d.openSession(open, client, conn, request)
			},
		},
	}
	welcomeEveryone(server, func(client ssh.Context) { linkOf(client).addTables(0) })

	failed := make(chan error, 1)
	go func() { failed <- server.Serve(l) }()
	var err error
	select {
	case <-d.room.Done():
	case err = <-failed:
	}
	if closing := l.Close(); !errors.Is(closing, net.ErrClosed) {
		err = errors.Join(err, closing)
	}
	shut()
	d.hangUp()
	return err
}

// connect takes a new connection, or returns nil to refuse it.
func (d *door) connect(client ssh.Context, conn net.Conn) net.Conn {
	d.mu.Lock()
	defer d.mu.Unlock()
	l := &link{socket: conn, address: hostOf(conn.RemoteAddr()), opened: time.Now(), limits: d.limits}
	if d.links == nil || len(d.links) >= d.connections && !d.makeRoomFor(l) {
		return nil
	}
	d.links[l] = true
	client.SetValue(linkKey{}, l)
	context.AfterFunc(client, func() {
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.links, l)
	})
	return conn
}

// makeRoomFor cuts the oldest link of the address that has the most with no admitted table, unless
// the newcomer's address has nearly as many.
func (d *door) makeRoomFor(newcomer *link) bool {
	strangers := slices.DeleteFunc(slices.Collect(maps.Keys(d.links)), func(l *link) bool { return l.admitted.Load() })
	oldest, held := oldestOfBusiest(strangers)
	if oldest == nil || held[oldest.address] <= held[newcomer.address]+1 {
		return false
	}
	oldest.cut()
	delete(d.links, oldest)
	return true
}

// begin counts a session in, unless the door is shut.
func (d *door) begin() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.links != nil {
		d.visits.Add(1)
	}
	return d.links != nil
}

// hangUp waits for the sessions, each of which has only its farewell left, and cuts
// every link.
func (d *door) hangUp() {
	d.mu.Lock()
	links := d.links
	d.links = nil
	d.mu.Unlock()
	d.visits.Wait()
	for l := range links {
		l.cut()
	}
}
