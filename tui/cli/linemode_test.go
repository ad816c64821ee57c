package cli

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ballotroom/ballotroom/sessions"
)

// A program sends one line and waits for its answer; then it stops listening.
func TestClosedOutputPipeLosesNothing(t *testing.T) {
	election := filepath.Join(t.TempDir(), "club.toml")
	text := "rule = 'relative'\ncandidates = ['Ada', 'Ben']\n[[batch]]\nname = 'Box'\ncount = 9\n"
	if err := os.WriteFile(election, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "ballotroom", "count", election, "--json")
	cmd.Stderr = &stderr
	in, _ := cmd.StdinPipe() // neither can fail unless Start does
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewScanner(out)
	for _, c := range [][2]string{{"", `"opened":0`}, {"1\n", `"opened":1`}} {
		if io.WriteString(in, c[0]); !answers.Scan() || !strings.Contains(answers.Text(), c[1]) {
			t.Fatalf("%q is answered with %q", c[0], answers.Text())
		}
	}
	out.Close()
	io.WriteString(in, "2\n1\n1\n")
	in.Close()

	err := cmd.Wait()
	if cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(stderr.String(), "input line 2 is the last one recorded") {
		t.Errorf("%v: %s", err, &stderr)
	}
	if v, err := sessions.Verify(sessions.PathFor(election), ""); err != nil || !slices.Equal(v.Status.Tally.Votes, []int64{1, 1}) {
		t.Errorf("the session holds %+v, %v", v, err)
	}
}

func TestInputLinesAsPeopleSaveThem(t *testing.T) {
	for _, input := range []string{
		"1\n\né\n", "1\n\né", "1\r\n\r\né\r\n", "1\r\ré\r", "\uFEFF1\n\né\n",
		"\xff\xfe1\x00\r\x00\n\x00\r\x00\n\x00\xe9\x00", "\xfe\xff\x001\x00\n\x00\n\x00\xe9",
	} {
		var got []inputLine
		for line := range readLines(t.Context(), iotest.OneByteReader(strings.NewReader(input))) {
			got = append(got, line)
		}
		if want := []inputLine{{text: "1"}, {}, {text: "é"}}; !slices.Equal(got, want) {
			t.Errorf("%q is read as %v", input, got)
		}
	}
}

func TestOverlongInputLineIsRefused(t *testing.T) {
	line := <-readLines(t.Context(), strings.NewReader(strings.Repeat("1", maxInputLine+1)))
	if line.err == nil || !strings.Contains(line.err.Error(), "over 64 KB") {
		t.Errorf("error %v", line.err)
	}
}
