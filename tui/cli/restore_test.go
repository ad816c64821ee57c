package cli

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

func TestACopyWithATornLineIsRestoredAndKeptUp(t *testing.T) {
	t.Chdir(t.TempDir())
	onStick := filepath.Join(t.TempDir(), "e.session.jsonl")
	s := must.Get(sessions.Start(onStick, screentest.Awkward(3, core.Relative), sessions.Options{}))
	must.Get(s.Record(sessions.VoteFor(0)))
	s.Close()
	if err := os.WriteFile(onStick, append(must.Get(os.ReadFile(onStick)), `{"n":2,"time":"19`...), 0o644); err != nil {
		t.Fatal(err)
	}
	s = must.Get(sessions.Resume(must.Get(restore(onStick)), sessions.Options{}))
	must.Get(startCopy(s, onStick))
	must.Get(s.Record(sessions.VoteFor(1)))
	s.Close()
	if v := must.Get(sessions.Verify(onStick, s.Seal())); v.Status.Entries != 2 || len(s.Notices()) == 0 {
		t.Errorf("the copy has %d entries, and the notices are %q", v.Status.Entries, s.Notices())
	}
}
