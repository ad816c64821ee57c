package sessions

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// These types are defined, and their fields documented, in internal/state.
type (
	Event   = state.Event   // something that a clerk or the supervisor asks to have recorded
	Kind    = state.Kind    // what an event is; the values are those of the session file
	Record  = state.Record  // an event as it was recorded
	Pile    = state.Pile    // a number of ballots with the same vote
	Finding = state.Finding // what a reading in a second count showed
)

// Each kind is given with the fields of [Event] that it uses.
const (
	Vote     = state.Vote     // one ballot is opened: Batch, Piles
	Stack    = state.Stack    // a sorted stack, or a tally sheet, is entered at once: Batch, Piles
	Skip     = state.Skip     // one ballot is set aside: Batch
	Restore  = state.Restore  // all ballots set aside come back; at a table, its own: Reason
	Open     = state.Open     // the next ballot or bundle comes from this batch: Batch
	Correct  = state.Correct  // an entry is given other votes: Entry, Piles, Reason
	Resize   = state.Resize   // a batch holds another number of ballots: Batch, Size, UpTo, Reason
	Handover = state.Handover // another clerk takes over: Clerk
	Continue = state.Continue // the count goes on past the verdict: Reason
	Undo     = state.Undo     // the last event that stands is taken back; at a table, its own
	SignIn   = state.SignIn   // a clerk resumes the count; undo passes over it: Clerk
)

// These kinds need format 2.
const (
	Upgrade  = state.Upgrade  // the file goes on in a later format; the session records it
	Void     = state.Void     // ballots become unopened again: Bundle, or Entry and Through; Reason
	Move     = state.Move     // ballots came from another Batch: Bundle, or Entry and Through; Reason
	Add      = state.Add      // a batch arrives late: Added, Reason
	OpenRoom = state.OpenRoom // tables may join, and the count goes on in bundles
	Admit    = state.Admit    // a table is let in: Name, Key
	Remove   = state.Remove   // a table is sent away, and its bundle taken back: Name, Reason
	Take     = state.Take     // a bundle is handed out; see [Session.HandOutAmong]
	Return   = state.Return   // what is left of a bundle goes back: Bundle, Reason
	Send     = state.Send     // a bundle is to be counted again: Bundle, Reason
	Recount  = state.Recount  // what a Vote or a Stack is recorded as in a second count
	Shuffled = state.Shuffled // a bundle's order is lost, so its totals are compared: Bundle, Reason
	Decide   = state.Decide   // counts that differ are ruled on: Entry or Bundle; Piles, Reason
)

// These kinds need format 3.
const (
	Reopen   = state.Reopen   // the count is resumed; the session records it
	Empty    = state.Empty    // a box has no more papers; from a table, it is a report for the supervisor: Batch, Reason
	Combine  = state.Combine  // the unopened papers of one box are tipped into another: Batch, Into, Reason
	Entitled = state.Entitled // so many voters are on the roll: Size, Reason
	SignedIn = state.SignedIn // so many voters were given a paper: Size, Reason
	Explain  = state.Explain  // why the papers differ from the voters: Reason
	Withdraw = state.Withdraw // a candidate withdraws: Name, Contest, Reason
	Lot      = state.Lot      // a tie is broken, as in [core.Count.LotFor]: Name, Contest, Reason
	Seed     = state.Seed     // the dice have fixed the random draws of an early call: Seed
	Call     = state.Call     // the sample gives a result at the election's risk; the session records it
	EndDraws = state.EndDraws // the strategy chooses every bundle from here on: Reason
	Keying   = state.Keying   // a desk or table changes how it keys ranked ballots; undo passes over it: AsPrinted
)

// The findings of a reading before the end of its bundle.
const (
	Partial   = state.Partial   // the reading is noted
	LookAgain = state.LookAgain // it differs from the first count, so the ballot is to be keyed once more
	Slip      = state.Slip      // on looking again, the first count was right
)

// The findings of a bundle's last reading, which are about the whole bundle. In session
// format 2, the first three could also be about the one ballot just read.
const (
	Agrees       = state.Agrees       // the totals equal the first count's
	Amended      = state.Amended      // the first count was wrong, and is put right
	Disputed     = state.Disputed     // one ballot was read in three ways, and is in doubt
	TotalsDiffer = state.TotalsDiffer // the whole bundle is in doubt, and goes out again
)

// VoteFor returns the event of opening the ballot shown and finding v on it.
func VoteFor(v core.Vote) Event { return VoteWith(core.Marking{Vote: v}) }

// VoteWith is VoteFor for a ballot that may have several marks or a ranking.
func VoteWith(m core.Marking) Event { return Event{Kind: Vote, Piles: []Pile{PileOf(m, 1)}} }

// PileOf returns a pile of n ballots that all say m.
func PileOf(m core.Marking, n int64) Pile { return state.PileOf(m, n) }

// SheetPiles returns the piles of a [Stack] that enters a tally sheet. For one contest of one mark
// a sheet says what every ballot does, so that is an ordinary stack.
func SheetPiles(e *core.Election, sheet core.Marking) (piles []Pile) {
	if !e.Rule.OneMark() {
		return []Pile{PileOf(sheet, sheet.Papers())}
	}
	totals := core.Tally{Votes: make([]int64, len(e.Candidates))}
	e.AddTo(&totals, sheet, sheet.Papers())
	for _, v := range e.Options() {
		piles = append(piles, Pile{Vote: v, N: totals.Of(v)})
	}
	return piles
}

// Ballots returns the number of ballots in the piles.
func Ballots(piles []Pile) int64 { return state.Ballots(piles) }

// Merge adds up the piles that say the same, and returns those that are not empty, in order.
func Merge(piles ...[]Pile) []Pile { return state.Merge(piles...) }

// MaxTableName is the most characters in the name of a table.
const MaxTableName = state.MaxTableName

// CheckTableName refuses a name that a table cannot have.
//
// Deprecated: Recording an [Admit], or joining a room, makes the same check.
func CheckTableName(name string) error { return state.CheckTableName(name) }
