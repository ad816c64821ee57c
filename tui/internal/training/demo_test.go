package training

import (
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

func startDemo(t *testing.T, name string) *Demo {
	demo, _ := practice.Find(name)
	s := must(sessions.InMemory(must(demo.Election()), sessions.Options{Practice: &sessions.Practice{Demo: name}}))
	return must(NewDemo(t.Context(), s, desk.New(s, desk.Options{}), false))
}

func TestADemoOwnsUpToSlips(t *testing.T) {
	d := startDemo(t, "cheapest-trap")
	d.Work(d.measure())
	screentest.NewKeyboard(d).Hit("2u"+strings.Repeat("2", 8), time.Second)
	if got := d.comparison(); !strings.HasPrefix(got, "You keyed 1 ballot against the mark") {
		t.Errorf("the demo ends with %q", got)
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
