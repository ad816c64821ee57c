package form

import (
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// hit presses keys, of which | is Enter, < is Esc, ^ is Up and ~ is Backspace. It returns the screen.
func hit(f *Form, keys string) string {
	named := map[rune]input.Key{'|': input.Enter, '<': input.Escape, '^': input.Up, '~': input.Backspace}
	for _, r := range keys {
		key, isNamed := named[r]
		if !isNamed {
			key = input.Key(r)
		}
		f.Press(input.Press{Key: key})
	}
	return display.WithoutStyles(strings.Join(f.View(78, 24), "\n"))
}

func inFolderWith(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(file[0], []byte(file[1]), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// finish presses the keys that end the form, and loads what it wrote.
func finish(t *testing.T, f *Form, keys string) (Result, *core.Election) {
	t.Helper()
	screen := hit(f, keys)
	result, finished := f.Result()
	if !finished {
		t.Fatalf("the form stopped at:\n%s", screen)
	}
	file, err := config.Load(result.Path)
	if err != nil {
		t.Fatal(err)
	}
	return result, file.Election
}

const oneBox, toTheEnd = "|Hall|90||", "||||"

func TestEachKindOfElection(t *testing.T) {
	for keys, want := range map[string]core.Rule{
		"1|Ada,Ben|||":                  {Kind: core.Relative},
		"2|Ada,Ben|4|at least 60%|||2|": {Kind: core.Absolute, Threshold: core.Threshold{Num: 3, Den: 5, AtLeast: true}, HasWriteIn: true, WriteIn: 2},
		"3|||2|2|2|":                    {Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true, IsMotion: true, HasAbstain: true, Abstain: 2},
		"2|A,B,C||3|2|||":               {Kind: core.Absolute, OfCast: true, Runoff: 2},
		"8|A,B,C|2||||||":               {Kind: core.Absolute, Seats: 2},
		"4|A,B,C,D|0|~3|2|||":           {Kind: core.Relative, Seats: 3, Marks: 2},
		"5|A,B,abstain||||":             {Kind: core.Relative, Marks: core.AnyMarks, HasAbstain: true, Abstain: 2},
		"6|A,B,C|||2|":                  {Kind: core.Ranked, Ranking: core.Ranking{Ranks: 2}},
		// Going back keeps the names, and drops what the first kind had set.
		"4|A,B,C|2|||<<<<<6|||||": {Kind: core.Ranked},
	} {
		inFolderWith(t)
		result, e := finish(t, Election(setup.Draft{}, "e.toml"), "Vote|"+keys+oneBox+toTheEnd)
		if e.Rule != want || e.Title != "Vote" || e.Batches[0].Count != 90 || result.Then != nil {
			t.Errorf("%s: got %+v, then %q", keys, e, result.Then)
		}
	}
}

func TestAManifestThatNeedsAKey(t *testing.T) {
	inFolderWith(t, "odd.csv", "Batch,Ballots,Cards\nNorth,10,20\n")
	f := Election(setup.Draft{Title: "Mayor", Question: setup.Question{Candidates: []string{"Ada", "Ben, Jr."}}}, "e.toml")
	if screen := hit(f, "|||||2|"); !strings.Contains(screen, `both "Ballots"`) {
		t.Fatal(screen)
	}
	if screen := hit(f, `count = "Cards"||5|0.5%||`); !strings.Contains(screen, "20 ballots in 1 box") {
		t.Fatal(screen)
	}
	result, e := finish(t, f, "|2|")
	if e.Miscount != (core.Miscount{Num: 1, Den: 200}) || e.Candidates[1].Name != "Ben, Jr." || !reflect.DeepEqual(result.Then, []string{"count", "e.toml"}) {
		t.Errorf("got %+v, then %q", e, result.Then)
	}
}

func TestNoFileIsReplaced(t *testing.T) {
	inFolderWith(t, "e.toml", "mine", "e-2.session.jsonl", "mine")
	f := Election(setup.Draft{}, "e.toml")
	if screen := hit(f, "||Ada,Ben|||"+oneBox+"|e|"); !strings.Contains(screen, "e.toml exists already") {
		t.Fatal(screen)
	}
	hit(f, "~||")
	if err := os.WriteFile("e-3.toml", []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	if screen := hit(f, "|"); !strings.Contains(screen, "e-3.toml exists already") {
		t.Fatal(screen)
	}
	finish(t, f, "<<new|||")
	for _, name := range []string{"e.toml", "e-3.toml"} {
		if text, _ := os.ReadFile(name); string(text) != "mine" {
			t.Errorf("%s now holds %q", name, text)
		}
	}
}

func TestARoomStaysOnThisComputerUnlessAsked(t *testing.T) {
	for keys, want := range map[string]string{
		"|||":       "serve e.toml",
		"|2||":      "serve e.toml --web 127.0.0.1:8080",
		"2|2|2|":    "serve e.toml --ssh :2222 --web :8080 --hide-tallies",
		"2|<1||<||": "serve e.toml",
		"|<<":       "",
	} {
		f := Room("e.toml")
		hit(f, keys)
		if result, _ := f.Result(); strings.Join(result.Then, " ") != want {
			t.Errorf("%s: got %q, want %q", keys, result.Then, want)
		}
	}
}

func TestTheFormFitsWhateverIsPressed(t *testing.T) {
	inFolderWith(t, "odd.csv", "Batch,Ballots,Cards\nNorth,10,20\n")
	given := setup.Draft{Ballots: 90, Question: setup.Question{Seats: 2}}
	for _, c := range screentest.Awkward(12, core.Relative).Candidates {
		given.Candidates = append(given.Candidates, c.Name)
	}
	keys := append(slices.Repeat([]input.Key{input.Enter}, 8), input.Escape, input.Escape, input.Down, input.Up, input.Backspace, input.Backspace, '1')
	random, f, seen := rand.New(rand.NewPCG(1, 1)), Election(given, "e.toml"), make(map[int]bool)
	for i := range 500 {
		if i == 300 { // the rest is of a paper with several contests
			f = Election(given, "e.toml")
			hit(f, "|7|Chair|")
		}
		if f.Press(input.Press{Key: keys[random.IntN(len(keys))]}).Leave {
			f = Election(given, "e.toml")
		}
		seen[f.trail[len(f.trail)-1].step] = true
		size := screentest.Sizes[i%2]
		lines := f.View(size[0]-2, size[1])
		if text := strings.Join(lines, "\n"); len(lines) != size[1] || style.Widest(lines...) > size[0]-2 || !strings.Contains(text, "╯") {
			t.Fatalf("key %d at %v:\n%s", i, size, text)
		}
	}
	if len(seen) < len(f.steps)/2 {
		t.Errorf("only %d of %d steps were reached", len(seen), len(f.steps))
	}
}

func TestTheFormAsksWhatAListMeans(t *testing.T) {
	for _, c := range []struct {
		list, asked, keys string
		ballots, weight   int64
	}{
		{"Name,Ballots,Shares held\nOak,1,30\nElm,1,70\n", `► 1  Each ballot has the weight under "Shares held".`, "|", 1, 30},
		{"Name,Ballots,Shares held\nOak,1,30\nElm,1,70\n", "2  Each ballot is one vote.", "2|", 1, 1},
		{"Member no,Name\n101,Oak\n102,Elm\n", "► 1  Each row is one voter with one vote.", "|", 1, 1},
		{"Name,Votes\nOak,30\nElm,70\n", "► 1  Each row is one voter, whose ballot has the weight", "|", 1, 30},
		// Typed keys leave the weights open, and the answer replaces the key of the same name.
		{"Name,Kept,Fee,Stake\nOak,2,5,30\nElm,1,9,70\n", "None of these.", `^|ignore = ["Fee"], count = "Kept"|2|`, 2, 1},
	} {
		inFolderWith(t, "list.csv", c.list)
		f := Election(setup.Draft{Title: "Chair", Question: setup.Question{Candidates: []string{"Ada", "Ben"}}}, "e.toml")
		if screen := hit(f, "|||||2|"); !strings.Contains(screen, c.asked) {
			t.Fatal(screen)
		}
		result, e := finish(t, f, c.keys+"|"+toTheEnd)
		if b := e.Batches[0]; b.Count != c.ballots || b.Weight != c.weight || strings.Contains(strings.Join(result.Summary.Warnings, ""), "not read") {
			t.Errorf("%q: got %+v, with %q", c.list, b, result.Summary.Warnings)
		}
	}
}

func TestTheFormShowsAllOfAnUnclearHistory(t *testing.T) {
	inFolderWith(t, "boxes.csv", "Batch,Ballots\nOakby,9\n", "earlier.csv", "town,DEM,REP\nOakby,90,10\n")
	f := Election(setup.Draft{Title: "Chair", Question: setup.Question{Candidates: []string{"Ada", "Ben"}}}, "e.toml")
	if screen := hit(f, "|||||2|3|"); !strings.Contains(screen, "B  DEM") || !strings.Contains(screen, "↓ more") {
		t.Fatal(screen)
	}
	for range 20 {
		f.Press(input.Press{Key: input.Down})
	}
	if screen := hit(f, ""); !strings.Contains(screen, "A COLUMN is a letter") {
		t.Fatal(screen)
	}
	if _, e := finish(t, f, `history = { file = "earlier.csv", batch = "A", candidates = { Ada = "B", Ben = "C" } }|`+toTheEnd); e.Batches[0].Prior[0] != 90.5 {
		t.Errorf("got %+v", e.Batches[0])
	}
}

func TestAMeetingIsSetUpContestByContest(t *testing.T) {
	inFolderWith(t)
	const chair, board, motion = "Chair|2|Ada,Ben|||||", "Board|4|Dov,Eve,Fay|2||||", "Rent|3||||||"
	// Going back into the board, and forward again, loses no answer.
	_, e := finish(t, Election(setup.Draft{}, "e.toml"), "Meeting|7|"+chair+"|"+board+"|<<<|||"+motion+"2|"+"|Hall|90|Guests|9||"+"3|2|1|"+toTheEnd)
	names := e.ContestNames(e.AllContests())
	if !slices.Equal(names, []string{"Chair", "Board", "Rent"}) || e.Contests[1].Rule.Seats != 2 || !e.Contests[2].Rule.IsMotion || e.ContestsIn(0) != 7 || e.ContestsIn(1) != 2 {
		t.Errorf("got %+v", e)
	}
}

func TestAMeetingsDetailsAreAskedForOnlyOnRequest(t *testing.T) {
	inFolderWith(t)
	_, e := finish(t, Election(setup.Draft{}, "e.toml"), "Vote|1|Ada,Ben,Cyd||||Hall|up to 90|||||4|"+"120|25%|4||1 March|Hall|||1|")
	want := core.Voters{Entitled: 120, Quorum: core.Quorum{Share: core.Threshold{Num: 1, Den: 4, AtLeast: true}}}
	if e.Voters != want || e.Rule.Withdrawn != core.SetOf(2) || e.Date != "1 March" || e.Place != "Hall" || !e.Batches[0].UpTo {
		t.Errorf("got %+v", e)
	}
}
