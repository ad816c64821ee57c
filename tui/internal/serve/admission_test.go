package serve

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/serve/servetest"
)

func TestEveryMethodGetsACode(t *testing.T) {
	r := openRoom(t)
	for name, method := range map[string]ssh.AuthMethod{"key": ssh.PublicKeys(servetest.NewKey(t)), "none": noKey, "password": ssh.Password("")} {
		if status := r.join(name, method).Ask(t, "1"); status.Error != "" || status.Next.Bundle == 0 {
			t.Errorf("%s: got %+v", name, status)
		}
	}
	r.wantVotes(3, 0)
}

func TestAClientWithNoMethodGetsInWhenItTriesAgain(t *testing.T) {
	r := openRoom(t)
	client, err := servetest.Dial(r.address, "bare")
	if err == nil {
		t.Fatal("it was accepted before it could have offered a key")
	}
	eventually(t, "it is accepted", func() bool { client, err = servetest.Dial(r.address, "bare"); return err == nil })
	defer client.Close()
	r.seat(servetest.Start(t, client, "", "json"))
}

// A lockedKey can be offered, but cannot sign.
type lockedKey struct{ ssh.Signer }

func (lockedKey) Sign(io.Reader, []byte) (*ssh.Signature, error) {
	return nil, errors.New("no passphrase")
}

func TestOnlyAProvedKeyIsRemembered(t *testing.T) {
	r := openRoom(t)
	key := servetest.NewKey(t)
	first := r.join("one", ssh.PublicKeys(key))
	bundle := first.Ask(t, "1").Next.Bundle

	for what, client := range map[string]*ssh.Client{
		"a locked key": servetest.Connect(t, r.address, "one", ssh.PublicKeys(lockedKey{key}), noKey),
		"another key":  servetest.Connect(t, r.address, "one", ssh.PublicKeys(servetest.NewKey(t))),
		"another name": servetest.Connect(t, r.address, "two", ssh.PublicKeys(key)),
	} {
		if line := servetest.Start(t, client, "", "json").Line(t); line.Code == "" {
			t.Errorf("%s got in without a code", what)
		}
	}
	again := r.start("one", ssh.PublicKeys(key), "", "json")
	if line := again.Line(t); line.Code != "" || line.Next.Bundle != bundle {
		t.Errorf("the table came back to %+v, want bundle %d", line, bundle)
	}
	wantEnd(t, first, exitReplaced, "another connection")

	_, err := r.Record(sessions.Event{Kind: sessions.Remove, Name: "one", Reason: "went home"})
	must(t, err)
	wantEnd(t, again, exitRemoved, "removed")
	if r.start("one", ssh.PublicKeys(key), "", "json").Line(t).Code == "" {
		t.Error("a table that was removed got in without a code")
	}
}

func wantEnd(t *testing.T, table *servetest.Table, status int, words string) {
	t.Helper()
	if got := table.Exit(t); got != status || !strings.Contains(table.Errors.String(), words) {
		t.Errorf("ended with %d and %q, want %d and %q", got, table.Errors.String(), status, words)
	}
}

func TestACodeExpires(t *testing.T) {
	var late atomic.Int64
	r := openRoomWith(t, room.Options{Clock: func() time.Time { return time.Now().Add(time.Duration(late.Load())) }})
	lines, screen := r.start("one", noKey, "", ""), r.start("two", noKey, "xterm", "")
	eventually(t, "both wait", func() bool { return len(r.Overview().Visitors) == 2 })
	late.Store(int64(room.CodeLife))
	wantEnd(t, lines, exitExpired, "expired")
	screen.Watch().Await(t, "expired")
	wantEnd(t, screen, exitExpired, "")
}

func TestLinesSentBeforeAdmissionAreNoVotes(t *testing.T) {
	r := openRoom(t)
	table := r.start("one", noKey, "", "json")
	table.Type(t, "1\n1\n1")
	table.Errors.Await(t, "nothing is recorded")
	r.seat(table).Ask(t, "1\n2") // the first is the end of a line that was begun too soon
	r.wantVotes(0, 1)
}

