package core

import "github.com/ballotroom/ballotroom/core/internal/runoff"

// rankedRule elects one candidate by instant runoff, as package runoff counts it. That
// package numbers the runners, who are the candidates less the option to abstain and the withdrawn.
type rankedRule struct {
	rankedPaper
	ballots *runoff.Profile
}

func startRanked(r *Rule, candidates int) method {
	paper := newRankedPaper(r, candidates)
	return rankedRule{paper, runoff.New(min(max(len(paper.field.candidates), 1), runoff.MaxCandidates))}
}

func (r rankedRule) check(e *Election) *InvalidError {
	if n := e.runners(); n > runoff.MaxCandidates {
		return invalid("candidates", "has %d names, and the ranked rule counts at most %d; pool the least likely under write_in", n, runoff.MaxCandidates)
	}
	return r.Ranking.check(e.runners())
}

func (r rankedRule) clone() method { return rankedRule{r.rankedPaper, r.ballots.Clone()} }

func (rankedRule) exact(_, _ bool) bool { return false }

func (r rankedRule) record(m Marking, weight int64)  { r.ballots.Add(r.ranking(m), weight) }
func (r rankedRule) confirm(m Marking, weight int64) { r.ballots.Confirm(r.ranking(m), weight) }

// ranking returns the runners whom the ballot counts for, in order.
func (r rankedRule) ranking(m Marking) runoff.Ranking {
	return runoff.Ranking(r.runnersOn(make([]byte, 0, MaxCandidates), m))
}

func (r rankedRule) candidate(runner int) Vote { return r.field.candidates[runner] }

func (r rankedRule) candidates(runners runoff.Set) []Vote {
	votes := make([]Vote, 0, runners.Len())
	for runner := range runners.All {
		votes = append(votes, r.candidate(runner))
	}
	return votes
}

func (p *position) doubt() runoff.Doubt {
	return runoff.Doubt{Unopened: p.Unopened, Misread: p.misread, Unit: p.grain}
}

// pool returns the runner who stands for the write-ins, or the empty set.
func (r rankedRule) pool() runoff.Set {
	if !r.hasPool() {
		return 0
	}
	return 1 << r.ranking(Marking{Vote: r.WriteIn})[0]
}

// splitDoubt is p.doubt with the pool of write-ins divided among names in any way.
func (r rankedRule) splitDoubt(p *position) runoff.Doubt {
	d := p.doubt()
	if r.hasPool() && !r.poolStaysEmpty(p) { // with no first choice, every name goes out at once
		d.Pool = r.pool()
	}
	return d
}

// decided asks for a winner however the pool of write-ins splits. If the pool would win as
// one name, the write-ins must be sorted whatever the other splits give.
func (r rankedRule) decided(p *position) bool {
	return r.ballots.Decided(p.doubt()) &&
		(!r.hasPool() || r.ballots.Decided(r.splitDoubt(p)) || r.ballots.Contenders(p.doubt()) == r.pool())
}

// contenders returns those who can still win, however the pool of write-ins splits.
func (r rankedRule) contenders(p *position) runoff.Set {
	all := r.ballots.Contenders(r.splitDoubt(p))
	if r.hasPool() && r.poolStaysEmpty(p) {
		all &^= r.pool()
	}
	return all
}

func (r rankedRule) outcome(p *position) Outcome {
	contenders := r.contenders(p)
	if contenders.Len() == 1 && contenders != r.pool() {
		return Outcome{Kind: Winner, Candidates: r.candidates(contenders)}
	}
	var round int // of a tie, with the pool as one name
	unsplit := r.ballots.Contenders(p.doubt())
	if unsplit.Len() > 1 {
		round = r.ballots.End(nil).Tie + 1
	}
	if pool := r.splitDoubt(p).Pool; pool != 0 {
		// A tie stands only among the same candidates in every split, and once the pool is out.
		if round == 0 || contenders != unsplit || r.ballots.Rounds()[round-1].Continuing&pool != 0 {
			return Outcome{Kind: WriteIns, Round: round}
		}
	}
	if end := r.end(p); end.Lots != nil {
		o := Outcome{Kind: Tie, Candidates: r.candidates(end.Winners), Round: end.Tie + 1}
		for _, runner := range end.Lots {
			o.Lots = append(o.Lots, r.candidate(runner))
		}
		if end.Tie < 0 {
			o.Kind = Winner
		}
		return o
	}
	return Outcome{Kind: Tie, Candidates: r.candidates(contenders), Round: round}
}

// end returns how the rounds of a full count end with the lots that are recorded, or the zero
// Ending if there are none.
func (r rankedRule) end(p *position) (end runoff.Ending) {
	if p.lots == nil {
		return end
	}
	return r.ballots.End(func(round runoff.Round) (int, bool) {
		out, ok := p.drawn(r.candidates(round.Last), r.candidates(round.Continuing))
		return int(r.field.runners[out]), ok
	})
}

// standings gives everyone the line of a majority of first preferences, though most
// winners are certain without one. CanWin includes those who would need a tie broken
// their way, until nothing is in doubt.
func (r rankedRule) standings(dst []Standing, p *position) []Standing {
	from := len(dst)
	for range p.Votes {
		dst = append(dst, Standing{Line: (r.valid(&p.Tally)+p.Unopened)/2 + 1 + p.misread})
	}
	contenders, open := r.contenders(p), !r.decided(p)
	if !open && r.hasPool() && r.outcome(p).Kind == WriteIns {
		contenders, open = contenders|r.pool(), true
	}
	for _, v := range r.candidates(contenders) {
		switch s := &dst[from+int(v)]; {
		case open:
			s.Prospect = CanWin
		case contenders.Len() > 1:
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
