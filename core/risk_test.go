package core_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestARiskIsRefusedByName(t *testing.T) {
	for want, change := range map[string]func(*core.Election){
		"ranked ballots":                  func(e *core.Election) { e.Rule.Kind = core.Ranked },
		"unequal weights":                 func(e *core.Election) { e.Batches[1].Weight = 2 },
		"boxes of unknown size":           func(e *core.Election) { e.Batches[1].UpTo = true },
		"runoff":                          func(e *core.Election) { e.Rule.Runoff = 2 },
		"several seats under a threshold": func(e *core.Election) { e.Rule.Seats = 2 },
		"several marks under a threshold": func(e *core.Election) { e.Rule.Marks = 2 },
		`up to "50%"`:                     func(e *core.Election) { e.Risk = core.Risk{Num: 51, Den: 100} },
	} {
		e := &core.Election{
			Rule: core.Rule{Kind: core.Absolute}, Risk: core.Risk{Num: 1, Den: 2}, Candidates: []core.Candidate{{Name: "A"}, {Name: "B"}, {Name: "C"}},
			Batches: []core.Batch{{Name: "North", Count: 9, Weight: 3}, {Name: "South", Count: 9, Weight: 3}},
		}
		if err := e.Validate(); err != nil {
			t.Fatal(err)
		}
		change(e)
		if err := e.Validate(); err == nil || !strings.HasPrefix(err.Error(), "risk ") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
