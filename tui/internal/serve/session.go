package serve

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"charm.land/ssh"
	tea "github.com/charmbracelet/bubbletea"
	gossh "golang.org/x/crypto/ssh"
)

// Of a client's terminal and environment, no more than this is kept.
const (
	mostCells     = 1000 // across or down; a screen uses fewer still
	mostSetting   = 256  // bytes in a variable's name and value
	mostVariables = 32
)

// A session is an SSH session, in which the client may ask for a terminal and then start
// one table. The library's own kind is not used, because it accepts an agent and any
// amount of environment.
type session struct {
	gossh.Channel
	conn gossh.Conn
	link *link
	key  string

	// These are settled before the table starts.
	pty     bool
	term    string
	environ []string
	json    bool
	started bool

	sizes   chan tea.WindowSizeMsg // holds the newest, until the screen takes it
	writing sync.Mutex             // see [lockedWriter]
}

// openSession serves a session until the client closes it, or its link is cut.
func (d *door) openSession(open context.Context, client ssh.Context, conn *gossh.ServerConn, request gossh.NewChannel) {
	l := linkOf(client)
	defer l.sessions.Add(-1)
	if int(l.sessions.Add(1)) > d.sessions {
		_ = request.Reject(gossh.ResourceShortage, fmt.Sprintf("a connection may have %d sessions", d.sessions))
		return
	}
	if !d.begin() {
		_ = request.Reject(gossh.Prohibited, "the room is closed")
		return
	}
	defer d.visits.Done()
	defer l.cutAfter(open.Done())()
	channel, requests, err := request.Accept()
	if err != nil {
		return
	}
	s := &session{Channel: channel, conn: conn, link: l, key: provedKey(client), sizes: make(chan tea.WindowSizeMsg, 1)}

	var table sync.WaitGroup
	defer table.Wait()
	ctx, end := context.WithCancel(context.Background())
	defer end()
	for request := range requests {
		started := s.started
		_ = request.Reply(s.grant(request), nil) // if this fails, the requests end too
		if s.started && !started {
			table.Go(func() { d.visit(ctx, s) })
		}
	}
}

// grant does what a request asks, if it is one of the few that are allowed.
func (s *session) grant(request *gossh.Request) bool {
	var (
		window struct{ Columns, Rows, Width, Height uint32 }
		pty    struct {
			Term                         string
			Columns, Rows, Width, Height uint32
			Modes                        string
		}
		variable struct{ Name, Value string }
		command  struct{ Text string }
	)
	is := func(kind string, payload any) bool {
		return request.Type == kind && gossh.Unmarshal(request.Payload, payload) == nil
	}
	switch {
	case s.pty && is("window-change", &window):
		s.resize(window.Columns, window.Rows)
	case s.started:
		return false
	case !s.pty && is("pty-req", &pty) && len(pty.Term) <= mostSetting:
		s.pty, s.term = true, pty.Term
		s.resize(pty.Columns, pty.Rows)
	case is("env", &variable) && len(variable.Name)+len(variable.Value) <= mostSetting && len(s.environ) < mostVariables:
		s.environ = append(s.environ, variable.Name+"="+variable.Value)
	case request.Type == "shell":
		s.started = true
	case is("exec", &command) && strings.TrimSpace(command.Text) == "json":
		s.started, s.json = true, true
	default:
		return false
	}
	return true
}

// resize never waits for the screen, which may be waiting for the client.
func (s *session) resize(columns, rows uint32) {
	select {
	case <-s.sizes:
	default:
	}
	s.sizes <- tea.WindowSizeMsg{Width: int(min(columns, mostCells)), Height: int(min(rows, mostCells))}
}
