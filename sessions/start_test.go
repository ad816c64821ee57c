package sessions

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/format"
)

func TestChangedElectionIsRefused(t *testing.T) {
	s := begun(t, VoteFor(ada))
	check(t, s.Close())
	file := contents(s.Path())
	type e = *core.Election
	for want, change := range map[string]func(e){
		`title was "Riverside mayor (fictional)", is now "Other"`:    func(e e) { e.Title = "Other" },
		`rule was "absolute", is now "relative"`:                     func(e e) { e.Rule.Kind = core.Relative },
		`threshold was "more than 1/2", is now "more than 2/3"`:      func(e e) { e.Rule.Threshold = core.Threshold{Num: 2, Den: 3} },
		`of was "all", is now "valid"`:                               func(e e) { e.Rule.OfValid = true },
		`motion was "", is now "Ada"`:                                func(e e) { e.Rule.IsMotion = true },
		`cost_unit was "", is now "s"`:                               func(e e) { e.CostUnit = "s" },
		`strategy was "", is now "listed"`:                           func(e e) { e.Strategy = "listed" },
		`counted blank was 0, is now 2`:                              func(e e) { e.Counted.Blank = 2 },
		`counted spoiled was 0, is now 2`:                            func(e e) { e.Counted.Spoiled = 2 },
		`candidate "Ben": counted was 0, is now 4`:                   func(e e) { e.Counted.Votes = []int64{0, 4, 0} },
		`candidate "Ben": key was "2", is now "b"`:                   func(e e) { e.Candidates[1].Key = 'b' },
		"candidate \"Cyd\" was removed\n  candidate \"C\" was added": func(e e) { e.Candidates[2].Name = "C" },
		`the candidate order changed`:                                func(e e) { slices.Reverse(e.Candidates) },
		`batch "South": count was 3, is now 4`:                       func(e e) { e.Batches[1].Count = 4 },
		`batch "South": weight was 1, is now 2`:                      func(e e) { e.Batches[1].Weight = 2 },
		`batch "South": cost was 7, is now 7.5`:                      func(e e) { e.Batches[1].Cost = 7.5 },
		`batch "South": location was "", is now "Van"`:               func(e e) { e.Batches[1].Location = "Van" },
		`batch "North": prior changed`:                               func(e e) { e.Batches[0].Prior[0] = 6 },
		`batch "South" was removed`:                                  func(e e) { e.Batches = e.Batches[:1] },
	} {
		changed := mayor()
		change(changed)
		wantError(t, errorOf(Start(s.Path(), changed, Options{})), want)
	}
	wantError(t, errorOf(Start(s.Path(), mayor(), Options{Strategy: "listed"})), "began with the strategy two-phase")
	wantError(t, errorOf(Start(s.Path(), mayor(), Options{Practice: &Practice{}})), "never overwritten")
	wantSame(t, "file", contents(s.Path()), file)
}

func TestResumingNeedsOnlyTheSessionsOwnStrategy(t *testing.T) {
	e, path := mayor(), tempPath(t)
	e.Rule.Kind, e.Strategy = core.Relative, "two-round"
	wantError(t, errorOf(Start(path, e, Options{})), "absolute rule only")
	wantSame(t, "file made", errorOf(os.Stat(path)) == nil, false)
	check(t, got(Start(path, e, Options{Strategy: "listed"})).Close())
	check(t, got(Start(path, e, Options{})).Close())
}

func TestPracticeIsNeverResumedAsARealCount(t *testing.T) {
	path := tempPath(t)
	check(t, got(Start(path, mayor(), Options{Practice: &Practice{Seed: 7}})).Close())
	wantError(t, errorOf(Start(path, mayor(), Options{})), "holds a practice count")
}

func TestOtherFileIsNeverOverwritten(t *testing.T) {
	path := tempPath(t)
	for text, want := range map[string]string{
		`title = "Mayor"`:                   "not how a session file begins",
		"{}\n":                              "not how a session file begins",
		"\xff\xfe{\x00":                     "UTF-16",
		format.Magic + `4,"election":{}}\n`: "install a newer one",
	} {
		write(t, path, text)
		wantError(t, errorOf(Start(path, mayor(), Options{})), want)
		wantSame(t, "file", contents(path), text)
	}
}

func TestDiscardRemovesOnlyAnUnusedFile(t *testing.T) {
	closed := begun(t)
	check(t, closed.Close())
	for s, kept := range map[*Session]bool{begun(t): false, begun(t, VoteFor(ada), undo): true, got(Resume(closed.Path(), Options{})): true} {
		check(t, s.Discard())
		wantSame(t, "kept", errorOf(os.Stat(s.Path())) == nil, kept)
	}
}

func TestIsSession(t *testing.T) {
	folder := t.TempDir()
	renamed, election := filepath.Join(folder, "copy.txt"), filepath.Join(folder, "mayor.toml")
	write(t, renamed, contents(begun(t).Path()))
	write(t, election, "")
	for path, want := range map[string]bool{renamed: true, PathFor(election): true, election: false, folder: false} {
		wantSame(t, path, IsSession(path), want)
	}
}
