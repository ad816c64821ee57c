package core

import "cmp"

// Limits of an election. They lie well above real use, and keep every sum in a
// verdict inside 64 bits.
const (
	MaxCandidates       = 100
	MaxBatches          = 1_000_000
	MaxBallots    int64 = 2_000_000_000
	MaxVotes      int64 = 1_000_000_000_000_000_000 // all weights together, Counted included
	MaxCost             = 1e12                      // of one ballot
	MaxTextLength       = 200                       // characters in a name, title, location or reason
)

// An Election is what is to be counted. It must not change once a [Count] has
// been made from it.
type Election struct {
	Title      string
	Candidates []Candidate // in ballot-paper order
	Rule       Rule
	Batches    []Batch
	Counted    Counted
	CostUnit   string // "s", "min" and "h" are durations; anything else is a label
	Strategy   string // the strategy asked for, or "" for the default
	Bundle     int64  // the most ballots that a table is handed at once; 0 if not stated
	Miscount   Miscount
	Risk       Risk
	Unit       Unit // of every weight and tally, those of Counted included
	// Contests, if not nil, are the questions of a paper that has several. They take the place of
	// Candidates and Counted, and the Rule is then of the kind [Contests].
	Contests []Contest
	Voters   Voters
	Date     string // these three head the record
	Place    string
	Officer  string
}

// A Candidate is one option on the ballot paper.
type Candidate struct {
	Name string
	Key  rune // 1-9 or a lower-case letter; 0 if the candidate is found by name only
}

// A Batch is a number of ballots that share a cost, a weight and a prior.
type Batch struct {
	Name     string
	Location string
	Count    int64     // ballots
	Cost     float64   // of opening one ballot
	Weight   int64     // votes that one ballot carries, in the election's Unit
	Prior    []float64 // one figure a candidate, on any scale; nil is even
	// FetchCost is charged each time a desk or table turns to the batch from another.
	FetchCost float64
	// UpTo says that the box was not counted first, and that Count is the most it can hold.
	UpTo bool

	// These apply where the election has several contests.
	Omits  ContestSet  // the contests that are not on the batch's papers
	Priors [][]float64 // a Prior for each contest, or nil
}

// Share returns the prior chance that a ballot of the batch is for the candidate,
// in a field of the given number of candidates.
func (b *Batch) Share(candidate, candidates int) float64 {
	if b.Prior == nil {
		return 1 / float64(candidates)
	}
	var sum float64
	for _, p := range b.Prior {
		sum += p
	}
	return b.Prior[candidate] / sum
}

// CandidateNames returns the names of the candidates, in ballot-paper order.
func (e *Election) CandidateNames() []string {
	names := make([]string, len(e.Candidates))
	for i, c := range e.Candidates {
		names[i] = c.Name
	}
	return names
}

// Weighted reports whether some ballots carry more votes than others.
func (e *Election) Weighted() bool {
	var first int64
	for i := range e.Batches {
		if b := &e.Batches[i]; b.Count > 0 { // otherwise the batch omits this contest
			if first = cmp.Or(first, b.Weight); b.Weight != first {
				return true
			}
		}
	}
	return false
}

// Plain reports whether the election is one of the article's: a [Rule.Plain] rule, and two
// candidates or more.
func (e *Election) Plain() bool { return e.Rule.Plain() && len(e.Candidates) > 1 }
