package tui

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/home"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/must"
)

// countTwice writes a session in which the second count finds that the third ballot was misread.
func countTwice(t *testing.T, path string) {
	s := must.Get(sessions.Start(path, &core.Election{
		Title: "Chair", Rule: core.Rule{Kind: core.Relative}, Miscount: core.Miscount{Num: 1, Den: 1}, Bundle: 10,
		Candidates: []core.Candidate{{Name: "Ada Lindqvist Oyelaran"}, {Name: "Benedict Okafor Marlowe"}},
		Batches:    []core.Batch{{Name: "Hall", Count: 10, Cost: 1, Weight: 1}},
	}, sessions.Options{FullBundles: true}))
	defer s.Close()
	for _, says := range "0011010110" + "00001010110" {
		must.Get(s.Record(sessions.VoteFor(core.Vote(says - '0'))))
	}
}

func TestReplayShowsAllThatASecondCountFound(t *testing.T) {
	t.Chdir(t.TempDir())
	countTwice(t, "e.session.jsonl")
	r := newReplayScreen(t.Context(), must.Get(sessions.Read("e.session.jsonl")), false)
	r.Press(input.Press{Key: input.End})
	for _, size := range [][2]int{{78, 24}, {138, 40}} {
		var left []string // without any second column
		for _, line := range r.View(size[0], size[1]) {
			cells := []rune(display.WithoutStyles(line))
			left = append(left, strings.Fields(string(cells[:min(len(cells), 88)]))...)
		}
		if text := strings.Join(left, " "); !strings.Contains(text, "#3 is Ada Lindqvist Oyelaran, not Benedict Okafor Marlowe") {
			t.Errorf("at %v: %s", size, text)
		}
	}
}

func TestTheHomeScreenPrintsAndVerifies(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "") // so that no browser starts
	press := func(h *homeScreen, key input.Key, want string) {
		t.Helper()
		if h.Press(input.Press{Key: key}); !strings.Contains(h.Notice.Text, want) {
			t.Errorf("%c gives %q, want %q", key, h.Notice.Text, want)
		}
	}
	countTwice(t, "first.session.jsonl")
	press(&homeScreen{choices: home.Choices(".")}, 'y', "Oyelaran wins. Compare its seal")

	countTwice(t, "second.session.jsonl")
	h := &homeScreen{choices: home.Choices(".")}
	press(h, 'p', "First move to the count")
	h.cursor = slices.IndexFunc(h.choices, func(c home.Choice) bool { return c.Session() == "second.session.jsonl" })
	press(h, 'p', "second.record.html")
	if page := must.Get(os.ReadFile("second.record.html")); !strings.Contains(string(page), "Oyelaran wins") {
		t.Errorf("the record is:\n%s", page)
	}
}
