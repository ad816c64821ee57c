package cli

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/sessions"
)

// A driver is a program at the other end of "count --json".
type driver struct {
	t       *testing.T
	cmd     *exec.Cmd
	in      io.WriteCloser
	out     io.Closer
	answers *bufio.Scanner
	stderr  strings.Builder
	session string
}

// drive starts a count, and enters one vote for Ada.
func drive(t *testing.T) *driver {
	election := filepath.Join(t.TempDir(), "club.toml")
	text := "rule = 'relative'\ncandidates = ['Ada', 'Ben']\n[[batch]]\nname = 'Box'\ncount = 9\n"
	d := &driver{t: t, cmd: exec.CommandContext(t.Context(), "ballotroom", "count", election, "--json"), session: sessions.PathFor(election)}
	d.cmd.Stderr = &d.stderr
	in, inErr := d.cmd.StdinPipe()
	out, outErr := d.cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, os.WriteFile(election, []byte(text), 0o644), d.cmd.Start()); err != nil {
		t.Fatal(err)
	}
	d.in, d.out, d.answers = in, out, bufio.NewScanner(out)
	d.send("", `"opened":0`)
	d.send("1\n", `"opened":1`)
	return d
}

func (d *driver) send(line, answer string) {
	d.t.Helper()
	if io.WriteString(d.in, line); !d.answers.Scan() || !strings.Contains(d.answers.Text(), answer) {
		d.t.Fatalf("%q is answered with %q", line, d.answers.Text())
	}
}

// failsWith waits for exit 1 and the message, and checks the tallies in the session file.
func (d *driver) failsWith(message string, tallies ...int64) {
	d.t.Helper()
	d.in.Close()
	if err := d.cmd.Wait(); d.cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(d.stderr.String(), message) {
		d.t.Errorf("%v: %s", err, &d.stderr)
	}
	if v, err := sessions.Verify(d.session, ""); err != nil || !slices.Equal(v.Status.Tally.Votes, tallies) {
		d.t.Errorf("the session holds %+v, %v", v, err)
	}
}

func TestClosedOutputPipeLosesNothing(t *testing.T) {
	d := drive(t)
	d.out.Close()
	io.WriteString(d.in, "2\n1\n1\n")
	d.failsWith("input line 2 is the last one recorded", 1, 1)
}

func TestVoteThatCannotBeWrittenEndsLineMode(t *testing.T) {
	d := drive(t)
	if err := os.Rename(d.session, d.session+".moved"); err != nil {
		d.in.Close()
		t.Skip("an open file cannot be moved here:", errors.Join(err, d.cmd.Wait()))
	}
	d.session += ".moved"
	d.send("2\n", `"error":"NOT RECORDED`)
	d.failsWith("input line 2: NOT RECORDED", 1, 0)
}
