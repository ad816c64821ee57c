package core

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/ballotroom/ballotroom/core/internal/stv"
)

// stvRule fills seats by the single transferable vote. Until every paper is known it goes by the
// statements of rule_stv_early.go, and then by the stages that package stv counts.
type stvRule struct {
	rankedPaper
	papers *piles
	// before[c*n+d], for n runners, is the weight that ranks d and then c. For d = c it is the
	// weight that ranks c at all.
	before  []int64
	counted atomic.Pointer[stvCount] // a cache, which is dropped when the papers change
}

func startSTV(r *Rule, candidates int) method {
	paper := newRankedPaper(r, candidates)
	return &stvRule{rankedPaper: paper, papers: newPiles(), before: make([]int64, len(paper.field.candidates)*len(paper.field.candidates))}
}

func (r *stvRule) check(e *Election) *InvalidError {
	switch {
	case r.HasWriteIn:
		return invalid("write_in", "cannot be used with the stv rule, where one name's papers can decide any stage; list each name as a candidate")
	case e.Unit.One() > 1:
		return invalid("rule", `is "stv", which counts whole papers, and a weight is not a whole number; give whole weights`)
	}
	return cmp.Or(checkSeats(e), r.Ranking.check(e.runners()))
}

func (r *stvRule) clone() method {
	clone := &stvRule{rankedPaper: r.rankedPaper, papers: r.papers.clone(), before: slices.Clone(r.before)}
	clone.counted.Store(r.counted.Load())
	return clone
}

func (*stvRule) exact(_, _ bool) bool     { return false }
func (*stvRule) confirm(Marking, int64)   {}
func (*stvRule) rounds(*position) []Round { return nil }

func (r *stvRule) record(m Marking, weight int64) {
	r.papers.add(m, weight)
	r.counted.Store(nil)
	order, n := r.runnersOn(make([]byte, 0, MaxCandidates), m), len(r.field.candidates)
	for i, c := range order {
		row := r.before[int(c)*n:][:n]
		for _, d := range order[:i+1] {
			row[d] += weight
		}
	}
}

func (p *position) isFull() bool { return p.Unopened == 0 && p.misread == 0 }

func (r *stvRule) decided(p *position) bool { return p.isFull() || r.sureWinners(p) != nil }

func (r *stvRule) outcome(p *position) Outcome {
	if winners := r.sureWinners(p); winners != nil {
		return Outcome{Kind: Winner, Candidates: winners}
	}
	t := r.stages(p)
	o := Outcome{Kind: Winner}
	for _, s := range t.Stages {
		if o.Candidates = SetOf(slices.Concat(o.Candidates, s.Elected)...).List(); s.ByLot {
			o.Lots = append(o.Lots, s.From)
		}
	}
	if t.Tied != nil {
		o = Outcome{Kind: Tie, Candidates: t.Tied, Elected: o.Candidates, Round: len(t.Stages), Lots: o.Lots}
	}
	return o
}

// standings gives everyone the line of the largest quota that there can be.
func (r *stvRule) standings(dst []Standing, p *position) []Standing {
	prospects, line := r.early(p), r.sureLine(p)
	if p.isFull() && r.sureWinners(p) == nil {
		r.stages(p).settle(prospects)
	}
	for _, prospect := range prospects {
		dst = append(dst, Standing{Prospect: prospect, Line: line})
	}
	return dst
}

func (r *stvRule) grounds(_ *Tally, o Outcome) Grounds {
	return Grounds{Argument: Transferred, Candidate: o.Candidates[0], Rival: Blank}
}

// An stvCount is the stages of a count, with the lots that they were worked out with.
type stvCount struct {
	*Transfers
	lots []lot
}

// stages counts the opened papers. Where the seats are sure anyway, no tie waits for a lot: the
// candidate who is lowest on the ballot paper is taken.
func (r *stvRule) stages(p *position) *Transfers {
	if cached := r.counted.Load(); cached != nil && slices.Equal(cached.lots, p.lots) {
		return cached.Transfers
	}
	var piles []stv.Pile
	var room []byte // the piles' preferences, end to end
	for m, weight := range r.papers.all {
		if cap(room) < MaxCandidates {
			room = make([]byte, 0, 1<<12)
		}
		if order := r.runnersOn(room, m); len(order) > 0 {
			piles, room = append(piles, stv.Pile{Preferences: order, Papers: weight}), order[len(order):]
		}
	}
	sure := r.sureWinners(p) != nil
	result := stv.Count(piles, len(r.field.candidates), r.SeatCount(), func(tie stv.Tie) (int, bool) {
		if sure {
			return slices.Max(tie.Tied), true
		}
		chosen, ok := p.drawn(r.field.votes(tie.Tied), r.field.votes(tie.Continuing))
		return int(r.field.runners[chosen]), ok
	})
	t := r.field.transfers(result, len(p.Votes), sure)
	r.counted.Store(&stvCount{t, p.lots})
	return t
}
