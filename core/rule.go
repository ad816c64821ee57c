package core

// A RuleKind is one of the ways to win.
type RuleKind string

const (
	// Absolute elects those who meet a threshold, or else nobody.
	Absolute RuleKind = "absolute"
	// Relative elects the candidates with strictly the most votes, or else ties.
	Relative RuleKind = "relative"
	// Ranked elects one candidate by instant runoff.
	Ranked RuleKind = "ranked"
	// STV fills seats by the single transferable vote, under the Scottish rules of 2007.
	STV RuleKind = "stv"
)

// A Rule says who wins.
//
// Its methods that take a [Tally] trust every reading, and know nothing of a count
// beyond its totals. Where totals are not enough, as under [Ranked], or the kind is
// unknown, they never give a verdict. The methods of [Count] have neither limit.
type Rule struct {
	Kind RuleKind

	// These apply to [Absolute] only.
	Threshold Threshold // the zero value is more than 1/2
	OfValid   bool      // the base leaves out blank and spoiled ballots and abstentions
	OfCast    bool      // the base leaves out blank ballots and abstentions; with neither, the base is all
	IsMotion  bool      // only Motion can win; all other options are against it
	Motion    Vote
	Runoff    int // if nobody wins, so many of the best placed go to a further round; 0 is none

	// These apply to [Absolute] and [Relative], and Seats to [STV] too.
	Seats int // how many are elected; 0 is 1
	Marks int // the most marks on a valid ballot; 0 is Seats, and AnyMarks is approval

	Ranking Ranking // applies to [Ranked] and [STV] only

	HasAbstain bool // Abstain is tallied, but cannot win and is no valid vote
	Abstain    Vote
	HasWriteIn bool // WriteIn pools other names, and is never declared the winner
	WriteIn    Vote

	// Withdrawn candidates are on the paper and are keyed, but cannot win or tie. Their votes stay
	// in a threshold's base, and a ranking passes over them.
	Withdrawn CandidateSet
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

// HasThreshold reports whether a winner must reach one line, the same for everyone,
// so that the count can end with no winner. [Rule.Needed] gives that line.
func (r Rule) HasThreshold() bool { return r.Kind == Absolute }

// A Form is how a voter marks the ballot paper. It says nothing of how the marks are counted.
type Form int

// The forms of a ballot.
const (
	SingleMark      Form = iota // every ballot says a single [Vote]
	SeveralMarks                // a ballot may mark several candidates, in no order
	Preferential                // a ballot puts the candidates in order of preference
	SeveralContests             // a ballot has a marking for each of the election's Contests
)

// Form returns how the rule's ballots are marked.
func (r Rule) Form() Form {
	switch {
	case r.Kind == Contests:
		return SeveralContests
	case r.kind().preferential:
		return Preferential
	case r.markLimit() == 1:
		return SingleMark
	}
	return SeveralMarks
}

// HasRounds reports whether votes are transferred between candidates in rounds, which
// [Count.Rounds] or [Count.Transfers] gives. A [Tally] then holds the first round only, and cannot give the verdict.
func (r Rule) HasRounds() bool { return r.kind().hasRounds }

// IsRanked reports whether the rule's form is [Preferential].
//
// Deprecated: Ask [Rule.Form] about the ballot, or [Rule.HasRounds] about the count.
func (r Rule) IsRanked() bool { return r.Form() == Preferential }

// OneMark reports whether the rule's form is [SingleMark].
func (r Rule) OneMark() bool { return r.Form() == SingleMark }

// SeatCount returns how many candidates are elected.
func (r Rule) SeatCount() int { return max(r.Seats, 1) }

// IsAbstain reports whether v is the option to abstain.
func (r Rule) IsAbstain(v Vote) bool { return r.HasAbstain && v == r.Abstain }

// IsWriteIn reports whether v is the option that pools other names.
func (r Rule) IsWriteIn(v Vote) bool { return r.HasWriteIn && v == r.WriteIn }

// IsWithdrawn reports whether the candidate has withdrawn.
func (r Rule) IsWithdrawn(v Vote) bool { return r.Withdrawn.Has(v) }

// hasPool reports whether the write-ins could have to be sorted.
func (r *Rule) hasPool() bool { return r.HasWriteIn && !r.Withdrawn.Has(r.WriteIn) }

// Runs reports whether v is in the race at all: it is no abstention, and has not withdrawn.
func (r Rule) Runs(v Vote) bool { return r.runs(v) }

func (r *Rule) runs(v Vote) bool { return !(r.HasAbstain && v == r.Abstain) && !r.Withdrawn.Has(v) }

// Contends reports whether it would matter that v won: v is a candidate who [Rule.Runs], a pool of
// write-ins that does, or the motion.
func (r Rule) Contends(v Vote) bool { return r.contends(v) }

func (r *Rule) contends(v Vote) bool { return v >= 0 && r.runs(v) && (!r.IsMotion || v == r.Motion) }

// BaseOmitsBlanks reports whether a blank ballot lowers the threshold.
func (r Rule) BaseOmitsBlanks() bool { return r.OfValid || r.OfCast }

// Electable reports whether the candidate could be declared a winner at all.
func (r Rule) Electable(v Vote) bool {
	return r.contends(v) && !r.IsWriteIn(v)
}

// electable returns how many of a paper's candidates are [Rule.Electable].
func (r *Rule) electable(candidates int) (n int) {
	for v := range Vote(candidates) {
		if r.Electable(v) {
			n++
		}
	}
	return n
}

// Plain reports whether the rule is absolute or relative, with one seat, one mark, no
// option to abstain or to write a name in, no run-off and nobody withdrawn.
func (r Rule) Plain() bool { return (r.Kind == Absolute || r.Kind == Relative) && r.plain() }

func (r *Rule) plain() bool {
	return r.single() && !r.HasAbstain && !r.HasWriteIn && r.Withdrawn.isEmpty()
}

// single reports whether the rule has one seat, one mark and one round.
func (r *Rule) single() bool { return r.Seats <= 1 && r.Marks >= 0 && r.Marks <= 1 && r.Runoff == 0 }

// markLimit returns the most marks on a ballot that is not ranked.
func (r *Rule) markLimit() int {
	switch r.Marks {
	case AnyMarks:
		return MaxCandidates
	case 0:
		return max(r.Seats, 1)
	}
	return r.Marks
}

// Leader returns the candidate best placed to win: the motion if there is one, and
// otherwise whoever has the most votes, abstentions and the withdrawn apart. Among equals it is the one
// higher on the ballot paper.
func (r Rule) Leader(t Tally) Vote { return r.leader(t.Votes) }

func (r *Rule) leader(votes []int64) Vote {
	if r.IsMotion {
		return r.Motion
	}
	leader, most := Vote(0), int64(-1)
	for v, n := range votes {
		if n > most && r.runs(Vote(v)) {
			leader, most = Vote(v), n
		}
	}
	return leader
}

// Decided reports whether every way of filling in the unopened ballots gives the
// same outcome. For a [Rule.Plain] rule it takes time in proportion to the number of
// candidates, and does not allocate.
func (r Rule) Decided(t Tally) bool {
	// Solvers ask millions of times, and a call through the interface would allocate.
	switch {
	case r.Kind == Absolute && r.single():
		return absoluteRule{&r}.decidedAsRead(&t)
	case r.Kind == Relative && r.plain():
		return leaderIsClear(&t)
	}
	method, p := onTotals(r, t)
	return method.decided(p)
}

// Outcome returns the result, and false if it is not certain yet.
func (r Rule) Outcome(t Tally) (Outcome, bool) {
	switch { // as in Decided
	case !r.Decided(t):
		return Outcome{}, false
	case r.Kind == Absolute && r.single():
		return absoluteRule{&r}.outcome(&position{Tally: t}), true
	}
	method, p := onTotals(r, t)
	return method.outcome(p), true
}

// Standings appends each candidate's standing to dst and returns the result.
func (r Rule) Standings(dst []Standing, t Tally) []Standing {
	switch { // as in Decided
	case r.Kind == Absolute && r.single():
		return absoluteRule{&r}.standingsAsRead(dst, &t)
	case r.Kind == Relative && r.plain() && len(t.Votes) > 1:
		return standingsForOneSeat(dst, &t)
	}
	method, p := onTotals(r, t)
	return method.standings(dst, p)
}

// Proofs returns a proof for each outcome that is still possible, or none if the
// count is decided. A tie has no proof, since it takes every ballot. Several seats
// can be filled in very many ways, so there it returns at most 64, those nearest to
// the tally; [Rule.ProofOfSeats] gives any other.
func (r Rule) Proofs(t Tally) []Proof {
	if r.Decided(t) {
		return nil
	}
	method, p := onTotals(r, t)
	return method.proofs(p)
}

// Grounds returns the facts that prove o, which must be the outcome of the tally.
func (r Rule) Grounds(t Tally, o Outcome) Grounds {
	if o.Kind == NoQuorum {
		return Grounds{Argument: TooFewVoters, Candidate: Blank, Rival: Blank}
	}
	if kind := r.kind(); kind.start != nil {
		return kind.start(&r, len(t.Votes)).grounds(&t, o)
	}
	return Grounds{}
}
