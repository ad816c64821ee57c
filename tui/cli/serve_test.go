package cli

import (
	"bufio"
	"bytes"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/serve/servetest"
)

var kills = flag.Int("kills", 3, "how often TestHostKills kills the host")

// roomFolder returns a folder with an election that no test has the time to decide.
func roomFolder(t testing.TB) string {
	folder := t.TempDir()
	servetest.Must(t, os.WriteFile(filepath.Join(folder, "boxes.csv"), []byte("batch,count\nBox,1000000\n"), 0o644))
	cmd := exec.Command("ballotroom", "init", "--candidates", "Ada,Ben", "--rule", "relative", "--manifest", "boxes.csv", "-o", "room.toml")
	cmd.Dir = folder
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return folder
}

// A testHost is the real program, serving a room with a supervisor that speaks JSON.
type testHost struct {
	*exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
	errors  servetest.Transcript
	address string
}

func hostCommand(t testing.TB, folder string, flags ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "ballotroom", append([]string{"serve", "room.toml", "--json"}, flags...)...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "HOME="+folder, "XDG_CONFIG_HOME="+folder, "AppData="+folder)
	return cmd
}

func startHost(t testing.TB, folder string, flags ...string) *testHost {
	h := &testHost{Cmd: hostCommand(t, folder, append(flags, "--ssh", "127.0.0.1:0")...)}
	h.Stderr = &h.errors
	out, err := h.StdoutPipe()
	servetest.Must(t, err)
	h.out = bufio.NewReader(out)
	h.in, err = h.StdinPipe()
	servetest.Must(t, err)
	servetest.Must(t, h.Start())
	h.address = h.line(t).SSH
	return h
}

func (h *testHost) line(t testing.TB) servetest.Line {
	t.Helper()
	line, err := servetest.ReadLine(h.out)
	if err != nil || line.Error != "" {
		t.Fatalf("the host gave %v, %q and %q", err, line.Error, h.errors.String())
	}
	return line
}

func (h *testHost) admit(t testing.TB, code string) {
	t.Helper()
	fmt.Fprintln(h.in, ":admit", code)
	h.line(t)
}

func (h *testHost) close(t testing.TB) {
	h.in.Close()
	if err := h.Wait(); err != nil {
		t.Fatalf("%v: %s", err, h.errors.String())
	}
}

func TestAPortInUseLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	first, folder := startHost(t, roomFolder(t)), roomFolder(t)
	defer first.close(t)
	for _, flags := range [][]string{{"--ssh", first.address}, {"--ssh", "127.0.0.1:0", "--web", first.address}} {
		output, err := hostCommand(t, folder, flags...).CombinedOutput()
		if err == nil || !strings.Contains(string(output), "cannot listen on "+first.address) {
			t.Errorf("%v: got %v and %s", flags, err, output)
		}
		if files, _ := os.ReadDir(folder); len(files) != 2 {
			t.Errorf("%v: the folder has %v", flags, files)
		}
	}
}

// A voter is a table that votes as fast as it is answered, and knows what was answered.
type voter struct {
	name    string
	key     ssh.Signer
	random  *rand.Rand
	votes   []core.Vote // the last is unanswered, until the file has settled that
	bundle  int         // in hand at the last answer; 0 if the unanswered vote finished it
	refusal string
}

func (v *voter) voteUntilCut(table *servetest.Table) {
	for {
		vote := core.Vote(v.random.IntN(2))
		v.votes = append(v.votes, vote)
		fmt.Fprintln(table.In, int(vote)+1)
		line, err := servetest.ReadLine(table.Out)
		if v.refusal = line.Error; err != nil || line.Error != "" {
			return
		}
		v.bundle = line.Next.Bundle
	}
}

func (v *voter) votesIn(saved *sessions.Replay) (votes []core.Vote) {
	for _, r := range saved.Records() {
		if r.Kind == sessions.Vote && r.Table == v.name {
			votes = append(votes, r.Piles[0].Vote)
		}
	}
	return votes
}

// check wants the file to hold the votes that were answered, and at most the one after.
func (v *voter) check(t *testing.T, saved *sessions.Replay) {
	votes := v.votesIn(saved)
	switch answered := v.votes[:len(v.votes)-1]; {
	case v.refusal != "":
		t.Fatalf("%s was refused: %s", v.name, v.refusal)
	case slices.Equal(votes, answered):
		v.votes = answered
	case !slices.Equal(votes, v.votes):
		t.Fatalf("%s had %d votes answered, and the file has %d, or others", v.name, len(answered), len(votes))
	case saved.Bundles()[v.bundle-1].Left() == 0:
		v.bundle = 0
	}
}

