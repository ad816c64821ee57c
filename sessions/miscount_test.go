package sessions

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// slipRate is the chance that any one reading is keyed for the other candidate.
const slipRate = 0.005

// A slipTrial is a kind of race between two candidates, of 100 to 600 ballots. Each
// ballot is for the first with a chance that is drawn between the two shares.
type slipTrial struct {
	leastShare, mostShare float64
	miscount              core.Miscount
	pile                  string // what becomes of a bundle's order at each count: "kept", "reversed" or "shuffled"
}

// run counts so many elections at a desk whose clerk slips, and returns the wrong verdicts
// and the ballots handled as a share of all ballots. The seed alone fixes the elections.
func (trial slipTrial) run(elections int) (wrong int, handled float64) {
	var ballots int
	for seed := range elections {
		r := rand.New(rand.NewPCG(uint64(seed), 15))
		box := make([]core.Vote, 100+r.IntN(501))
		share, votes := trial.leastShare+r.Float64()*(trial.mostShare-trial.leastShare), make([]int64, 2)
		for i := range box {
			if r.Float64() >= share {
				box[i] = ben
			}
			votes[box[i]]++
		}

		e := oneBox(int64(len(box)), trial.miscount)
		e.Candidates, e.Bundle = e.Candidates[:2], 0
		s := got(InMemory(e, Options{}))
		piles := map[int][]core.Vote{}
		for next := s.Status().Next; next != nil; next = s.Status().Next {
			pile := piles[next.Bundle]
			var v core.Vote
			switch fetched := next.Place == 1 && !next.Again; {
			case !next.Second:
				v = box[next.Number-1]
				piles[next.Bundle] = append(pile, v)
			case fetched && trial.pile == "reversed":
				slices.Reverse(pile)
			case fetched && trial.pile == "shuffled":
				r.Shuffle(len(pile), func(i, j int) { pile[i], pile[j] = pile[j], pile[i] })
			}
			if next.Second {
				v = pile[next.Place-1]
			}
			if r.Float64() < slipRate {
				v = 1 - v
			}
			got(s.Record(VoteFor(v)))
		}
		truth, _ := e.Rule.Outcome(core.Tally{Votes: votes})
		if fmt.Sprint(*s.Status().Outcome) != fmt.Sprint(truth) {
			wrong++
		}
		ballots, handled = ballots+len(box), handled+s.Status().Spent
	}
	return wrong, handled / float64(ballots)
}

var onePercent = core.Miscount{Num: 1, Den: 100}

func TestMiscountCatchesSlipsCheaply(t *testing.T) {
	wrong, handled := slipTrial{0.50, 0.52, core.Miscount{}, "kept"}.run(150)
	stillWrong, moreHandled := slipTrial{0.50, 0.52, onePercent, "reversed"}.run(150)
	if wrong < 5 || stillWrong*5 > wrong || moreHandled > 1.33*handled {
		t.Errorf("close races: %d wrong with %.2f handled, and with a miscount %d wrong with %.2f", wrong, handled, stillWrong, moreHandled)
	}
	_, handled = slipTrial{0.55, 0.70, core.Miscount{}, "kept"}.run(20)
	if _, moreHandled = (slipTrial{0.55, 0.70, onePercent, "kept"}).run(20); moreHandled > 1.04*handled {
		t.Errorf("clear races: %.3f handled, and with a miscount %.3f", handled, moreHandled)
	}
}

// BenchmarkMiscount gives the table in docs/measurements.md.
func BenchmarkMiscount(b *testing.B) {
	for _, trial := range []slipTrial{
		{0.50, 0.52, core.Miscount{}, "kept"}, {0.50, 0.52, onePercent, "kept"},
		{0.50, 0.52, onePercent, "reversed"}, {0.50, 0.52, onePercent, "shuffled"},
		{0.55, 0.70, core.Miscount{}, "kept"}, {0.55, 0.70, onePercent, "kept"},
	} {
		b.Run(fmt.Sprintf("%v-%v/miscount=%d%%/%s", trial.leastShare, trial.mostShare, trial.miscount.Num, trial.pile), func(b *testing.B) {
			for b.Loop() {
				wrong, handled := trial.run(4000)
				b.ReportMetric(float64(wrong), "wrong")
				b.ReportMetric(handled, "handled")
			}
		})
	}
}
