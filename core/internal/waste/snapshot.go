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
func (s *Sample) Add(e *core.Election, m core.Marking, n int64) {
	addMany := func(figure *int32, n int64) { *figure = int32(min(max(int64(*figure)+n, 0), core.MaxBallots)) }
	add := func(figure *int32) { addMany(figure, n) }
	add(&s.Ballots)
	if m.Vote == core.Sheet {
		t := core.Tally{Votes: make([]int64, len(s.Votes))}
		e.AddTo(&t, m, n)
		addMany(&s.Blank, t.Blank+t.Spoiled)
		for v, marks := range t.Votes {
			addMany(&s.Votes[v], marks)
		}
		return
	}
	if m.Vote >= 0 {
		add(&s.Votes[m.Vote])
		return
	}
	ranks := m.Ranks()
	if len(ranks) == 0 || len(ranks[0]) == 0 {
		add(&s.Blank)
		return
	}
	for _, v := range ranks[0] {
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
