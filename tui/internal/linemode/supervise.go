package linemode

import (
	"context"
	"fmt"
	"net"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
)

// Addresses say where a room is to be found.
type Addresses = protocol.Addresses

// Supervise is [Run] for the supervisor of a room, who always sees the tallies.
func Supervise(ctx context.Context, r *room.Room, o Options, a Addresses) error {
	o.HideTallies = false
	s := &supervisor{Room: r, addresses: a}
	c := newConversation(s, o)
	c.supervisor, c.printer.Prompts = s, false
	c.printer.line = func(status protocol.Status) any { return protocol.RoomStatusOf(status, s.overview, a) }
	return c.run(ctx, r.Changed(), r.Done(), r.Close)
}

// A supervisor is a room as a [live.Count], to which a code can be given like any event.
type supervisor struct {
	*room.Room
	addresses Addresses
	overview  room.Overview   // behind the last snapshot
	announced map[string]bool // the visitors that plain text has told of
	dues      string          // likewise
}

func (s *supervisor) Snapshot() sessions.Snapshot {
	s.overview = s.Overview()
	return s.overview.Snapshot
}

func (s *supervisor) Record(e sessions.Event) (*sessions.Record, error) {
	if e.Kind == sessions.Admit {
		return s.admit(e.Name)
	}
	return s.Room.Record(e)
}

// admit takes "CODE" or "CODE as NAME". The second refuses a code that is another client's.
func (s *supervisor) admit(text string) (*sessions.Record, error) {
	code, name, named := strings.Cut(text, " as ")
	if visitor, err := s.FindCode(code); named && err == nil && core.Fold(visitor.Name) != core.Fold(name) {
		return nil, fmt.Errorf("that code is %s's, and not %.60q's; read it again from the table's screen", visitor.Name, name)
	}
	return s.Admit(code)
}

// thisComputer stands for the host's address where it listens on all of them.
const thisComputer = "THIS-COMPUTER"

var anyHost = strings.NewReplacer("//[::]:", "//"+thisComputer+":", "//0.0.0.0:", "//"+thisComputer+":")

// joinText says how tables and observers find the room.
func (s *supervisor) joinText() string {
	host, port, _ := net.SplitHostPort(s.addresses.SSH)
	var advice string
	switch ip := net.ParseIP(host); {
	case ip.IsLoopback():
		advice = "Only this computer can join. To open the room to its network, serve with --ssh :" + port + "\n"
	case host == "" || ip.IsUnspecified():
		host = thisComputer
	}
	text := fmt.Sprintf("Tables join with: ssh -p %s NAME@%s\nHost key: %s\n%s", port, host, s.addresses.Fingerprint, advice)
	if s.addresses.Web != "" {
		text += "Observers' page: " + anyHost.Replace(s.addresses.Web) + "\n"
	}
	return text
}

// visitorsText tells of the tables at the door: all of them, or those not told of before.
func (s *supervisor) visitorsText(all bool) (text string) {
	waiting := map[string]bool{}
	for _, v := range s.overview.Visitors {
		if waiting[v.Name] = true; all || !s.announced[v.Name] {
			text += protocol.VisitorText(v)
		}
	}
	s.announced = waiting
	return text
}

// duesText tells what waits for the supervisor's word: always, or only if that has changed.
func (s *supervisor) duesText(always bool) string {
	was := s.dues
	if s.dues = protocol.Dues(s.overview.Status); s.dues == was && !always {
		return ""
	}
	return s.dues
}
