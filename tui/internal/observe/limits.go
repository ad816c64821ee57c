package observe

import (
	"net"
	"net/http"
	"slices"
	"sync"
	"time"
)

// These limits leave the host's time, memory and file handles to the count, whatever
// observers do. They are stated in docs/observers.md.
const (
	maxConnections = 256
	acceptPause    = time.Millisecond
	readTimeout    = 5 * time.Second
	writeTimeout   = 10 * time.Second
	maxHeaderBytes = 16 << 10
)

// A pacedListener pauses before each connection, which bounds the rate of requests.
type pacedListener struct{ net.Listener }

func (l pacedListener) Accept() (net.Conn, error) {
	time.Sleep(acceptPause)
	return l.Listener.Accept()
}

// A crowd is the open connections, oldest first. When it is full the oldest is closed, so
// that clients which stall cannot keep the others out.
type crowd struct {
	mu   sync.Mutex
	open []net.Conn
}

func (c *crowd) note(conn net.Conn, state http.ConnState) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch state {
	case http.StateNew:
		if len(c.open) == maxConnections {
			c.open[0].Close()
			c.open = slices.Delete(c.open, 0, 1)
		}
		c.open = append(c.open, conn)
	case http.StateClosed:
		c.open = slices.DeleteFunc(c.open, func(other net.Conn) bool { return other == conn })
	}
}
