package state

import (
	"time"

	"github.com/ballotroom/ballotroom/core"
)

// A Record is an event as it was recorded. Its Batch, Bundle and Clerk are filled in,
// and for a vote or a stack, so is the Entry number it was given. Do not modify it.
type Record struct {
	Event
	Number   int // from 1, among all the events of the session
	Time     time.Time
	Ballot   int64           // Vote, Stack, Skip: the (first) ballot's number in its batch
	Was      []Pile          // Correct, Decide, Recount: the votes that were replaced
	WasSize  int64           // Resize, Empty, Entitled, SignedIn: the figure that was replaced
	Undid    *Record         // Undo: the event taken back
	Place    int64           // Vote, Stack, Skip, Recount: the (first) ballot's place in its bundle
	WasBatch string          // Move: the batch that the ballots had been entered under
	Finding  Finding         // Recount: what the reading showed
	Differs  core.ContestSet // Recount: the contests that the finding is about, where there are several
	Second   bool            // Take: the bundle is for a second count
	Again    bool            // Recount: the ballot was still in the hand, to be looked at again
	Skip     int64           // Take: the papers to move from the top of the batch to its bottom, for a draw
	Apart    bool            // Return, Remove, Send: unopened papers of a drawn bundle stay out of their box
	AtMost   bool            // Empty: Size counts ballots that a table's bundle may turn out not to have
	upsets   bool            // see [sampleState]
	traits   trait           // of its kind
	rewinds  bool            // Undo: the path goes back to the moment before Undid
	late     bool            // a table entered the ballot in its hand after the verdict
	// AsEntry is the new stack that takes the place of a bundle's entries when totals settle
	// it. It is set on that Recount or Decide, and on the replaced entries in [Snapshot.Recent].
	AsEntry int

	// The records form a tree, and those that are applied are one path from its root. In the
	// [loose] mode, undo moves back to the parent, and the next event starts a new branch. Keeping
	// the whole tree lets a replay move between any two moments.
	parent *Record // the end of the path before this event
	depth  int     // the length of the path that ends here
	*effect
}

// Now returns the votes that an [Amended] second count put in the place of Was. It is nil for any
// other record, and in session format 2, where those votes were the record's own Piles.
func (r *Record) Now() []Pile {
	if r.Finding != Amended || r.edit == nil {
		return nil
	}
	return r.edit.now
}

// Call returns the outcome that a [Call] announced, or nil for any other record.
func (r *Record) Call() *core.Outcome {
	if r.Kind != Call {
		return nil
	}
	return r.call
}

func (r *Record) has(t trait) bool { return r.traits&t != 0 }

// tip returns the end of the path once r has happened.
func (r *Record) tip() *Record {
	switch {
	case r.rewinds:
		return r.Undid.parent
	case r.has(bookkeeping) && r.edit == nil:
		return r.parent
	}
	return r
}

// An effect is what an event does. Identical votes in the [loose] mode share one effect, which takes
// a third off the memory of a long session.
type effect struct {
	steps []core.Step
	after sharedState
	call  *core.Outcome // see [Record.Call]
	edit  *edit         // nil if the event changes no entry, bundle or table
}

// A sharedState is the part of the state that is so small that each effect holds a full copy.
type sharedState struct {
	desk    station
	full    bool // the count goes on past the verdict
	bundled bool // ballots are handed out in bundles
	room    bool // tables may be admitted
	// lastBeforeVerdict is the number of the last event in which a table keyed a ballot while
	// there was no verdict.
	lastBeforeVerdict int32
	sample            *sampleState // nil until a seed is given or the draws are ended
	explanation       *Record      // the last [Explain] that stands, or nil
}

// A station is the state of the desk, or of one table.
type station struct {
	clerk     string
	asPrinted bool    // see [Keying]
	chosen    int32   // the batch that the clerk picked for the next ballot, or noBatch
	hand      int32   // the batch last handled, or noBatch
	last      *Record // with bundles, its latest event that stands
}

const noBatch = -1

func newStation(clerk string) station { return station{clerk: clerk, chosen: noBatch, hand: noBatch} }

// An Entry is a vote or a stack.
type Entry struct {
	Record  *Record // as first entered
	Piles   []Pile  // as corrected since; none if the entry was voided, replaced or taken back
	Batch   int     // the index of its batch, as moved since
	Twice   bool    // two counts agreed on it, or the supervisor ruled on it
	InDoubt bool    // its counts differ, so it counts as unopened for the verdict

	replacedBy int32   // the stack that took its place when totals settled its bundle, or 0
	changedBy  *Record // nil while it is as first entered
}
