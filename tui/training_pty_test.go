//go:build unix

package tui_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

func (r *room) wantNoFiles() {
	r.Helper()
	if files, err := os.ReadDir(r.folder); err != nil || len(files) > 0 {
		r.Errorf("the folder holds %v, %v; want nothing", files, err)
	}
}

func TestTheTourFromTheHomeScreen(t *testing.T) {
	r := newRoom(t, "")
	term := r.start().see("Tour", "three-way").tap(enter).see("PRACTICE", "Step 1 of")
	term.tap("2").see("In this step, press 1")
	for step, keys := range [][]string{
		{"1"}, {"3"}, {"2"}, {backspace}, {"1"}, {"0"}, {"+"},
		{"*", "5", "2", enter, "1", enter, "2", enter},
		{"1"}, {"*", "2"}, {"1"}, {enter},
	} {
		term.tap(keys...).see(fmt.Sprintf("Step %d of", step+2))
	}
	term.see("Ada wins").tap(strings.ToLower(term.find(`Seal: (\w{4})`)[1])).see("NEW BUNDLE 1", "Take 2 ballots")
	term.tap("1").see("LAST ballot").tap("1").see("STOP: SECOND COUNT").tap(enter).see("is blind")
	term.tap("1").see("ballot 2 of 2").tap("2").see(">>> LOOK AGAIN").tap("1").see("Ada wins", "Well done")
	term.tap(enter).see("Learn the job").tap("q").exits(0)
	r.wantNoFiles()
}

func TestTheHomeScreenOffersTheFolder(t *testing.T) {
	r := newRoom(t, mayor)
	r.must(os.WriteFile(r.path("bad.toml"), []byte("rlue = 1\n"), 0o644))
	term := r.start().see("Count bad.toml", "Count e.toml").tap(down, down, down, enter).see(`did you mean "rule"?`)
	term.tap(down, enter).see("READY TO COUNT").tap(enter, "1q").exits(0).see("Seal")
	r.start().see("Resume e.session.jsonl").tap(down, down, down, down, down, enter).see("REPLAY", "step 0 of 1")
}

func TestADrill(t *testing.T) {
	e, err := practice.Demos[0].Election()
	if err != nil {
		t.Fatal(err)
	}
	r := newRoom(t, "")
	term := r.start("drill", "--seed", "4", "--no-hold-guard").see("A drill").tap(enter).see("BALLOT PAPER")
	drill, papers, slip := practice.NewDrill(e, 4), 0, ""
count:
	for batch, tray := range drill.Papers {
		for i, paper := range tray {
			name := drill.Election.Batches[batch].Name
			if term.find(fmt.Sprintf(`%s +ballot %d of|count is over`, name, i+1))[0] == "count is over" {
				break count
			}
			key := map[core.Vote]string{0: "1", 1: "2", 2: "3", core.Blank: "0", core.Spoiled: "."}[drill.Says(paper).Vote]
			switch {
			case paper.Missing:
				term.see("The sleeve is empty")
				key = "+"
			case key == "." && slip == "":
				key, slip = "0", fmt.Sprintf("%s, ballot %d had two marks, so it is spoiled; you keyed blank", name, i+1)
			}
			term.tap(key)
			papers++
		}
	}
	accuracy := fmt.Sprintf("%d of %d right", papers-1, papers)
	term.see("count is over").tap(enter).see("YOUR SCORE", accuracy, "s a ballot", slip, "did not change the result")
	term.tap("q").exits(0).see(accuracy)
	r.wantNoFiles()
}

func TestADemoIsKeyedAndThenPlaysItself(t *testing.T) {
	r := newRoom(t, "")
	term := r.start("demo", "--seed", "1").see("PRACTICE", "fictional").tap(enter)
	term.see("PRACTICE", "Why this ballot?", "Estimated chance to win: Ada", "File order spends")
	key := term.find(`press \[(\d)\]`)[1]
	term.tap(".").see("You keyed spoiled, but it was marked").tap(backspace, key).see("Recorded: #1")
	term.tap(" ", "+++++").see("Ada wins", "file order would have spent")
	term.tap("q").exits(0)
	r.wantNoFiles()
}

func TestReplayOfTheRecordedExample(t *testing.T) {
	term := newRoom(t, "").start("replay").see("PRACTICE", "REPLAY", "The race", "step 0 of")
	term.tap(right, right, left).see("step 1 of", "#1 ")
	term.tap("n").see("Cyd is out")
	term.tap("n").see("Corrected #7")
	term.tap("w").see("Why this ballot?", "Estimated cost to come")
	term.tap("p").see("Cyd is out")
	term.tap("12", enter).see("· #12 ", "12 opened")
	term.tap("99", enter).see("There is no entry #99")
	term.tap(" +++++").see("The verdict is in", "Seal:").tap("q").exits(0)
}
