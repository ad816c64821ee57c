package serve

import (
	"context"
	"net"
	"sync"
	"sync/atomic"
	"time"

	gossh "golang.org/x/crypto/ssh"
)

// keepalive is a request that every client answers, if only to say that it does not know it.
const keepalive = "keepalive@openssh.com"

// A link is one client's connection.
type link struct {
	socket    net.Conn
	address   string // the client's, without its port
	opened    time.Time
	limits    limits
	hasMethod atomic.Bool  // the client has offered a key
	admitted  atomic.Bool  // a table has been admitted on it
	sessions  atomic.Int32 // that are open

	mu     sync.Mutex
	tables int         // the sessions that have been started
	unused *time.Timer // runs while there is none
}

func hostOf(address net.Addr) string {
	host, _, _ := net.SplitHostPort(address.String())
	return host
}

type linkKey struct{}

func linkOf(client context.Context) *link { return client.Value(linkKey{}).(*link) }

// cut closes the connection, which frees whatever is waiting to read or write on it.
func (l *link) cut() { _ = l.socket.Close() }

// cutAfter cuts the link if, once the channel has closed, a farewell goes by and the
// function that it returns has not been called.
func (l *link) cutAfter(ended <-chan struct{}) (spare func()) {
	spared := make(chan struct{})
	go func() {
		select {
		case <-spared:
			return
		case <-ended:
		}
		select {
		case <-spared:
		case <-time.After(l.limits.farewell):
			l.cut()
		}
	}()
	return func() { close(spared) }
}

// addTables notes that tables have started or ended. A link with none is soon cut.
func (l *link) addTables(n int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.unused != nil {
		l.unused.Stop()
	}
	if l.tables += n; l.tables == 0 {
		l.unused = time.AfterFunc(l.limits.unused, l.cut)
	}
}

// ping returns once the client has answered or, if it does not, the link has been cut.
func (l *link) ping(conn gossh.Conn) {
	defer time.AfterFunc(l.limits.silence, l.cut).Stop()
	_, _, _ = conn.SendRequest(keepalive, true, nil) // it fails only on a link that is cut already
}

// keepAlive finds a dead link. A time limit on reading would not do, since a clerk may be
// silent for long.
func (l *link) keepAlive(ctx context.Context, conn gossh.Conn) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(l.limits.ping):
			l.ping(conn)
		}
	}
}
