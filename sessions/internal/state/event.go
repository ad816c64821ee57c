package state

import (
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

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
	// Shown is the ballot that the clerk was asked for. A vote, a stack or a skip is refused
	// if another ballot is in hand by now. An event of a table must give Shown.
	Shown *Ballot

	Through   int         // the last of a run of entries; 0 if Entry is the only one
	Added     *core.Batch // the batch that arrives
	Name      string      // the table that is admitted or removed, or the candidate of a withdrawal or a lot
	Contest   string      // that candidate's contest; it may be left out where only one contest fits
	Into      string      // the batch that Batch is merged into
	UpTo      bool        // Size is only the most that the batch can hold
	AsPrinted bool        // ranked ballots are keyed square by square, and not choice by choice
	Seed      string      // the digits that fix the draws
	Draw      int         // the number of the draw that a new bundle is, from 1; 0 if the strategy chose the bundle
	Key       string      // identifies the table when it reconnects, or ""; not a secret

	// Cautious asks for a [*VerdictError] if the event would itself bring a verdict. It applies
	// to every event that changes the record and opens no ballot, and to the undo of such an event.
	Cautious bool

	version int8 // Upgrade: the format that the file goes on in
}

// FormatFor returns the first session format that can hold the event, or 0 if none can.
func FormatFor(e Event) int {
	if hasSheet(e.Piles) || e.UpTo || e.Added != nil && e.Added.UpTo {
		return max(kinds[e.Kind].format, 3)
	}
	if (e.Kind == Restore || e.Kind == Continue) && strings.TrimSpace(e.Reason) != "" {
		return 2 // format 1 has no place for these reasons
	}
	return kinds[e.Kind].format
}
