package sessions

import (
	"time"

	"github.com/ballotroom/ballotroom/core"
)

// A Kind is one of the things that can happen at the table. The values are
// written to session files, and are frozen.
type Kind string

// Each kind is given with the fields of [Event] that it uses.
const (
	Vote     Kind = "vote"     // one ballot is opened: Batch, Piles
	Stack    Kind = "stack"    // a sorted stack is entered at once: Batch, Piles
	Skip     Kind = "skip"     // one ballot is set aside: Batch
	Restore  Kind = "restore"  // all ballots set aside come back
	Open     Kind = "open"     // the next ballot comes from this batch: Batch
	Correct  Kind = "correct"  // an entry is given other votes: Entry, Piles, Reason
	Resize   Kind = "resize"   // a batch holds another number of ballots: Batch, Size, Reason
	Handover Kind = "clerk"    // another clerk takes over: Clerk
	Continue Kind = "continue" // the count goes on past the verdict
	Undo     Kind = "undo"     // the last event that stands is taken back
	SignIn   Kind = "sign-in"  // a clerk resumes the count; undo passes over it: Clerk
)

// A Pile is a number of ballots with the same vote.
type Pile struct {
	Vote  core.Vote
	N     int64
	Marks core.Marks // where Vote is core.Marked
}

// Marking returns what each ballot of the pile says.
func (p Pile) Marking() core.Marking { return core.Marking{Vote: p.Vote, Marks: p.Marks} }

// PileOf returns a pile of n ballots that all say the same.
func PileOf(m core.Marking, n int64) Pile { return Pile{Vote: m.Vote, Marks: m.Marks, N: n} }

// An Event is something that a clerk asks to have recorded.
type Event struct {
	Kind   Kind
	Batch  string // a name, in any case; "" is the batch of the ballot shown
	Piles  []Pile
	Entry  int // from 1, among the votes and stacks that stand
	Size   int64
	Reason string
	Clerk  string
}

// VoteWith is VoteFor for a ballot that may have several marks or a ranking.
func VoteWith(m core.Marking) Event { return Event{Kind: Vote, Piles: []Pile{PileOf(m, 1)}} }

// VoteFor returns the event of opening the ballot shown and finding v on it.
func VoteFor(v core.Vote) Event { return Event{Kind: Vote, Piles: []Pile{{Vote: v, N: 1}}} }

// A Record is an event as it was recorded. Its Batch and Clerk are filled in, and
// for a vote or a stack, so is the Entry number it was given. Do not modify it.
type Record struct {
	Event
	Number  int // from 1, among all the events of the session
	Time    time.Time
	Ballot  int64   // Vote, Stack, Skip: the (first) ballot's number in its batch
	Was     []Pile  // Correct: the votes that were replaced
	WasSize int64   // Resize: the size that was replaced
	Undid   *Record // Undo: the event taken back

	// The events that stand form a path through a tree, in which undo moves to the
	// parent. Keeping the whole tree lets a replay move between any two moments.
	parent *Record // the last event that stood before this one
	depth  int     // the length of the path that ends here
	*effect
}

// tip returns the last event that stands once r has happened.
func (r *Record) tip() *Record {
	switch r.Kind {
	case Undo:
		return r.Undid.parent
	case SignIn:
		return r.parent
	}
	return r
}

// An effect is what an event does. Like votes share one, which takes a third off
// the memory of a long session.
type effect struct {
	steps []core.Step
	after moment
}

// A moment is the state of a session, apart from its count and the events that stand.
type moment struct {
	clerk  string
	chosen int32 // the batch that the clerk picked for the next ballot, or noBatch
	hand   int32 // the batch last handled, or noBatch
	full   bool  // the count goes on past the verdict
}

const noBatch = -1

// An Entry is a vote or a stack that stands.
type Entry struct {
	Record *Record // as first entered
	Piles  []Pile  // as corrected since
}

// Ballots returns the number of ballots in the piles.
func Ballots(piles []Pile) int64 {
	var n int64
	for _, p := range piles {
		n += p.N
	}
	return n
}
