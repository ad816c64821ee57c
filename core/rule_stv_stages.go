package core

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core/internal/stv"
)

// A Value is a number of votes under [STV], in units of 0.00001.
type Value int64

// WholeVote is the value of a paper that has not been part of a surplus.
const WholeVote Value = stv.One

// String writes the value with five decimals.
func (v Value) String() string { return fmt.Sprintf("%d.%05d", v/WholeVote, v%WholeVote) }

// A Parcel is papers that move at one value each.
type Parcel struct {
	Papers int64
	Value  Value
}

// A Stage is one step of a count under [STV], and the totals after it.
type Stage struct {
	From    Vote     // whose papers move, or Blank at the first stage
	Surplus bool     // From is elected; otherwise From is excluded
	Parcels []Parcel // all the papers that move, at their new values from the highest

	Tied       []Vote // those who were level with From, From included; nil if nobody was
	ByLot      bool   // a lot broke that tie
	Immaterial bool   // the seats were sure whichever was taken; with neither, an earlier stage broke it

	Votes           []Value // one figure a candidate
	NonTransferable Value   // so far
	Dropped         Value   // so far, by cutting values to five decimals
	Elected         []Vote  // at this stage
}

// Transfers are the stages of a full count under [STV]. Do not modify them.
type Transfers struct {
	Valid, Quota int64 // whole papers
	Stages       []Stage
	// Tied, if not nil, holds those among whom a lot must choose before the next stage: whose surplus
	// moves first if TiedOnSurplus, and otherwise who is excluded.
	Tied          []Vote
	TiedOnSurplus bool

	continuing []Vote // with Tied
}

// Transfers returns the stages under [STV]. It returns nil under any other rule, and unless there
// is a verdict and every paper is known, since stages on part of the papers are no result.
func (c *Count) Transfers() *Transfers {
	if r, isSTV := c.method.(*stvRule); isSTV && c.Firm().at.Unopened == 0 && c.quorum == QuorumMet && c.Decided() {
		return r.stages(&c.at)
	}
	return nil
}

// settle turns the early prospects into those at the last stage.
func (t *Transfers) settle(prospects []Prospect) {
	for v, prospect := range prospects {
		if prospect == CanWin && !SetOf(t.continuing...).Has(Vote(v)) {
			prospects[v] = Out
		}
	}
	for _, v := range t.Tied {
		prospects[v] = min(prospects[v], CanTie)
	}
	for _, s := range t.Stages {
		for _, v := range s.Elected {
			prospects[v] = Won
		}
	}
}

// votes returns the candidates of some runners.
func (f *field) votes(runners []int) (votes []Vote) {
	for _, runner := range runners {
		votes = append(votes, f.candidates[runner])
	}
	return votes
}

// transfers numbers a result by the election's candidates. Sure says that no lot was drawn for a tie.
func (f *field) transfers(result stv.Result, candidates int, sure bool) *Transfers {
	t := &Transfers{Valid: result.Valid, Quota: result.Quota}
	if tie := result.Tie; tie != nil {
		t.Tied, t.TiedOnSurplus, t.continuing = f.votes(tie.Tied), tie.Surplus, f.votes(tie.Continuing)
	}
	for _, s := range result.Stages {
		stage := Stage{
			From: Blank, Surplus: s.Surplus, Tied: f.votes(s.Tied), ByLot: s.ByLot && !sure, Immaterial: s.ByLot && sure, Elected: f.votes(s.Elected),
			Votes: make([]Value, candidates), NonTransferable: Value(s.NonTransferable), Dropped: Value(result.Valid*stv.One - s.NonTransferable),
		}
		if s.From >= 0 {
			stage.From = f.candidates[s.From]
		}
		for runner, votes := range s.Votes {
			stage.Votes[f.candidates[runner]], stage.Dropped = Value(votes), stage.Dropped-Value(votes)
		}
		for _, p := range s.Parcels {
			stage.Parcels = append(stage.Parcels, Parcel{p.Papers, Value(p.Value)})
		}
		t.Stages = append(t.Stages, stage)
	}
	return t
}
