package strategy

import (
	"fmt"
	"slices"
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
	serves scope
	start  starter
}

// A starter begins a strategy from the present state of the count, or refuses it.
type starter func(cv *countView) (chooser, error)

var registry = []entry{
	{Info{"two-phase", "cheapest first until two are viable, then what best settles those two"}, plainRules, startTwoPhase},
	{Info{"three-round", "at most three fixed orders: narrow to two, then test each in turn"}, plainThresholds, startThreeRound},
	{Info{"two-round", "at most two fixed orders: narrow to two, then test both at once"}, plainThresholds, startTwoRound},
	{Info{"dual-greedy", "the most expected progress towards any verdict, for the cost"}, plainThresholds, startDualGreedy},
	{Info{"each-candidate", "the best test of one candidate after another"}, plainThresholds, startEachCandidate},
	{Info{"cheapest", "the cheapest ballots first"}, everyRule, startCheapest},
	{Info{"listed", "file order, as a room counts today"}, everyRule, startListed},
	{Info{"optimal", "the least expected cost there is; small elections only"}, plainRules, startOptimal},
	{Info{"least-waste", "the ballot least likely to prove unnecessary; no proven bound"}, everyRule, startLeastWaste},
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
// two-phase; or least-waste for what the article does not cover: a rule that is not
// [core.Rule.Plain], weights that differ, or a fetch cost.
func Default(e *core.Election) string {
	switch {
	case e.Strategy != "":
		return e.Strategy
	case !e.Plain() || e.Weighted() || hasFetchCost(e):
		return "least-waste"
	}
	return "two-phase"
}

func hasFetchCost(e *core.Election) bool {
	return slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.FetchCost > 0 })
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

// A scope says which rules a strategy serves. It returns nil for those, and for any
// other the reason and the next step, to follow the strategy's name.
type scope func(r core.Rule) error

func everyRule(core.Rule) error { return nil }

// plainRules are those of the article: one winner, and ballots that each count for one
// candidate.
func plainRules(r core.Rule) error {
	var has string
	switch {
	case r.Plain():
		return nil
	case r.Form() == core.SeveralContests:
		has = "several contests"
	case r.Form() == core.Preferential:
		has = "ranked ballots"
	case r.SeatCount() > 1:
		has = "several seats"
	case !r.OneMark():
		has = "several marks on a ballot"
	case r.HasAbstain:
		has = "abstain"
	case r.HasWriteIn:
		has = "write_in"
	case r.Runoff != 0:
		has = "runoff"
	case r.Withdrawn != core.CandidateSet{}:
		has = "withdrawn"
	default:
		has = fmt.Sprintf("the rule %q", r.Kind)
	}
	return fmt.Errorf(`does not apply to an election with %s; use "least-waste", or "cheapest" for a fixed order`, has)
}

// plainThresholds are the plain rules that have a threshold.
func plainThresholds(r core.Rule) error {
	if err := plainRules(r); err != nil || r.HasThreshold() {
		return err
	}
	return fmt.Errorf(`works under the absolute rule only, and this election's is %s; use "two-phase", or "cheapest" for a fixed order`, r.Kind)
}

// Serves reports whether there is a strategy of this name that applies to the rule. It
// may still refuse an election, as optimal does a large one.
func Serves(name string, r core.Rule) bool {
	e, err := find(name)
	return err == nil && e.serves(r) == nil
}
