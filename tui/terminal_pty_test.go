//go:build unix

package tui_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// startWith runs the program with more in its environment.
func (r *room) startWith(env string, args ...string) *terminal {
	cmd := r.command(args...)
	cmd.Env = append(cmd.Env, env)
	return r.attach(cmd, "")
}

func (t *terminal) signal(s os.Signal) *terminal {
	t.Helper()
	t.must(t.cmd.Process.Signal(s))
	return t
}

func TestNamesOfDisputedWidthCannotWrapARow(t *testing.T) {
	r := newRoom(t, strings.Replace(endless, `"Ben"`, `"प्रिया शर्मा", "முருகன்", "น้ำคำ"`, 1))
	term := r.counting().tap("2", "3", "4").see("3 opened").tap("q").exits(0)
	_, shown, _ := strings.Cut(term.output(), "\x1b[?7l")
	shown, _, restored := strings.Cut(shown, "\x1b[?7h")
	if !restored || !regexp.MustCompile(`प्रिया शर्मा\x1b\[\d+G`).MatchString(shown) {
		t.Fatalf("want wrapping off and on again, and the column set after a name: %q", term.output())
	}
	for _, row := range regexp.MustCompile(`\n|\x1b\[\d*;?\d*H`).Split(shown, -1) {
		if style.Width(row) > 80 {
			t.Errorf("a row can take %d cells: %q", style.Width(row), row)
		}
	}
}

func TestADumbTerminalGetsLines(t *testing.T) {
	r := newRoom(t, mayor)
	term := r.startWith("TERM=dumb", "count", "e.toml").see("North").tap("2\n", ":quit\n").exits(0)
	r.wantEntries("Ben")
	if strings.Contains(term.output(), "\x1b") {
		t.Errorf("it was sent escape codes: %q", term.output())
	}
	r.startWith("TERM=dumb", "tour").exits(1).see("needs a full screen")
}

func TestATerminalGetsOnlyWhatItCanShow(t *testing.T) {
	colour := regexp.MustCompile(`\x1b\[[\d;]*m`)
	for env, want := range map[string]struct{ utf8, colour bool }{
		"LANG=":      {true, true},
		"LANG=C":     {false, true},
		"NO_COLOR=1": {true, false},
	} {
		t.Run(env, func(t *testing.T) {
			term := newRoom(t, mayor).startWith(env, "count", "e.toml").see("READY").tap(enter).see("OPEN NEXT")
			output := term.tap("1").see("Recorded: #1 Ada").output()
			utf8 := strings.ContainsFunc(output, func(r rune) bool { return r > unicode.MaxASCII })
			if utf8 != want.utf8 || colour.MatchString(output) != want.colour {
				t.Errorf("want %+v in %q", want, output)
			}
		})
	}
}

func TestOneKeyIsOneVoteAfterASuspension(t *testing.T) {
	for _, stop := range []syscall.Signal{syscall.SIGTSTP, syscall.SIGSTOP} {
		t.Run(stop.String(), func(t *testing.T) {
			r := newRoom(t, endless)
			term := r.counting().tap("1").see("#1 Ada").signal(stop)
			_, err := syscall.Wait4(term.cmd.Process.Pid, nil, syscall.WUNTRACED, nil)
			r.must(err)
			// A shell takes the terminal back, and something is typed at it.
			shell := exec.Command("stty", "sane")
			shell.Stdin = term.pty
			r.must(shell.Run())
			term.tap("22").see("22").signal(syscall.SIGCONT).see("was suspended").tap("3").see("#2 Cyd")
			r.wantEntries("Ada", "Cyd")
			if output := term.output(); strings.LastIndex(output, "\x1b[?7l") < strings.LastIndex(output, "\x1b[?7h") {
				t.Error("wrapping was left on")
			}
		})
	}
}

func TestNohupIsRespected(t *testing.T) {
	r := newRoom(t, endless).under(`trap "" HUP`)
	term := r.counting().signal(syscall.SIGHUP)
	term.tap("1").see("#1 Ada").tap("q").exits(0)

	// With no terminal left, nobody can count, and the file must not stay locked.
	cmd := r.command("count", "e.toml")
	window := r.onPty(cmd, "")
	r.readUntil(window, "Resumed")
	window.Close()
	stuck := time.AfterFunc(patience, func() { cmd.Process.Kill() })
	if cmd.Wait(); !stuck.Stop() {
		t.Fatal("the screen outlived its terminal")
	}
}

func TestASignalDoesNotHideAHeldKey(t *testing.T) {
	newRoom(t, endless).counting().holdDown("2").signal(syscall.SIGTERM).exits(1).see("interrupted", "held down made")
}

func TestASignalDoesNotHideAVoteThatWasNotRecorded(t *testing.T) {
	term := newRoom(t, endless).under("ulimit -f 4").counting("--no-hold-guard").tap(strings.Repeat("12", 30))
	term.see("ENTRY HAS STOPPED").signal(syscall.SIGTERM).exits(1).see("interrupted", "NOT RECORDED")
}
