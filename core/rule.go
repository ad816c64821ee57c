package core

// A RuleKind is one of the two ways to win.
type RuleKind string

const (
	// Absolute elects the candidate who meets a threshold, or else nobody.
	Absolute RuleKind = "absolute"
	// Relative elects the candidate with strictly the most votes, or else ties.
	Relative RuleKind = "relative"
	// Ranked elects one candidate by instant runoff.
	Ranked RuleKind = "ranked"
)

// A Rule says who wins. The fields after Kind apply to [Absolute] only.
type Rule struct {
	Kind      RuleKind
	Threshold Threshold // the zero value is more than 1/2
	OfValid   bool      // the share is of valid votes; otherwise blank and spoiled count in the base
	IsMotion  bool      // only Motion can win; all other options are against it
	Motion    Vote

	Seats   int // how many are elected; 0 is 1
	Marks   int // the most marks on a valid ballot; 0 is Seats, and AnyMarks is approval
	Ranking Ranking

	HasAbstain bool // Abstain is tallied, but cannot win and is no valid vote
	Abstain    Vote
	HasWriteIn bool // WriteIn pools other names, and is never declared the winner
	WriteIn    Vote
}

// AnyMarks lets a ballot mark any number of candidates.
const AnyMarks = -1

// A Ranking says how a marked ballot becomes an order of preference. Each treatment
// is a word of the election file, and "" is the default.
type Ranking struct {
	Ranks    int // how many the ballot has; 0 is one for each candidate
	Overvote Treatment
	Gap      Treatment
	Repeat   Treatment
}

// A Treatment is what a fault in a ranking does to it.
type Treatment string

// An OutcomeKind is one of the three ways a count can end.
type OutcomeKind string

// A motion that is carried has a Winner; one that is not ends in NoMajority.
const (
	Winner     OutcomeKind = "winner"
	Tie        OutcomeKind = "tie"
	NoMajority OutcomeKind = "no-majority"
)

// An Outcome is a result: the winner, those tied for first, or nobody.
type Outcome struct {
	Kind       OutcomeKind
	Candidates []Vote // in ballot-paper order
}

// Share returns the threshold in force.
func (r Rule) Share() Threshold {
	if r.Threshold == (Threshold{}) {
		return Threshold{Num: 1, Den: 2}
	}
	return r.Threshold
}

// Base returns the weight that the threshold is a share of. For a share of valid
// votes it is the most there can be, so it falls as blanks are found.
func (r Rule) Base(t Tally) int64 {
	if r.OfValid {
		return t.Total() - t.Blank - t.Spoiled
	}
	return t.Total()
}

// Needed returns the tally that makes a win certain under the absolute rule.
//
// One figure serves for both questions, even for a share of valid votes: a
// candidate's worst case (all the rest go to a rival) and best case (all the rest
// are theirs) both make every unopened ballot valid.
func (r Rule) Needed(t Tally) int64 { return r.Share().of(r.Base(t)) }

// Decided reports whether every way of filling in the unopened ballots gives the
// same outcome. It takes time in proportion to the number of candidates, and does
// not allocate.
func (r Rule) Decided(t Tally) bool {
	first, second := t.Leaders()
	if r.Kind == Relative {
		return t.Unopened == 0 || t.Votes[first] > t.Votes[second]+t.Unopened
	}
	best, needed := t.Votes[r.contender(first)], r.Needed(t)
	return best >= needed || best+t.Unopened < needed
}

// Outcome returns the result, and false if it is not certain yet.
func (r Rule) Outcome(t Tally) (Outcome, bool) {
	if !r.Decided(t) {
		return Outcome{}, false
	}
	first, _ := t.Leaders()
	if r.Kind == Absolute {
		if best := r.contender(first); t.Votes[best] >= r.Needed(t) {
			return Outcome{Kind: Winner, Candidates: []Vote{best}}, true
		}
		return Outcome{Kind: NoMajority}, true
	}
	outcome := Outcome{Kind: Winner}
	for v, n := range t.Votes {
		if n == t.Votes[first] {
			outcome.Candidates = append(outcome.Candidates, Vote(v))
		}
	}
	if len(outcome.Candidates) > 1 {
		outcome.Kind = Tie
	}
	return outcome, true
}

// contender returns the candidate best placed to meet the threshold.
func (r Rule) contender(leader Vote) Vote {
	if r.IsMotion {
		return r.Motion
	}
	return leader
}
