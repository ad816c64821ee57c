package form

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// hit presses keys, of which | is Enter, < is Esc, ^ is Up, _ is Down, > is Right, ~ is Backspace and
// ! is Ctrl+U. It returns the screen.
func hit(f *Form, keys string) string {
	named := map[rune]input.Key{'|': input.Enter, '<': input.Escape, '^': input.Up, '_': input.Down, '>': input.Right, '~': input.Backspace, '!': input.ClearLine, '\t': input.Tab}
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

const oneBox, later, more, toAFile = "90||", "3|", "4|", "__|"

func TestASimpleVoteTakesFourScreensInPlainWords(t *testing.T) {
	for _, kind := range []string{"1|", "2|"} {
		inFolderWith(t, "unrelated.csv", "a,b\n")
		f, seen := Election(setup.Draft{}, "e.toml"), ""
		for _, keys := range []string{"", kind, "Ada, Ben|"} {
			seen += hit(f, keys)
		}
		for len(f.trail) == 2 {
			seen += hit(f, "|")
		}
		seen += hit(f, "30||")
		if word := regexp.MustCompile(`(?i)prior|cost|weight|bound|batch|manifest|strategy`).FindString(seen); len(f.trail) != 4 || word != "" {
			t.Errorf("%d screens, which say %q:\n%s", len(f.trail), word, seen)
		}
		if result, e := finish(t, f, "|"); e.Batches[0].Count != 30 || len(e.Candidates) != 2 || !slices.Equal(result.Then, []string{"count", "e.toml"}) {
			t.Errorf("got %+v, then %q", e, result.Then)
		}
	}
}

func TestEachKindOfElection(t *testing.T) {
	const paper = more + "4|"
	for keys, want := range map[[2]string]core.Rule{
		{"1|Ada,Ben|"}: {Kind: core.Relative},
		{"2|Ada,Ben|at least 60%||", paper + "|>||"}: {Kind: core.Absolute, Threshold: core.Threshold{Num: 3, Den: 5, AtLeast: true}, HasWriteIn: true, WriteIn: 2},
		{"3|||>|>|", paper + ">|"}:                   {Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true, IsMotion: true, HasAbstain: true, Abstain: 2},
		{"3|Against,For||||"}:                        {Kind: core.Absolute, IsMotion: true, Motion: 1},
		{"3|Keep,Sell|>|||"}:                         {Kind: core.Absolute, IsMotion: true, Motion: 1},
		{"2|A,B,C||>>|>|"}:                           {Kind: core.Absolute, OfCast: true, Runoff: 2},
		{"7|A,B,C|2|||"}:                             {Kind: core.Absolute, Seats: 2},
		{"4|A,B,C,D|0||~3|", paper + "||2||"}:        {Kind: core.Relative, Seats: 3, Marks: 2},
		{"5|A,B,abstain||"}:                          {Kind: core.Relative, Marks: core.AnyMarks, HasAbstain: true, Abstain: 2},
		{"1|A,B,None|", paper + "none|||"}:           {Kind: core.Relative, HasAbstain: true, Abstain: 2},
		{"6|A,B,C|", paper + "||2||"}:                {Kind: core.Ranked, Ranking: core.Ranking{Ranks: 2}},
		{"8|A,B,C|2|"}:                               {Kind: core.STV, Seats: 2},
		// An option that is added and then given up leaves the paper.
		{"1|A,B|", paper + ">|||" + paper + ">|||"}: {Kind: core.Relative},
		// Going back keeps the names, and drops what the first kind had set.
		{"4|A,B,C|2||<<6||"}: {Kind: core.Ranked},
	} {
		inFolderWith(t)
		result, e := finish(t, Election(setup.Draft{}, "e.toml"), keys[0]+"Vote|"+oneBox+keys[1]+later)
		if e.Rule != want || e.Title != "Vote" || e.Batches[0].Count != 90 || result.Then != nil || slices.Contains(e.CandidateNames(), "Abstain") && !want.HasAbstain {
			t.Errorf("%s: got %+v, then %q", keys, e, result.Then)
		}
	}
}

func TestTheTableOfBoxes(t *testing.T) {
	for keys, want := range map[string]string{
		"Hall\t120|Post\t30||":     "Hall=120 Post=30", // as two columns are pasted
		"up to 40||":               "Box 1=40",
		"77!30|Post|5|^!!Late|6||": "Box 1=30 Late=6",
		"30|Post|5|^\t!!_|":        "Box 1=30",
	} {
		inFolderWith(t)
		_, e := finish(t, Election(setup.Draft{}, "e.toml"), "|Ada,Ben||"+keys+later)
		var got []string
		for _, b := range e.Batches {
			got = append(got, fmt.Sprint(b.Name, "=", b.Count))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", keys, got, want)
		}
	}
}

func TestAManifestThatNeedsAKey(t *testing.T) {
	inFolderWith(t, "odd.csv", "Batch,Ballots,Cards\nNorth,10,20\n")
	f := Election(setup.Draft{Title: "Mayor", Question: setup.Question{Candidates: []string{"Ada", "Ben, Jr."}}}, "e.toml")
	if screen := hit(f, "|||"+toAFile+"|"); !strings.Contains(screen, `both "Ballots"`) {
		t.Fatal(screen)
	}
	if screen := hit(f, `count = "Cards"|`+more+"3|0.5%|>|"); !strings.Contains(screen, "20 ballots in 1 box") {
		t.Fatal(screen)
	}
	result, e := finish(t, f, "|")
	if e.Miscount != (core.Miscount{Num: 1, Den: 200}) || e.Risk.String() != "0.1%" || e.Candidates[1].Name != "Ben, Jr." || !reflect.DeepEqual(result.Then, []string{"count", "e.toml"}) {
		t.Errorf("got %+v, then %q", e, result.Then)
	}
}

func TestNoFileIsReplaced(t *testing.T) {
	inFolderWith(t, "e.toml", "mine", "e-2.session.jsonl", "mine")
	f := Election(setup.Draft{}, "e.toml")
	if screen := hit(f, "|Ada,Ben||"+oneBox+more+"5|e|"); !strings.Contains(screen, "e.toml exists already") {
		t.Fatal(screen)
	}
	hit(f, "~|")
	if err := os.WriteFile("e-3.toml", []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	if screen := hit(f, "|"); !strings.Contains(screen, "e-3.toml exists already") {
		t.Fatal(screen)
	}
	finish(t, f, "<new||")
	for _, name := range []string{"e.toml", "e-3.toml"} {
		if text, _ := os.ReadFile(name); string(text) != "mine" {
			t.Errorf("%s now holds %q", name, text)
		}
	}
}

// withStick returns the folder of the only disk that is plugged in, as a command takes it.
func withStick(t *testing.T) string {
	stick, real := t.TempDir(), disks
	disks = func() []string { return []string{stick} }
	t.Cleanup(func() { disks = real })
	return stick + string(filepath.Separator)
}

func TestARoomStaysOnThisComputerUnlessAsked(t *testing.T) {
	stick := withStick(t)
	for keys, want := range map[string]string{
		"||||":         "serve e.toml",
		"|>|||":        "serve e.toml --web 127.0.0.1:8080",
		">|>|>||":      "serve e.toml --ssh :2222 --web :8080 --hide-tallies",
		"|||>||":       "serve e.toml --copy " + stick + " --copy-key",
		"|||>|>|":      "serve e.toml --copy " + stick,
		"|||nowhere||": "",
		"|<":           "",
	} {
		f := Room("e.toml")
		hit(f, keys)
		if result, _ := f.Result(); strings.Join(result.Then, " ") != want {
			t.Errorf("%s: got %q, want %q", keys, result.Then, want)
		}
	}
}

func TestACountIsFoundOnItsStick(t *testing.T) {
	for isRoom, want := range map[bool]string{true: "serve here --copy STICK --copy-key", false: "count here --copy STICK"} {
		stick, restored := withStick(t), ""
		f := Restore(func(path string) (string, error) {
			restored = path
			return "here", nil
		})
		if screen := hit(f, "|"); !strings.Contains(screen, "no count") {
			t.Fatal(screen)
		}
		path := stick + "e.session.jsonl"
		if err := must.Get(sessions.Start(path, screentest.Awkward(3, core.Relative), sessions.Options{Room: isRoom})).Close(); err != nil {
			t.Fatal(err)
		}
		if hit(f, "||"); isRoom {
			hit(f, "|||||")
		}
		if result, _ := f.Result(); restored != path || strings.Join(result.Then, " ") != strings.ReplaceAll(want, "STICK", stick) {
			t.Errorf("restored %q, then %q", restored, result.Then)
		}
	}
}

func TestTheFormFitsWhateverIsPressed(t *testing.T) {
	inFolderWith(t, "odd.csv", "Batch,Ballots,Cards\nNorth,10,20\n")
	given := setup.Draft{Ballots: 90, Question: setup.Question{Seats: 2}}
	for _, c := range screentest.Awkward(12, core.Relative).Candidates {
		given.Candidates = append(given.Candidates, c.Name)
	}
	keys := append(slices.Repeat([]input.Key{input.Enter}, 8), input.Escape, input.Escape, input.Down, input.Up, input.Backspace, input.Right, '4')
	random, f, seen := rand.New(rand.NewPCG(1, 1)), Election(given, "e.toml"), make(map[int]bool)
	const toStart = "|||||"
	starts := []string{"", "9|", "9|||||1|Chair|", "||||" + toAFile + "|", toStart + "2|"}
	for topic := range 5 {
		starts = append(starts, fmt.Sprint(toStart, more, topic+1, "|"))
	}
	for i := range 400 {
		if i%40 == 0 { // chance alone would seldom get this far
			f = Election(given, "e.toml")
			hit(f, starts[i/40%len(starts)])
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
		if screen := hit(f, "|||"+toAFile+"|"); !strings.Contains(screen, c.asked) {
			t.Fatal(screen)
		}
		result, e := finish(t, f, c.keys+later)
		if b := e.Batches[0]; b.Count != c.ballots || b.Weight != c.weight || strings.Contains(strings.Join(result.Summary.Warnings, ""), "not read") {
			t.Errorf("%q: got %+v, with %q", c.list, b, result.Summary.Warnings)
		}
	}
}

func TestTheFormShowsAllOfAnUnclearHistory(t *testing.T) {
	inFolderWith(t, "boxes.csv", "Batch,Ballots\nOakby,9\n", "earlier.csv", "town,DEM,REP\nOakby,90,10\n")
	f := Election(setup.Draft{Title: "Chair", Question: setup.Question{Candidates: []string{"Ada", "Ben"}}}, "e.toml")
	if screen := hit(f, "|||"+toAFile+"|"+more+"5|>>|"); !strings.Contains(screen, "B  DEM") || !strings.Contains(screen, "↓ more") {
		t.Fatal(screen)
	}
	for range 20 {
		f.Press(input.Press{Key: input.Down})
	}
	if screen := hit(f, ""); !strings.Contains(screen, "A COLUMN is a letter") {
		t.Fatal(screen)
	}
	if _, e := finish(t, f, `history = { file = "earlier.csv", batch = "A", candidates = { Ada = "B", Ben = "C" } }|`+later); e.Batches[0].Prior[0] != 90.5 {
		t.Errorf("got %+v", e.Batches[0])
	}
}

func TestAMeetingIsSetUpContestByContest(t *testing.T) {
	inFolderWith(t)
	const chair, board, motion = "2|Chair|Ada,Ben||||", "4|Board|Dov,Eve,Fay|2||", "3|Rent|||||>|"
	f := Election(setup.Draft{}, "e.toml")
	// Going back into the board, and forward again, loses no answer.
	hit(f, "9|Meeting||||"+chair+board+"<<|||||"+motion+"Hall|90|Guests|9||")
	hit(f, more+"7|3|2|1|")
	// What is typed for one contest, and then given up, is not offered for another.
	hit(f, more+"4|||Ada<5||||Fay|")
	_, e := finish(t, f, later)
	names := e.ContestNames(e.AllContests())
	if !slices.Equal(names, []string{"Chair", "Board", "Rent"}) || e.Contests[1].Rule.Seats != 2 || !e.Contests[2].Rule.IsMotion || e.ContestsIn(0) != 7 || e.ContestsIn(1) != 2 ||
		e.Contests[0].Rule.Withdrawn != (core.CandidateSet{}) || e.Contests[1].Rule.Withdrawn != core.SetOf(2) {
		t.Errorf("got %+v", e)
	}
}

func TestAMeetingsDetailsAreAskedForOnlyOnRequest(t *testing.T) {
	inFolderWith(t)
	_, e := finish(t, Election(setup.Draft{}, "e.toml"), "1|Ada,Ben,Cyd||up to 90||"+more+"2|120|25%|"+more+"4|||cyd|"+more+"1||1 March|Hall||"+later)
	want := core.Voters{Entitled: 120, Quorum: core.Quorum{Share: core.Threshold{Num: 1, Den: 4, AtLeast: true}}}
	if e.Voters != want || e.Rule.Withdrawn != core.SetOf(2) || e.Date != "1 March" || e.Place != "Hall" || !e.Batches[0].UpTo {
		t.Errorf("got %+v", e)
	}
}
