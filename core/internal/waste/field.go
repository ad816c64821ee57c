package waste

import "github.com/ballotroom/ballotroom/core"

// doubt is the part of every prior that is spread evenly, so that no vote is ruled out.
const doubt = 1e-4

// A field is the unopened ballots, with their chances after the swing.
type field struct {
	lots  []lot
	swing swing
	unit  float64 // every weight is a multiple of it
	// Over all the lots:
	expected        []float64 // weight of votes, by candidate
	weight, squares float64   // sums of the ballots' weights, and of their squares

	chances map[core.Vote][]float64 // by lot; made on demand, since few candidates matter
}

// A lot is the unopened part of one batch.
type lot struct {
	batch                 int32
	ballots, weight, cost float64
	prior                 []float64
	scale                 float64 // see swing.prior
}

func newField(s *Snapshot) *field {
	f := &field{swing: fitSwing(s), expected: make([]float64, len(s.Seen)), chances: map[core.Vote][]float64{}}
	var lots int
	for _, b := range s.Batches {
		lots += int(min(b.Unopened, 1))
	}
	f.lots = make([]lot, 0, lots)
	var unit int64
	for i, left := range s.Batches {
		if left.Unopened == 0 {
			continue
		}
		b := &s.Election.Batches[i]
		l := lot{batch: int32(i), ballots: float64(left.Unopened), weight: float64(b.Weight), cost: b.Cost}
		l.prior, l.scale = f.swing.prior(b)
		f.lots = append(f.lots, l)
		unit = gcd(unit, b.Weight)
		f.weight += l.ballots * l.weight
		f.squares += l.ballots * l.weight * l.weight
		for v, p := range l.prior {
			f.expected[v] += p * l.scale * l.ballots * l.weight
		}
	}
	for v, factor := range f.swing.factors {
		f.expected[v] *= factor * (1 - f.swing.blank)
	}
	f.unit = float64(unit)
	return f
}

func gcd(a, b int64) int64 {
	for a != 0 && a != b {
		a, b = b%a, a
	}
	return b
}

// chancesOf returns, for each lot, the chance that a ballot is for the candidate. It
// is 0 for [core.Blank], which in a condition stands for no candidate.
func (f *field) chancesOf(v core.Vote) []float64 {
	if chances, ok := f.chances[v]; ok {
		return chances
	}
	chances := make([]float64, len(f.lots))
	if v != core.Blank {
		valid := 1 - f.swing.blank
		factor, floor := valid*(1-doubt)*f.swing.factors[v], valid*doubt/float64(len(f.expected))
		for i := range f.lots {
			chances[i] = f.lots[i].prior[v]*f.lots[i].scale*factor + floor
		}
	}
	f.chances[v] = chances
	return chances
}

// expectedOf returns the weight of votes that all the lots should bring the candidate.
func (f *field) expectedOf(v core.Vote) float64 {
	if v == core.Blank {
		return 0
	}
	return f.expected[v]
}
