package tui

import (
	"fmt"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// awkward returns an election with long and wide names.
func awkward(candidates int, rule core.RuleKind) *core.Election {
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

func deskFor(e *core.Election, options sessions.Options) *countScreen {
	return newCountScreen(must(sessions.InMemory(e, options)), Settings{})
}

// A keyboard presses keys on the root model, by a clock of its own.
type keyboard struct {
	*root
	now time.Time
}

func newKeyboard(s screen) *keyboard {
	k := &keyboard{root: newRoot(s), now: time.Unix(1, 0)}
	k.clock = func() time.Time { return k.now }
	k.Update(tea.WindowSizeMsg{})
	return k
}

// hit presses the keys one at a time, each after a pause.
func (k *keyboard) hit(keys string, pause time.Duration) {
	for _, key := range keys {
		k.now = k.now.Add(pause)
		msg := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{key}}
		if key == '\r' {
			msg = tea.KeyMsg{Type: tea.KeyEnter}
		}
		k.Update(msg)
		k.View()
	}
}

// hold presses a key as a keyboard repeats it: once, and then quickly after a delay.
func (k *keyboard) hold(key string) {
	k.hit(key, time.Second)
	k.hit(key, 400*time.Millisecond)
	k.hit(strings.Repeat(key, 40), 33*time.Millisecond)
}
