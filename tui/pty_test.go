//go:build unix

package tui_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const asProgram = "BALLOTROOM_TEST_AS_PROGRAM"

// TestMain lets the test binary stand in for the real one.
func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(cli.Main())
	}
	// These tests mostly wait for a screen, so more of them than there are cores can run at once.
	if err := flag.Set("test.parallel", "4"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// Keys, as a terminal sends them.
const (
	enter     = "\r"
	backspace = "\x7f"
	down      = "\x1b[B"
	left      = "\x1b[D"
	right     = "\x1b[C"
	end       = "\x1b[F"
)

const (
	patience  = 30 * time.Second // for something that must happen, on a machine however busy
	tapping   = 25 * time.Millisecond
	retapping = 110 * time.Millisecond // more, before the same key, or it would be a bounce
)

// A room is a folder to run the program in.
type room struct {
	testing.TB
	folder  string
	program []string
}

const mayor = `title = "Test mayor"
rule = "absolute"
candidates = ["Ada", "Ben", "Cyd"]
strategy = "listed"
[[batch]]
name = "North"
location = "Shelf 2"
count = 4
prior = [71, 17, 12]
[[batch]]
name = "South"
count = 5
`

const endless = `rule = "relative"
candidates = ["Ada", "Ben", "Cyd"]
[[batch]]
name = "Hall"
count = 100000000
`

// newRoom returns a room with the election in e.toml.
func newRoom(t testing.TB, election string) *room {
	if t, ok := t.(*testing.T); ok {
		t.Parallel()
	}
	self, err := os.Executable()
	r := &room{TB: t, folder: t.TempDir(), program: []string{self}}
	r.must(err)
	if election != "" {
		r.must(os.WriteFile(r.path("e.toml"), []byte(election), 0o644))
	}
	return r
}

func (r *room) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *room) path(name string) string { return filepath.Join(r.folder, name) }

func (r *room) command(args ...string) *exec.Cmd {
	cmd := exec.Command(r.program[0], slices.Concat(r.program[1:], args)...)
	cmd.Dir = r.folder
	cmd.Env = []string{asProgram + "=1", "TERM=xterm-256color", "GORACE=atexit_sleep_ms=0"}
	return cmd
}

// entries returns the entries that stand in e.session.jsonl, as "Ada" or "Ada 2, Ben 1".
func (r *room) entries() []string {
	r.Helper()
	replay, err := sessions.Read(r.path("e.session.jsonl"))
	r.must(err)
	var entries []string
	for _, entry := range replay.Entries() {
		entries = append(entries, wording.Piles(replay.Header().Election, entry.Piles))
	}
	return entries
}

func (r *room) wantEntries(want ...string) {
	r.Helper()
	if got := r.entries(); !slices.Equal(got, want) {
		r.Fatalf("the session file holds %q, want %q", got, want)
	}
}
