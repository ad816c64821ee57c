//go:build unix

package tui_test

import (
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// A terminal is the program on a real pty, seen through an emulator that answers no
// queries.
type terminal struct {
	*room
	cmd    *exec.Cmd
	pty    *os.File
	ended  chan struct{} // closed when all the output has been read
	tapped string        // the last keys sent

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
		if len(piece) == 1 && strings.HasSuffix(t.tapped, piece) {
			time.Sleep(retapping)
		}
		t.repeat(piece, 1)
	}
	return t
}

// repeat sends a key so many times, at the pace of one that is held down.
func (t *terminal) repeat(key string, times int) *terminal {
	t.Helper()
	for range times {
		time.Sleep(tapping)
		_, err := t.pty.WriteString(key)
		t.must(err)
	}
	t.tapped = key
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