// TestHostKills kills the host while ten tables vote. For the soak, give -kills 200.
func TestHostKills(t *testing.T) {
	t.Parallel()
	t.Run("resumed from its own file", func(t *testing.T) { killHosts(t, false) })
	t.Run("resumed from the copy alone", func(t *testing.T) { killHosts(t, true) })
}

// loseHost puts the copy in the place of the session file, of which it must be the beginning. It
// takes the votes that the copy lacks from the voters, who would key them again, and returns the
// time that the lost events span.
func loseHost(t *testing.T, folder string, voters []*voter) (lag time.Duration) {
	path, copyPath := filepath.Join(folder, "room.session.jsonl"), filepath.Join(folder, "copy.jsonl")
	original, second := must.Get(sessions.Read(path)).Records(), must.Get(sessions.Read(copyPath))
	if !bytes.HasPrefix(must.Get(os.ReadFile(path)), must.Get(os.ReadFile(copyPath))) {
		t.Fatal("the copy is not the beginning of the session file")
	}
	servetest.Must(t, os.WriteFile(path, must.Get(os.ReadFile(copyPath)), 0o644))
	for _, v := range voters {
		v.votes, v.bundle = v.votes[:len(v.votesIn(second))], 0
		if table, _ := second.FindTable(v.name); table.Bundle != nil {
			v.bundle = table.Bundle.Number
		}
	}
	if lacking := original[len(second.Records()):]; len(lacking) > 0 {
		return lacking[len(lacking)-1].Time.Sub(lacking[0].Time)
	}
	return 0
}

func killHosts(t *testing.T, fromCopy bool) {
	t.Parallel()
	folder, random := roomFolder(t), rand.New(rand.NewPCG(1, 1))
	var flags []string
	var worstLag time.Duration
	if fromCopy {
		flags = []string{"--copy", "copy.jsonl"}
	}
	voters := make([]*voter, 10)
	for i := range voters {
		voters[i] = &voter{name: fmt.Sprint("table", i), key: servetest.NewKey(t), random: rand.New(rand.NewPCG(2, uint64(i)))}
	}
	for round := range *kills {
		h := startHost(t, folder, flags...)
		tables := make([]*servetest.Table, len(voters))
		for i, v := range voters {
			tables[i] = servetest.Start(t, servetest.Connect(t, h.address, v.name, ssh.PublicKeys(v.key)), "", "json")
			if round == 0 {
				h.admit(t, tables[i].Line(t).Code)
			}
			line := tables[i].Line(t)
			if line.Next == nil || v.bundle != 0 && line.Next.Bundle != v.bundle {
				t.Fatalf("after %d kills, %s came back to %+v, want bundle %d", round, v.name, line, v.bundle)
			}
			v.bundle = line.Next.Bundle
		}
		servetest.Eventually(t, "the copy has every table", func() bool {
			fmt.Fprintln(h.in, ":status")
			return h.line(t).Copy.Behind == 0
		})
		var voting sync.WaitGroup
		for i, v := range voters {
			voting.Go(func() { v.voteUntilCut(tables[i]) })
		}
		if time.Sleep(time.Duration(20+random.IntN(40)) * time.Millisecond); fromCopy {
			time.Sleep(time.Duration(random.IntN(200)) * time.Millisecond) // so that the kill can fall in any part of a pass
		}
		servetest.Must(t, h.Process.Kill())
		_ = h.Wait() // it says that the host was killed
		voting.Wait()
		saved, err := sessions.Read(filepath.Join(folder, "room.session.jsonl"))
		servetest.Must(t, err)
		for _, v := range voters {
			v.check(t, saved)
		}
		if fromCopy {
			worstLag = max(worstLag, loseHost(t, folder, voters))
		}
	}
	h := startHost(t, folder)
	fmt.Fprintln(h.in, ":status")
	entries, want := h.line(t).Entries, 0
	for _, v := range voters {
		want += len(v.votes)
	}
	if h.close(t); entries != want || !strings.Contains(h.errors.String(), "To resume: ballotroom serve room.session.jsonl --ssh 127.0.0.1:0") {
		t.Errorf("the room ended with %d entries, want %d, and said %q", entries, want, h.errors.String())
	}
	t.Logf("%d votes came through %d kills; a copy lacked at most the last %v", want, *kills, worstLag)
}