func TestAScreenShowsAndTakesNothingUntilAdmitted(t *testing.T) {
	r := openRoom(t)
	key := ssh.PublicKeys(servetest.NewKey(t))
	table := r.start("one", key, "xterm", "")
	output := table.Watch()
	output.Await(t, "WAITING TO BE ADMITTED")
	table.Type(t, "\r1")
	output.Await(t, "Nothing is recorded")
	if text := output.String(); strings.Contains(text, "Secret") || strings.Contains(text, "Ada") {
		t.Errorf("the count was shown at the door: %q", text)
	}
	r.admitShown(output)
	output.Await(t, "Secret title")
	eventually(t, "the table leaves", func() bool {
		time.Sleep(150 * time.Millisecond)   // a key is dropped if it seems to come with one that was refused
		_, _ = io.WriteString(table.In, "q") // this fails once the table has left
		return r.connected() == 0
	})
	wantEnd(t, table, exitLeft, "")

	// A table that is remembered comes straight to the count, with what was typed meanwhile.
	table = servetest.Start(t, servetest.Connect(t, r.address, "one", key), "xterm", "", "\r", "1")
	output = table.Watch()
	output.Await(t, "Secret title")
	table.Type(t, "\r")
	output.Await(t, "Ben")
	table.Type(t, "2")
	eventually(t, "the vote is in", func() bool { return r.Snapshot().Tally.Votes[1] == 1 })
	r.wantVotes(0, 1)
}

func TestADumbTerminalGetsLinesThatCanBeEdited(t *testing.T) {
	r := openRoom(t)
	table := r.start("one", noKey, "dumb", "")
	output := table.Watch()
	r.admitShown(output)
	output.Await(t, "Ada")
	table.Type(t, "1\x7f2\r\n\x1b[A\r1\x04")
	wantEnd(t, table, exitLeft, "not recorded")
	r.wantVotes(0, 1)
	if text := output.String(); strings.Contains(text, "\x1b") || strings.Count(text, "\n") != strings.Count(text, "\r\n") {
		t.Errorf("a dumb terminal cannot show %q", text)
	}
}

func TestHiddenTalliesReachNoTable(t *testing.T) {
	r := openRoom(t, func(d *door) { d.HideTallies = true })
	if status := r.join("one", noKey).Ask(t, "1"); status.Tallies["Ada"] != 0 || status.Next == nil {
		t.Errorf("the table was told %+v", status)
	}
	r.wantVotes(1, 0)
}

func TestNamesStayText(t *testing.T) {
	r := openRoom(t)
	for _, name := range []string{"a\x1b[2Jb", " ", strings.Repeat("x", 500)} {
		table := r.start(name, noKey, "", "")
		if wantEnd(t, table, exitFailed, "name"); strings.Contains(table.Errors.String(), "\x1b") {
			t.Errorf("the refusal was %q", table.Errors.String())
		}
	}
}

func TestOpenSSHJoinsWithNoPrompt(t *testing.T) {
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("there is no ssh")
	}
	r := openRoom(t)
	host, port, _ := strings.Cut(r.address, ":")
	ctx, cancel := context.WithTimeout(t.Context(), 2*servetest.Patience)
	defer cancel()
	client := exec.CommandContext(ctx, "ssh", "-F", "none", "-o", "PubkeyAuthentication=no", "-o", "StrictHostKeyChecking=no",
		"-o", "UserKnownHostsFile="+os.DevNull, "-p", port, "one@"+host, "json")
	output := new(servetest.Transcript)
	client.Stdout = output
	in, err := client.StdinPipe()
	must(t, err)
	must(t, client.Start())
	r.admitShown(output)
	output.Await(t, `"next"`)
	_, err = io.WriteString(in, "2") // the end of the input ends a line too
	must(t, errors.Join(err, in.Close(), client.Wait()))
	r.wantVotes(0, 1)
}
