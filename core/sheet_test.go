package core_test

import (
	"fmt"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// Every set of three papers is held against its tally sheet, and every other sheet must be refused.
func TestASheetIsExactlyWhatPapersCanSay(t *testing.T) {
	const papers, options = 3, 3
	for _, rule := range []core.Rule{
		{Kind: core.Relative, Seats: 2}, {Kind: core.Relative, Marks: core.AnyMarks},
		{Kind: core.Relative, Marks: core.AnyMarks, HasAbstain: true, Abstain: 2},
	} {
		e := &core.Election{
			Rule: rule, Candidates: []core.Candidate{{Name: "A"}, {Name: "B"}, {Name: "C"}}, Miscount: core.Miscount{Ballots: 1},
			Counted: core.Counted{Votes: []int64{2, 1, 0}}, Batches: []core.Batch{{Name: "Box", Count: papers, Cost: 1, Weight: 1}},
		}
		ways := []core.Marking{core.MarkingOf(core.Spoiled)}
		for set := range core.ContestSet(1 << options) {
			var marks []core.Vote
			for v := range set.All {
				marks = append(marks, core.Vote(v))
			}
			if m := core.MarkingOf(marks...); e.CheckMarking(m) == nil {
				ways = append(ways, m)
			}
		}
		possible, n := map[string]bool{}, len(ways)
		for choice := range n * n * n {
			keyed, _ := core.NewCount(e)
			summed, totals := keyed.Clone(), core.Tally{Votes: make([]int64, options)}
			for _, m := range []core.Marking{ways[choice%n], ways[choice/n%n], ways[choice/n/n]} {
				e.AddTo(&totals, m, 1)
				_ = keyed.Apply(core.Opening(0, m, 1))
			}
			possible[fmt.Sprint(totals.Votes, totals.Blank, totals.Spoiled)] = true
			sheet, err := e.SheetOf(papers, totals)
			if err == nil {
				err = summed.Apply(core.Opening(0, sheet, papers))
			}
			if back, _ := e.ParseSheet(1, e.MarkingName(sheet)); err != nil || back != sheet || fmt.Sprint(summed.Tally()) != fmt.Sprint(keyed.Tally()) {
				t.Fatalf("%+v: the sheet of %+v gives %+v and %v", rule, totals, summed.Tally(), err)
			}
			if summed.Survives() > keyed.Survives() || summed.Decided() && !keyed.Decided() {
				t.Fatalf("%+v: the sheet %s is trusted more than its papers", rule, e.MarkingName(sheet))
			}
		}
		for code := range int64(5 * 5 * 5 * 5 * 5) {
			totals := core.Tally{Votes: []int64{code % 5, code / 5 % 5, code / 25 % 5}, Blank: code / 125 % 5, Spoiled: code / 625}
			if _, err := e.SheetOf(papers, totals); (err == nil) != possible[fmt.Sprint(totals.Votes, totals.Blank, totals.Spoiled)] {
				t.Fatalf("%+v: %+v gives %v", rule, totals, err)
			}
		}
	}
}
