//go:build unix

package tui_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
)

var kills = flag.Int("kills", 6, "how many times the soak test kills a running count")

// withoutNotice returns the screen less the line that answers the last key.
func withoutNotice(screen string) string {
	return regexp.MustCompile(`(?m)^ *[✓!] .*$`).ReplaceAllString(screen, "")
}

func TestACountResumesWithTheSameScreen(t *testing.T) {
	for name, stop := range map[string]func(*terminal){
		"quit":    func(term *terminal) { term.tap("q").exits(0) },
		"kill -9": (*terminal).kill,
		"SIGTERM": func(term *terminal) {
			term.must(term.cmd.Process.Signal(syscall.SIGTERM))
			term.exits(1).see("To resume")
		},
		"SIGHUP": func(term *terminal) { term.must(term.cmd.Process.Signal(syscall.SIGHUP)); term.exits(1) },
	} {
		t.Run(name, func(t *testing.T) {
			r := newRoom(t, strings.Replace(mayor, "listed", "two-phase", 1))
			term := r.counting().tap("12u3+1").see("Recorded: #3 Ada", "Last #3 Ada")
			want := withoutNotice(term.screen())
			stop(term)
			for _, file := range []string{"e.toml", "e.session.jsonl"} {
				term = r.start("count", file).see("Resumed")
				term.await("the screen as it was:\n"+want, func(screen string) bool { return withoutNotice(screen) == want })
				term.kill()
			}
			r.wantEntries("Ada", "Cyd", "Ada")
		})
	}
}

func TestAClosedTerminalEndsTheCount(t *testing.T) {
	r := newRoom(t, endless)
	r.counting().tap("12q").exits(0)
	cmd := r.command("count", "e.toml")
	window := r.onPty(cmd, "")
	r.readUntil(window, "Resumed")
	window.WriteString("3")
	r.readUntil(window, "#3 Cyd")
	window.Close()
	stuck := time.AfterFunc(patience, func() { cmd.Process.Kill() })
	if cmd.Wait(); !stuck.Stop() {
		t.Fatal("the program outlived its terminal")
	}
	r.start("count", "e.toml").see("ballot 4 of")
}

// readUntil reads raw output, for where an emulator would be in the way.
func (r *room) readUntil(window *os.File, text string) {
	r.Helper()
	buf := make([]byte, 1<<16)
	for seen := ""; !strings.Contains(seen, text); {
		n, err := window.Read(buf)
		if err != nil {
			r.Fatalf("never saw %q: %v, after %q", text, err, seen)
		}
		seen += string(buf[:n])
	}
}

func TestASecondClerkIsRefused(t *testing.T) {
	r := newRoom(t, mayor)
	first := r.counting().tap("1").see("#1 Ada")
	r.start("count", "e.toml").exits(1).see("another clerk is counting")
	first.tap("2").see("#2 Ben")
}

func TestATornLineIsShownBeforeTheCountGoesOn(t *testing.T) {
	r := newRoom(t, mayor)
	r.counting().tap("12q").exits(0)
	info, err := os.Stat(r.path("e.session.jsonl"))
	r.must(err)
	r.must(os.Truncate(r.path("e.session.jsonl"), info.Size()-30))
	r.start("count", "e.toml").see("READY TO RESUME", "was cut short", ".torn").tap(enter).see("ballot 2 of 4")
}

// under runs the program from a shell, after the command.
func (r *room) under(command string) *room {
	r.program = append([]string{"/bin/sh", "-c", command + ` && exec "$0" "$@"`}, r.program...)
	return r
}

func TestAFullDiskStopsEntry(t *testing.T) {
	r := newRoom(t, endless)
	program := r.program
	term := r.under("ulimit -f 4").counting("--no-hold-guard").tap(strings.Repeat("12", 30)).see("NOT RECORDED", "Everything before it is saved")
	lost, err := strconv.Atoi(term.find(`Hall, ballot (\d+)\) was NOT`)[1])
	r.must(err)
	term.see(fmt.Sprint(lost-1, " opened"))
	term.tap("1").see("Entry has stopped").tap("q").exits(1).see("NOT RECORDED")
	r.wantEntries(slices.Repeat([]string{"Ada", "Ben"}, 30)[:lost-1]...)

	r.program = program
	r.start("count", "e.toml").see(fmt.Sprintf("ballot %d of", lost)).tap("3").see(fmt.Sprintf("#%d Cyd", lost))
}

// TestSoak kills a count at random moments, from start-up to mid-burst. Every vote
// that the screen showed must be in the file, and the file must hold nothing but
// what was keyed, once each and in order.
func TestSoak(t *testing.T) {
	r := newRoom(t, endless)
	r.counting().tap("1q").exits(0)
	random := rand.New(rand.NewPCG(1, 1))
	names, shownVote := []string{"blank", "Ada", "Ben", "Cyd"}, regexp.MustCompile(`Recorded: #(\d+) `)
	entries := r.entries()
	var acknowledged, unacknowledged int
	for kill := range *kills {
		term := r.start("count", "e.toml", "--no-hold-guard")
		keyed := slices.Clone(entries)
		if random.IntN(10) > 0 {
			if term.find(`Resumed|READY TO RESUME`)[0] != "Resumed" {
				term.tap(enter).see("OPEN NEXT")
			}
			for range 1 + random.IntN(12) {
				burst := make([]byte, 1+random.IntN(6))
				for i := range burst {
					key := random.IntN(len(names))
					burst[i], keyed = byte('0'+key), append(keyed, names[key])
				}
				time.Sleep(time.Duration(random.IntN(6000)) * time.Microsecond)
				_, err := term.pty.Write(burst)
				r.must(err)
			}
		}
		time.Sleep(time.Duration(random.IntN(12000)) * time.Microsecond)
		term.kill()
		term.pty.Close()

		shown := len(entries)
		for _, match := range shownVote.FindAllStringSubmatch(term.output(), -1) {
			shown, _ = strconv.Atoi(match[1])
		}
		acknowledged += shown - len(entries)
		entries = r.entries()
		unacknowledged += len(entries) - shown
		if len(entries) < shown || len(entries) > len(keyed) || !slices.Equal(entries, keyed[:len(entries)]) {
			t.Fatalf("kill %d: %d keyed, %d shown, and the file holds %d, or not in that order", kill+1, len(keyed), shown, len(entries))
		}
	}
	r.must(r.command("count", "e.toml").Run()) // resuming sets a torn line aside
	_, err := sessions.Verify(r.path("e.session.jsonl"), "")
	r.must(err)
	t.Logf("%d kills: all %d votes shown are in the file, with %d more written but not yet shown", *kills, acknowledged, unacknowledged)
}
