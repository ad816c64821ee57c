package practice

import (
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
)

// draw returns what a ballot says, by the batch's prior.
func draw(r *rand.Rand, e *core.Election, b *core.Batch) core.Marking {
	if e.Rule.IsRanked() {
		return core.OrderOf(drawChoices(r, e, b, e.MostRanks())...)
	}
	return core.MarkingOf(drawChoices(r, e, b, e.MostMarks())...)
}

// drawChoices returns from one to most candidates. A prior says nothing of how choices go
// together, so each is drawn from those who are left, and the voter may stop after any.
func drawChoices(r *rand.Rand, e *core.Election, b *core.Batch, most int) (choices []core.Vote) {
	const goesOn = 0.7
	shares := make([]float64, len(e.Candidates))
	for v := range shares {
		shares[v] = b.Share(v, len(shares))
	}
	for total := 1.0; ; {
		choice := core.Blank
		for v, left := 0, r.Float64()*total; v < len(shares) && left >= 0; v++ {
			if shares[v] > 0 {
				choice, left = core.Vote(v), left-shares[v]
			}
		}
		if choice == core.Blank || e.Rule.IsAbstain(choice) && choices != nil {
			return choices
		}
		if choices = append(choices, choice); len(choices) == most || e.Rule.IsAbstain(choice) || r.Float64() >= goesOn {
			return choices
		}
		total, shares[choice] = total-shares[choice], 0
	}
}
