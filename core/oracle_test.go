package core_test

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A position is the oracle's idea of a count. It shares no arithmetic with package core.
type position struct {
	votes  [4]int64 // by candidate
	nobody int64    // blank and spoiled
	left   [8]int8  // unopened ballots by batch
}

// An ending is the set of candidates who come first, a bit each. Under the absolute
// rule it holds one candidate or none.
type ending uint8

func only(v core.Vote) ending { return 1 << v }

// An oracle knows only how to judge a finished count. It answers every other
// question by trying all the ways to finish.
type oracle struct {
	*core.Election
	known map[position][]ending
}

func newOracle(e *core.Election) (*oracle, position) {
	p := position{nobody: e.Counted.Blank + e.Counted.Spoiled}
	copy(p.votes[:], e.Counted.Votes)
	for i, b := range e.Batches {
		p.left[i] = int8(b.Count)
	}
	return &oracle{e, map[position][]ending{}}, p
}

func (o *oracle) open(p position, batch int, v core.Vote) position {
	p.left[batch]--
	if v < 0 {
		p.nobody += o.Batches[batch].Weight
	} else {
		p.votes[v] += o.Batches[batch].Weight
	}
	return p
}

// endings returns every way in which the count can end from p.
func (o *oracle) endings(p position) []ending {
	if all, ok := o.known[p]; ok {
		return all
	}
	var all []ending
	if batch := slices.IndexFunc(p.left[:], func(n int8) bool { return n > 0 }); batch < 0 {
		all = []ending{o.judge(p)}
	} else {
		for v := core.Blank; int(v) < len(o.Candidates); v++ {
			all = append(all, o.endings(o.open(p, batch, v))...)
		}
		slices.Sort(all)
		all = slices.Compact(all)
	}
	o.known[p] = all
	return all
}

// judge applies the rule as a statute words it.
func (o *oracle) judge(p position) (first ending) {
	votes, rule := p.votes[:len(o.Candidates)], o.Rule
	base := p.nobody
	if rule.OfValid {
		base = 0
	}
	for _, n := range votes {
		base += n
	}
	share := big.NewRat(1, 2)
	if rule.Threshold.Den != 0 {
		share = big.NewRat(rule.Threshold.Num, rule.Threshold.Den)
	}
	for i, n := range votes {
		v := core.Vote(i)
		switch {
		case rule.Kind == core.Relative:
			if n == slices.Max(votes) {
				first |= only(v)
			}
		case n == 0 || rule.IsMotion && v != rule.Motion:
		default:
			if order := big.NewRat(n, base).Cmp(share); order > 0 || order == 0 && rule.Threshold.AtLeast {
				first |= only(v)
			}
		}
	}
	return first
}

func (o *oracle) outcome(first ending) core.Outcome {
	var candidates []core.Vote
	for v := range core.Vote(len(o.Candidates)) {
		if first&only(v) != 0 {
			candidates = append(candidates, v)
		}
	}
	kinds := []core.OutcomeKind{core.NoMajority, core.Winner, core.Tie}
	return core.Outcome{Kind: kinds[min(len(candidates), 2)], Candidates: candidates}
}

func (o *oracle) prospect(p position, v core.Vote) core.Prospect {
	switch all := o.endings(p); {
	case slices.Equal(all, []ending{only(v)}):
		return core.Won
	case slices.Contains(all, only(v)):
		return core.CanWin
	case slices.ContainsFunc(all, func(first ending) bool { return first&only(v) != 0 }):
		return core.CanTie
	}
	return core.Out
}

func (o *oracle) phase(p position, blocked bool) core.Phase {
	var have [core.Won + 1]int
	for v := range core.Vote(len(o.Candidates)) {
		have[o.prospect(p, v)]++
	}
	switch {
	case len(o.endings(p)) == 1:
		return core.Decided
	case blocked:
		return core.Blocked
	case have[core.CanWin]+have[core.CanTie] > 2:
		return core.Narrowing
	case have[core.CanWin] == 2:
		return core.HeadToHead
	case have[core.CanWin] == 1:
		return core.Confirming
	}
	return "none that fits"
}

// checkLine gives v the ballots left, from the given batch on, in every combination.
// They must have won exactly when their tally is at the line.
func (o *oracle) checkLine(p position, v core.Vote, line int64, batch int) error {
	if won := o.prospect(p, v) == core.Won; won != (p.votes[v] >= line) {
		return fmt.Errorf("candidate %d has the line %d, but with %d votes won is %v", v, line, p.votes[v], won)
	}
	for ; batch < len(o.Batches); batch++ {
		if p.left[batch] > 0 {
			if err := o.checkLine(o.open(p, batch, v), v, line, batch); err != nil {
				return err
			}
		}
	}
	return nil
}
