package core_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// FuzzMarking reads any text as marks and as a ranking, among any names. What is accepted
// must be countable, and must be written in a way that reads back the same.
func FuzzMarking(f *testing.F) {
	for _, text := range []string{"Ada+Cyd", "Ada>Cyd>Ben", "1>>3", "2>1+3", `Ada+"C++"`, ">Ben", "blank", "Ada+Ada", `"Ada`} {
		f.Add("Ada|Ben|Cyd|C++", text)
	}
	f.Add(`A>B|A|"B"|Abstain`, `"A>B">A`)
	f.Fuzz(func(t *testing.T, names, text string) {
		threeRanks := core.Rule{Kind: core.Ranked, Ranking: core.Ranking{Ranks: 3}, HasAbstain: true, Abstain: 1}
		for _, rule := range []core.Rule{{Kind: core.Relative}, twoSeats, approval, byRanks, threeRanks} {
			e := &core.Election{Rule: rule, Batches: []core.Batch{{Name: "Box", Count: 1, Weight: 1}}}
			for _, name := range strings.SplitN(names, "|", 8) {
				e.Candidates = append(e.Candidates, core.Candidate{Name: name})
			}
			core.AssignKeys(e.Candidates)
			count, err := core.NewCount(e)
			if err != nil {
				continue
			}
			m, err := e.ParseMarking(text)
			if err != nil {
				continue
			}
			if again, err := e.ParseMarking(e.MarkingName(m)); again != m || err != nil {
				t.Fatalf("%q is written as %q, which reads as %+v, %v", text, e.MarkingName(m), again, err)
			}
			if err := count.Apply(core.Step{Vote: m.Vote, Marks: m.Marks, N: 1}); err != nil || !count.Decided() {
				t.Fatalf("%q as the only ballot gives no result: %v", text, err)
			}
		}
	})
}
