package waste

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Snapshot is a count as it stood at one moment.
type Snapshot struct {
	Election *core.Election
	Priors   *Priors
	Tally    core.Tally
	Batches  []Batch
	// Pooled holds, by candidate, the opened ballots that are in no batch's sample
	// because they were opened before the strategy began. It is nil if there are none.
	Pooled []float64
}

// A Batch is the state of one batch. Its numbers are narrow because snapshots are
// many; [core.MaxBallots] fits.
type Batch struct {
	Opened, Unopened int32
	Aside            int32   // unopened ballots whose votes are on their way
	Sample           *Sample // nil if nothing has come out of the batch
}

// A Sample is what has come out of one batch, in ballots whatever their weight.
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

// Add records n ballots that are each for these candidates, or takes them back if n is
// negative. A correction can take back a ballot that was never recorded here, so no
// figure falls below 0.
func (s *Sample) Add(n int64, candidates ...core.Vote) {
	add := func(figure *int32) { *figure = int32(min(max(int64(*figure)+n, 0), core.MaxBallots)) }
	add(&s.Ballots)
	if len(candidates) == 0 {
		add(&s.Blank)
	}
	for _, v := range candidates {
		add(&s.Votes[v])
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
