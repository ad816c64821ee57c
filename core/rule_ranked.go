package core

import (
	"slices"

	"github.com/ballotroom/ballotroom/core/internal/runoff"
)

// rankedRule elects one candidate by instant runoff, as package runoff counts it. That
// package numbers the runners, who are the candidates less the option to abstain.
type rankedRule struct {
	*Rule
	ballots *runoff.Ballots
}

func startRanked(r *Rule, candidates int) method {
	if r.HasAbstain {
		candidates--
	}
	return rankedRule{r, runoff.New(min(max(candidates, 1), runoff.MaxCandidates))}
}

func (r rankedRule) check(e *Election) *InvalidError {
	if n := e.options(); n > runoff.MaxCandidates {
		return invalid("candidates", "has %d names, and the ranked rule counts at most %d; pool the least likely under write_in", n, runoff.MaxCandidates)
	}
	return r.Ranking.check(e.options())
}

func (r rankedRule) clone() method { return rankedRule{r.Rule, r.ballots.Clone()} }

func (r rankedRule) credit(t *Tally, m Marking, weight int64) {
	first := m.Vote
	if first == Marked {
		first = Spoiled
		if order := r.Ranking.read(make([]byte, 0, MaxCandidates), m); len(order) > 0 {
			first = Vote(order[0])
		}
	}
	*t.cell(first) += weight
}

func (r rankedRule) record(m Marking, weight int64)  { r.ballots.Add(r.ranking(m), weight) }
func (r rankedRule) confirm(m Marking, weight int64) { r.ballots.Confirm(r.ranking(m), weight) }

// ranking returns the runners whom the ballot counts for, in order.
func (r rankedRule) ranking(m Marking) runoff.Ranking {
	if r.IsAbstain(m.Vote) {
		return ""
	}
	order := r.Ranking.read(make([]byte, 0, MaxCandidates), m)
	for i, v := range order {
		if r.HasAbstain && Vote(v) > r.Abstain {
			order[i]--
		}
	}
	return runoff.Ranking(order)
}

func (r rankedRule) candidate(runner int) Vote {
	if r.HasAbstain && Vote(runner) >= r.Abstain {
		runner++
	}
	return Vote(runner)
}

func (r rankedRule) candidates(runners runoff.Set) []Vote {
	votes := make([]Vote, 0, runners.Len())
	for runner := range runners.All {
		votes = append(votes, r.candidate(runner))
	}
	return votes
}

// valid returns the opened weight that counts for a runner in the first round.
func (r rankedRule) valid(t *Tally) (weight int64) {
	for v, n := range t.Votes {
		if !r.IsAbstain(Vote(v)) {
			weight += n
		}
	}
	return weight
}

func (p *position) doubt() runoff.Doubt {
	return runoff.Doubt{Unopened: p.Unopened, Misread: p.misread, Unit: p.grain}
}

func (r rankedRule) decided(p *position) bool { return r.ballots.Decided(p.doubt()) }

// contenders returns those who can still win. An empty pool of write-ins has nothing to
// sort, and stays out of a tie among others.
func (r rankedRule) contenders(p *position) []Vote {
	all := r.candidates(r.ballots.Contenders(p.doubt()))
	if r.HasWriteIn && p.Unopened+p.misread+p.Votes[r.WriteIn] == 0 && len(all) > 2 {
		return slices.DeleteFunc(all, r.IsWriteIn)
	}
	return all
}

func (r rankedRule) outcome(p *position) Outcome {
	o := Outcome{Kind: Winner, Candidates: r.contenders(p)}
	if len(o.Candidates) > 1 {
		o.Kind, o.Round = Tie, r.ballots.TieRound()+1
	}
	if slices.ContainsFunc(o.Candidates, r.IsWriteIn) {
		o.Kind, o.Candidates = WriteIns, nil
	}
	return o
}

// standings gives everyone the line of a majority of first preferences, though most
// winners are certain without one. CanWin includes those who would need a tie broken
// their way, until nothing is in doubt.
func (r rankedRule) standings(dst []Standing, p *position) []Standing {
	from := len(dst)
	for range p.Votes {
		dst = append(dst, Standing{Line: (r.valid(&p.Tally)+p.Unopened)/2 + 1 + p.misread})
	}
	contenders := r.contenders(p)
	for _, v := range contenders {
		switch s := &dst[from+int(v)]; {
		case r.IsWriteIn(v), !r.decided(p):
			s.Prospect = CanWin
		case len(contenders) > 1:
			s.Prospect = CanTie
		default:
			s.Prospect, s.Line = Won, min(s.Line, p.Votes[v])
		}
	}
	return dst
}

func (r rankedRule) grounds(_ *Tally, o Outcome) Grounds {
	g := Grounds{Argument: Runoff, Candidate: r.WriteIn, Rival: Blank}
	if o.Kind != WriteIns {
		g.Candidate = o.Candidates[0]
	}
	return g
}
