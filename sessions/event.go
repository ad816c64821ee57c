package sessions

import (
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// A Kind is one of the things that can happen in a count. The values are written to
// session files, and are frozen.
type Kind string

// Each kind is given with the fields of [Event] that it uses.
const (
	Vote     Kind = "vote"     // one ballot is opened: Batch, Piles
	Stack    Kind = "stack"    // a sorted stack is entered at once: Batch, Piles
	Skip     Kind = "skip"     // one ballot is set aside: Batch
	Restore  Kind = "restore"  // all ballots set aside come back; at a table, its own: Reason
	Open     Kind = "open"     // the next ballot or bundle comes from this batch: Batch
	Correct  Kind = "correct"  // an entry is given other votes: Entry, Piles, Reason
	Resize   Kind = "resize"   // a batch holds another number of ballots: Batch, Size, Reason
	Handover Kind = "clerk"    // another clerk takes over: Clerk
	Continue Kind = "continue" // the count goes on past the verdict: Reason
	Undo     Kind = "undo"     // the last event that stands is taken back; at a table, its own
	SignIn   Kind = "sign-in"  // a clerk resumes the count; undo passes over it: Clerk
)

// These kinds need format 2.
const (
	Upgrade  Kind = "upgrade"  // the file goes on in a later format; the session records it
	Void     Kind = "void"     // ballots become unopened again: Bundle, or Entry and Through; Reason
	Move     Kind = "move"     // ballots came from another Batch: Bundle, or Entry and Through; Reason
	Add      Kind = "add"      // a batch arrives late: Added, Reason
	OpenRoom Kind = "room"     // tables may join, and the count goes on in bundles
	Admit    Kind = "admit"    // a table is let in: Name, Key
	Remove   Kind = "remove"   // a table is sent away, and its bundle taken back: Name, Reason
	Take     Kind = "bundle"   // a bundle is handed out; see [Session.HandOut]
	Return   Kind = "return"   // what is left of a bundle goes back: Bundle, Reason
	Send     Kind = "send"     // a bundle is to be counted again: Bundle, Reason
	Recount  Kind = "recount"  // what a Vote or a Stack is recorded as in a second count
	Shuffled Kind = "shuffled" // a bundle's order is lost, so its totals are compared: Bundle, Reason
	Decide   Kind = "decide"   // counts that differ are ruled on: Entry or Bundle; Piles, Reason
)

// Reopen needs format 3. The session records it when a count is resumed.
const Reopen Kind = "reopen"

// format returns the first session format that has the kind, or 0 if none does.
func (k Kind) format() int {
	switch k {
	case Vote, Stack, Skip, Restore, Open, Correct, Resize, Handover, Continue, Undo, SignIn, Upgrade:
		return 1
	case Void, Move, Add, OpenRoom, Admit, Remove, Take, Return, Send, Recount, Shuffled, Decide:
		return 2
	case Reopen:
		return 3
	}
	return 0
}

// format returns the first session format that can hold the event.
func (e Event) format() int {
	if (e.Kind == Restore || e.Kind == Continue) && strings.TrimSpace(e.Reason) != "" {
		return 2 // format 1 has no place for these reasons
	}
	return e.Kind.format()
}

// An Event is something that a clerk or the supervisor asks to have recorded.
type Event struct {
	Kind   Kind
	Batch  string // a name, in any case; "" is the batch of the ballot shown
	Piles  []Pile
	Entry  int // from 1, among the votes and stacks
	Size   int64
	Reason string
	Clerk  string

	// Table is the table that asks. It is "" for a single desk and for the supervisor.
	Table  string
	Bundle int // from 1; 0 is the bundle in hand
	// Shown is the ballot that the clerk was asked for. A vote, a stack or a ballot set
	// aside is refused if that is no longer the one in hand. A table must give it.
	Shown *Ballot

	Through int         // the last of a run of entries; 0 if Entry is the only one
	Added   *core.Batch // the batch that arrives
	Name    string      // the table that is admitted or removed
	Key     string      // what the table is known by when it comes back, or ""; not a secret

	// Cautious refuses a resize, void, move or correction, or the undoing of one, that
	// would itself bring a verdict. The error is a [*VerdictError].
	Cautious bool

	version int8 // Upgrade: the format that the file goes on in
}

// VoteFor returns the event of opening the ballot shown and finding v on it.
func VoteFor(v core.Vote) Event { return VoteWith(core.Marking{Vote: v}) }

// VoteWith is VoteFor for a ballot that may have several marks or a ranking.
func VoteWith(m core.Marking) Event { return Event{Kind: Vote, Piles: []Pile{PileOf(m, 1)}} }
