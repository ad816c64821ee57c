package screentest

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// Sizes are the windows, in columns and rows, that a screen is tried in.
var Sizes = [][2]int{{screen.LeastWidth, screen.LeastHeight}, {80, 24}, {100, 30}, {121, 24}, {200, 60}}

// Awkward returns an election with long and wide names.
func Awkward(candidates int, rule core.RuleKind) *core.Election {
	names := []string{"山田 太郎", "Maximiliana Featherstonehaugh-Cholmondeley (Independent Residents)", "José Núñez", "佐藤 花子（無所属・元市議会議員）"}
	e := &core.Election{
		Title: strings.Repeat("A very long title ", 8), Rule: core.Rule{Kind: rule}, CostUnit: "s",
		Batches: []core.Batch{
			{Name: "第二投票所 " + strings.Repeat("early voting, ", 8) + "box 17", Location: strings.Repeat("far away ", 15), Count: 6, Cost: 12, Weight: 1},
			{Name: "Proxies", Count: 5, Cost: 90, Weight: 2},
		},
	}
	for i := range candidates {
		e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint(names[i%len(names)], " ", i)})
	}
	core.AssignKeys(e.Candidates)
	return e
}
