package waste

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Snapshot is a count as it stood at one moment.
type Snapshot struct {
	Count   *core.Count // which must not change
	Priors  *Priors
	Samples []*Sample // by batch
	// Pooled holds, by candidate, the opened ballots that are in no batch's sample
	// because they were opened before the strategy began. It is nil if there are none.
	Pooled []float64
}

// A Batch is the state of one batch. Ballots set aside count as under way: their votes
// will be known soon.
type Batch struct {
	core.Ballots
	Sample *Sample // nil if nothing has come out of the batch
}

// Batch returns the state of the batch with the given index.
func (s *Snapshot) Batch(i int) Batch { return Batch{s.Count.Batch(i), s.Samples[i]} }

// A Sample is what has come out of one batch, in ballots whatever their weight. Its
// numbers are narrow because samples are many; [core.MaxBallots] fits.
type Sample struct {
	Ballots int32   // all of them
	Blank   int32   // those that count for nobody
	Votes   []int32 // by candidate; a ballot with several marks is in several figures
}

// Clone returns a copy that shares no memory with s. The copy of nil is an empty sample.
func (s *Sample) Clone(candidates int) *Sample {
	if s == nil {
		return &Sample{Votes: make([]int32, candidates)}
	}
	return &Sample{s.Ballots, s.Blank, slices.Clone(s.Votes)}
}

// Add records n ballots that say m, or takes them back if n is negative. A ranking
// counts as its first rank, as it does in a [core.Condition]. A correction can take back
// a ballot that was never recorded here, so no figure falls below 0.
func (s *Sample) Add(m core.Marking, n int64) {
	add := func(figure *int32) { *figure = int32(min(max(int64(*figure)+n, 0), core.MaxBallots)) }
	add(&s.Ballots)
	switch {
	case m.Vote >= 0:
		add(&s.Votes[m.Vote])
	case m.Vote == core.Marked && len(m.Ranks()[0]) > 0:
		for _, v := range m.Ranks()[0] {
			add(&s.Votes[v])
		}
	default:
		add(&s.Blank)
	}
}

// total returns the votes of all the candidates together.
func (s *Sample) total() (votes float64) {
	if s != nil {
		for _, n := range s.Votes {
			votes += float64(n)
		}
	}
	return votes
}

// Priors is what every plan needs to know of an election's priors as a whole.
type Priors struct {
	average []float64 // shares by candidate, over all the ballots that have a prior
	differ  bool      // whether they tell any batch from another
	trusted bool
}

// tooFewToJudge is the most ballots whose votes cannot show that their priors are wrong.
const tooFewToJudge = 16

// Trusted reports whether the count is so short that its priors are taken to be right.
func (p *Priors) Trusted() bool { return p.trusted }

// NewPriors sums up the election's priors.
func NewPriors(e *core.Election) *Priors {
	// A trace for everyone makes the average even where there are no priors.
	p := &Priors{average: slices.Repeat([]float64{leastShare}, len(e.Candidates))}
	var ballots int64
	for i := range e.Batches {
		b := &e.Batches[i]
		p.differ = p.differ || !slices.Equal(b.Prior, e.Batches[0].Prior)
		ballots += b.Count
		total := sum(b.Prior)
		for v, figure := range b.Prior {
			p.average[v] += figure / total * float64(b.Count)
		}
	}
	normalise(p.average)
	p.trusted = ballots <= tooFewToJudge
	return p
}

func sum(figures []float64) (total float64) {
	for _, x := range figures {
		total += x
	}
	return total
}

func normalise(figures []float64) {
	total := sum(figures)
	for i := range figures {
		figures[i] /= total
	}
}
