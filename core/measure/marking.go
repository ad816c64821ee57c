package measure

import (
	"math/rand/v2"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Priors give one figure a candidate, so the rest of a ballot has to be assumed.
const (
	// goesOn is the chance that a voter who has filled a rank fills the next.
	goesOn = 0.75
	// mostSupport is the largest share of ballots that further marks give a favourite.
	mostSupport = 0.6
)

// Draw returns a ballot of the batch, at random by its prior.
//
// With one mark, the prior gives each candidate's chance. With several, their chances are
// in proportion to it: ballots have as many marks as they may, but no more than put the
// favourite on 60% of them. In a ranking the prior gives the first choice. Three voters in
// four then go on to each further rank, and choose among those left by the prior again.
// A ballot that abstains says nothing else. The contests of a paper are drawn independently.
func Draw(r *rand.Rand, e *core.Election, batch int) core.Marking {
	if e.Contests == nil {
		return drawMarking(r, e, shares(e, batch))
	}
	parts := slices.Repeat([]core.Marking{{Vote: core.Absent}}, len(e.Contests))
	for i := range e.ContestsIn(batch).All {
		question, figures := e.Question(i), core.Batch{}
		if priors := e.Batches[batch].Priors; priors != nil {
			figures.Prior = priors[i]
		}
		parts[i] = drawMarking(r, question, sharesOf(&figures, len(question.Candidates)))
	}
	return core.PaperOf(parts...)
}

func drawMarking(r *rand.Rand, e *core.Election, shares []float64) core.Marking {
	first := pick(r, shares)
	switch {
	case e.Rule.OneMark() || e.Rule.IsAbstain(first):
		return core.Marking{Vote: first}
	case e.Rule.Form() == core.Preferential:
		return drawRanking(r, e, shares, first)
	}
	// The chances are laid end to end in a random order, and points one apart fall on them.
	chances := markChances(e, shares)
	marks, point := make([]core.Vote, 0, 16), r.Float64()
	for _, v := range r.Perm(len(chances)) {
		if point -= chances[v]; point < 0 && len(marks) < e.MostMarks() {
			marks, point = append(marks, core.Vote(v)), point+1
		}
	}
	return core.MarkingOf(marks...)
}

// pick returns a candidate with a chance in proportion to their figure, or [core.Blank] if
// all are 0.
func pick(r *rand.Rand, figures []float64) core.Vote {
	var total float64
	for _, figure := range figures {
		total += figure
	}
	picked, left := core.Blank, total*r.Float64()
	for v := 0; v < len(figures) && left >= 0; v++ {
		if figures[v] > 0 {
			picked, left = core.Vote(v), left-figures[v]
		}
	}
	return picked
}

// drawRanking returns a ranking that begins with the given candidate.
func drawRanking(r *rand.Rand, e *core.Election, shares []float64, first core.Vote) core.Marking {
	left, order := runners(e, shares), append(make([]core.Vote, 0, 16), first)
	for left[first] = 0; len(order) < e.MostRanks() && r.Float64() < goesOn; {
		v := pick(r, left)
		if v == core.Blank {
			break
		}
		order, left[v] = append(order, v), 0
	}
	return core.OrderOf(order...)
}

// markChances returns each candidate's chance of a mark on a ballot that does not abstain.
func markChances(e *core.Election, shares []float64) []float64 {
	chances := runners(e, shares)
	var total float64
	for _, share := range chances {
		total += share
	}
	if total == 0 {
		return chances
	}
	marks := min(max(mostSupport*total/slices.Max(chances), 1), float64(e.MostMarks()))
	for v := range chances {
		chances[v] *= marks / total
	}
	return chances
}

// runners returns a copy of the shares with none for the option to abstain.
func runners(e *core.Election, shares []float64) []float64 {
	shares = slices.Clone(shares)
	if e.Rule.HasAbstain {
		shares[e.Rule.Abstain] = 0
	}
	return shares
}

// markings is a voteSource for ballots that have several marks, a ranking or several contests.
type markings struct {
	election *core.Election
	shares   [][]float64 // by batch
	seed     *rand.PCG
	random   *rand.Rand // reads from seed
}

func newMarkings(e *core.Election) voteSource {
	m := markings{election: e}
	for batch := range e.Batches {
		m.shares = append(m.shares, shares(e, batch))
	}
	return m.refill()
}

func (m markings) draw(batch int, roll uint64) core.Marking {
	m.seed.Seed(roll, splitMix(roll, 0))
	if m.election.Contests != nil {
		return Draw(m.random, m.election, batch)
	}
	return drawMarking(m.random, m.election, m.shares[batch])
}

func (m markings) refill() voteSource {
	m.seed = new(rand.PCG)
	m.random = rand.New(m.seed)
	return m
}
