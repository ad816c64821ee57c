package core

// An OutcomeKind is one of the ways a count can end.
type OutcomeKind string

// A motion that is carried has a Winner; one that is not ends in NoMajority.
const (
	Winner     OutcomeKind = "winner"
	Tie        OutcomeKind = "tie"
	NoMajority OutcomeKind = "no-majority"
	// WriteIns means that the result could depend on which names the write-ins are for, so
	// they must be sorted by name before there is one.
	WriteIns OutcomeKind = "write-ins"
	// SeatsOpen means that those who met the threshold, who are elected, are fewer than the seats.
	SeatsOpen OutcomeKind = "seats-open"
	// FurtherRound means that nobody won, and that the outcome's Candidates go to a run-off.
	FurtherRound OutcomeKind = "runoff"
	// NoQuorum means that too few voters took part for the vote to decide anything.
	NoQuorum OutcomeKind = "no-quorum"
)

// An Outcome is a result: all who are elected, those tied for the seats left, or nobody.
type Outcome struct {
	Kind       OutcomeKind
	Candidates []Vote    // in ballot-paper order
	Elected    []Vote    // in a tie for the last seats, those who hold the others
	Round      int       // in a ranked tie, the round of the tie, or the stage before it, from 1
	Contests   []Outcome // of each contest, where there are several and the kind is [Contests] or [NoQuorum]
	Through    []Vote    // in a tie for the last places in a run-off, those who hold the others
	Lots       []Vote    // those whom lots chose, in order; see [Count.LotFor]
}

// An Argument is a way of showing that an outcome is certain.
type Argument int

// Each argument is about the Candidate and the Rival of its [Grounds].
const (
	// LeadsRival is that Candidate, the last of those elected, is beyond the reach of
	// Rival, the best of the rest.
	LeadsRival Argument = iota + 1
	// Level is that every ballot is opened, and Candidate is one of those tied.
	Level
	// MeetsLine is that Candidate has the votes that [Rule.Needed] asks for.
	MeetsLine
	// MissesLine is that Candidate, who is best placed, cannot get those votes.
	MissesLine
	// PoolHoldsSeat is that Candidate, the pool of write-ins, cannot be kept from a seat
	// or a tie for one. Rival is the named candidate in the last seat.
	PoolHoldsSeat
	// Runoff is that the rounds of an instant runoff can end in no other way.
	Runoff
	// Unopposed is that there are no more candidates than seats. Candidate has the fewest votes.
	Unopposed
	// TooFewVoters is that the quorum is missed.
	TooFewVoters
	// Transferred is that the stages of a single transferable vote end so, or are sure to.
	Transferred
)

// Grounds are the facts that the sentence which proves an outcome is made of. The
// figures are in the tally.
type Grounds struct {
	Argument         Argument
	Candidate, Rival Vote // Blank where the argument has none
}
