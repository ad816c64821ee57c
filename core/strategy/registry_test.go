package strategy_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

func TestDefault(t *testing.T) {
	e := ballottest.Shape{Batches: 3}.Election(1)
	check := func(want string) {
		t.Helper()
		if got := strategy.Default(e); got != want {
			t.Errorf("Default = %q, want %q", got, want)
		}
	}
	check("two-phase")
	e.Batches[1].Weight = 2
	check("least-waste")
	e.Strategy = "listed"
	check("listed")
}

func TestRefusalsNameAnAlternative(t *testing.T) {
	c := ballottest.Count(ballottest.Shape{Batches: 3, Rule: relative}.Election(1))
	for _, name := range append([]string{"quickest"}, absoluteOnly...) {
		_, err := strategy.New(name, c)
		if err == nil || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), "two-phase") {
			t.Errorf("New(%q) gives %v, want a refusal that names it and two-phase", name, err)
		}
	}
}
