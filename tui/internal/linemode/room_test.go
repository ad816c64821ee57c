package linemode

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/must"
)

func club(miscount core.Miscount) *core.Election {
	return &core.Election{
		Rule: core.Rule{Kind: core.Relative}, Bundle: 3, Miscount: miscount,
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Batches:    []core.Batch{{Name: "Box", Count: 9, Cost: 1, Weight: 1}},
	}
}

// A caller is the other end of a conversation in JSON.
type caller struct {
	*testing.T
	in    io.Writer
	lines *bufio.Scanner
}

func call(t *testing.T, run func(Options) error) caller {
	in, toIn := io.Pipe()
	fromOut, out := io.Pipe()
	t.Cleanup(func() { toIn.Close(); fromOut.Close() })
	go func() { out.CloseWithError(run(Options{In: in, Out: out, JSON: true, HideTallies: true})) }()
	return caller{t, toIn, bufio.NewScanner(fromOut)}
}

// say sends a line, unless it is "", and looks for each part in the status that follows.
// A part that begins with ! must be absent.
func (c caller) say(line string, parts ...string) {
	c.Helper()
	if line != "" {
		fmt.Fprintln(c.in, line)
	}
	if !c.lines.Scan() || !json.Valid(c.lines.Bytes()) {
		c.Fatalf("%q was answered with %q, %v", line, c.lines.Text(), c.lines.Err())
	}
	for _, part := range parts {
		if part, absent := strings.CutPrefix(part, "!"); strings.Contains(c.lines.Text(), part) == absent {
			c.Fatalf("%q was answered with %s; looked at %s", line, c.lines.Text(), part)
		}
	}
}

func TestRoomInJSON(t *testing.T) {
	r := must.Get(room.Open(must.Get(sessions.InMemory(club(core.Miscount{}), sessions.Options{Room: true})), room.Options{}))
	defer r.Close()
	host := call(t, func(o Options) error { return Supervise(t.Context(), r, o, Addresses{SSH: "127.0.0.1:2222"}) })
	host.say("", `"ssh":"127.0.0.1:2222"`, `"tables":[]`, `"tallies":{"Ada":0,"Ben":0}`)
	host.say(":admit 1", `"error":"no table is waiting`)
	join := func(name string) caller {
		table := must.Get(r.Join(name, ""))
		host.say(":admit "+table.Code()+" as west", "that code is "+name+"'s")
		host.say(":admit "+table.Code()+" as "+name, `{"name":"`+name+`","connected":true,"bundle":`)
		c := call(t, func(o Options) error { return Run(t.Context(), table, o) })
		c.say("", `"place":1`, `"phase":"hidden"`, "!tallies", "!viable")
		return c
	}
	north, south := join("north"), join("south")
	north.say(":admit 123456", "only the supervisor")
	north.say(":return", `"next":null`)
	north.say("Ada", "ballot is asked for")
	north.say(":take", `"bundle":3`)

	host.say(":return 3 because a test", "!error")
	north.say("Ada", "longer the one to open", `"taken_back":[{"bundle":3,`, `"bundle":4`, `"opened":0`)
	for range 4 {
		north.say("Ada", "!error")
	}
	north.say("Ada", `"candidates":["Ada"]`, `"tallies":{"Ada":5,"Ben":0}`)
	north.say("Ada", "already certain")
	south.say("Ben", "!error", `"tallies":{"Ada":5,"Ben":1}`, `"next":null`)
	south.say("Ben", "already certain")
}

func TestListOfVotesIsNotTakenForASecondCount(t *testing.T) {
	s := must.Get(sessions.InMemory(club(core.Miscount{Num: 1, Den: 1}), sessions.Options{}))
	err := Run(t.Context(), s, Options{In: strings.NewReader(strings.Repeat("Ada\n", 6) + "Ben\nBen\nBen\n"), Out: io.Discard})
	if err == nil || !strings.Contains(err.Error(), "input line 7: a second count is due") || s.Status().Tally.Votes[0] != 6 {
		t.Errorf("error %v, with the tally %v", err, s.Status().Tally)
	}
}
