//go:build unix

package tui_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"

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
	patience = 30 * time.Second // for something that must happen, on a machine however busy
	tapping  = 25 * time.Millisecond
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

// A terminal is the program on a real pty, seen through an emulator that answers no
// queries.
type terminal struct {
	*room
	cmd   *exec.Cmd
	pty   *os.File
	ended chan struct{} // closed when all the output has been read

	mu       sync.Mutex
	emulator *vt.Emulator
	raw      strings.Builder
}

func (r *room) start(args ...string) *terminal { return r.attach(r.command(args...), "") }

// attach runs the command at 80x24, with some keys typed ahead.
func (r *room) attach(cmd *exec.Cmd, typedAhead string) *terminal {
	r.Helper()
	t := &terminal{room: r, cmd: cmd, emulator: vt.NewEmulator(80, 24), ended: make(chan struct{})}
	t.pty = r.onPty(cmd, typedAhead)
	go io.Copy(io.Discard, t.emulator)
	go func() {
		defer close(t.ended)
		io.Copy(t, t.pty)
	}()
	r.Cleanup(func() {
		t.kill()
		t.emulator.InputPipe().(io.Closer).Close()
	})
	return t
}

// onPty starts the command on a new pty, and returns the side that a terminal holds.
func (r *room) onPty(cmd *exec.Cmd, typedAhead string) *os.File {
	r.Helper()
	master, slave, err := pty.Open()
	r.must(err)
	defer slave.Close()
	r.must(pty.Setsize(master, &pty.Winsize{Cols: 80, Rows: 24}))
	_, err = master.WriteString(typedAhead)
	r.must(err)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = slave, slave, slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	r.must(cmd.Start())
	r.Cleanup(func() { master.Close() })
	return master
}

func (t *terminal) Write(output []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.raw.Write(output)
	return t.emulator.Write(output)
}

func (t *terminal) screen() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.emulator.String()
}

func (t *terminal) output() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.raw.String()
}

// tap writes each piece by itself, after a pause.
func (t *terminal) tap(pieces ...string) *terminal {
	t.Helper()
	for _, piece := range pieces {
		time.Sleep(tapping)
		_, err := t.pty.WriteString(piece)
		t.must(err)
	}
	return t
}

// see waits until the screen holds all the texts, wherever its lines are broken.
func (t *terminal) see(texts ...string) *terminal {
	t.Helper()
	t.await(strings.Join(texts, " + "), func(screen string) bool {
		screen = strings.Join(strings.Fields(borders.Replace(screen)), " ")
		return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(screen, text) })
	})
	return t
}

var borders = strings.NewReplacer("┃", "", "║", "", "│", "", "█", "")

// find waits for a pattern, and returns its groups.
func (t *terminal) find(pattern string) (groups []string) {
	t.Helper()
	re := regexp.MustCompile(pattern)
	t.await(pattern, func(screen string) bool {
		groups = re.FindStringSubmatch(screen)
		return groups != nil
	})
	return groups
}

func (t *terminal) await(what string, there func(screen string) bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !there(t.screen()); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("never saw %q on:\n%s", what, t.screen())
		}
	}
}

func (t *terminal) resize(width, height int) *terminal {
	t.mu.Lock()
	t.emulator.Resize(width, height)
	t.mu.Unlock()
	t.must(pty.Setsize(t.pty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
	return t
}

// exits waits for the program to end with the code.
func (t *terminal) exits(want int) *terminal {
	t.Helper()
	stuck := time.AfterFunc(patience, func() { t.cmd.Process.Kill() })
	defer stuck.Stop()
	t.cmd.Wait()
	<-t.ended
	if got := t.cmd.ProcessState.ExitCode(); got != want {
		t.Fatalf("exit code %d, want %d, after:\n%s", got, want, t.screen())
	}
	return t
}

func (t *terminal) kill() {
	t.cmd.Process.Kill()
	t.cmd.Wait()
	<-t.ended
}

// counting starts the count of e.toml, past its opening screen.
func (r *room) counting(flags ...string) *terminal {
	r.Helper()
	return r.start(append([]string{"count", "e.toml"}, flags...)...).see("READY TO COUNT").tap(enter).see("OPEN NEXT")
}
