package strategy

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// An Info describes a strategy.
type Info struct {
	Name    string
	Summary string // one line, in plain words
}

type entry struct {
	Info
	start starter
}

// A starter begins a strategy from the present state of the table, or refuses it.
type starter func(t *table) (chooser, error)

var registry = []entry{
	{Info{"two-phase", "cheapest first until two are viable, then what best settles those two"}, startTwoPhase},
	{Info{"three-round", "at most three fixed orders: narrow to two, then test each in turn"}, absoluteOnly(startThreeRound)},
	{Info{"two-round", "at most two fixed orders: narrow to two, then test both at once"}, absoluteOnly(startTwoRound)},
	{Info{"dual-greedy", "the most expected progress towards any verdict, for the cost"}, absoluteOnly(startDualGreedy)},
	{Info{"each-candidate", "the best test of one candidate after another"}, absoluteOnly(startEachCandidate)},
	{Info{"cheapest", "the cheapest ballots first"}, startCheapest},
	{Info{"listed", "file order, as a room counts today"}, startListed},
	{Info{"optimal", "the least expected cost there is; small elections only"}, startOptimal},
	{Info{"least-waste", "the ballot least likely to prove unnecessary; no proven bound"}, startLeastWaste},
}

// All returns every strategy.
func All() []Info {
	infos := make([]Info, len(registry))
	for i, e := range registry {
		infos[i] = e.Info
	}
	return infos
}

// Default returns the strategy that the election asks for or, if it names none,
// two-phase; or least-waste where weights differ, which the paper does not cover.
func Default(e *core.Election) string {
	switch {
	case e.Strategy != "":
		return e.Strategy
	case e.Weighted():
		return "least-waste"
	}
	return "two-phase"
}

func find(name string) (entry, error) {
	var names []string
	for _, e := range registry {
		if e.Name == name {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return entry{}, fmt.Errorf("there is no strategy %q; choose from %s", name, strings.Join(names, ", "))
}

var errAbsoluteOnly = errors.New(`works under the absolute rule only, and this election's is relative; use "two-phase", or "cheapest" for a fixed order`)

// absoluteOnly makes a strategy refuse the relative rule.
func absoluteOnly(start starter) starter {
	return func(t *table) (chooser, error) {
		if t.Election().Rule.Kind != core.Absolute {
			return nil, errAbsoluteOnly
		}
		return start(t)
	}
}
