package state

// A Kind is one of the things that can happen in a count. The values are written to session files,
// and are frozen. Package sessions lists the fields of [Event] that each kind uses.
type Kind string

// The kinds of event.
const (
	Vote     Kind = "vote"
	Stack    Kind = "stack"
	Skip     Kind = "skip"
	Restore  Kind = "restore"
	Open     Kind = "open"
	Correct  Kind = "correct"
	Resize   Kind = "resize"
	Handover Kind = "clerk"
	Continue Kind = "continue"
	Undo     Kind = "undo"
	SignIn   Kind = "sign-in"
	Upgrade  Kind = "upgrade"
	Void     Kind = "void"
	Move     Kind = "move"
	Add      Kind = "add"
	OpenRoom Kind = "room"
	Admit    Kind = "admit"
	Remove   Kind = "remove"
	Take     Kind = "bundle"
	Return   Kind = "return"
	Send     Kind = "send"
	Recount  Kind = "recount"
	Shuffled Kind = "shuffled"
	Decide   Kind = "decide"
	Reopen   Kind = "reopen"
	Empty    Kind = "empty"
	Combine  Kind = "merge"
	Entitled Kind = "entitled"
	SignedIn Kind = "signed-in"
	Explain  Kind = "explain"
	Withdraw Kind = "withdraw"
	Lot      Kind = "lot"
	Seed     Kind = "seed"
	Call     Kind = "call"
	EndDraws Kind = "end-draws"
	Keying   Kind = "keying"
)

// A trait is a property that several kinds share.
type trait uint16

const (
	byTables     trait = 1 << iota // a table may ask for the event, as well as the desk or the supervisor
	automatic                      // the session records the event by itself, and nobody may ask for it
	hasReason                      // the event keeps its Reason
	makesEntry                     // the event becomes a numbered [Entry]
	amends                         // the event changes the record, and [Event.Cautious] applies
	shrinksBox                     // the event can leave a batch with fewer ballots than are out in bundles
	undoSkips                      // with bundles, undo passes over the event to the one before
	irreversible                   // with bundles, the event moves paper or people, so undo is refused
	bookkeeping                    // unless it has an edit, the event stays off the path; see [Record]
)

// A kindRow is all that the machine knows about a kind.
type kindRow struct {
	format int // the first session format that has the kind
	traits trait
	// admit checks the event against the rules of the count, and gives the draft its effect.
	admit func(*draft, Event) error
	// complete, if set, fills in the fields that a live event may leave out.
	complete func(*Machine, *Event) error
}

var kinds map[Kind]kindRow

// The table is filled in at run time, because its functions refer to it.
func init() {
	kinds = map[Kind]kindRow{
		Vote:     {1, byTables | makesEntry, (*draft).admitBallots, (*Machine).completeBallot},
		Stack:    {1, byTables | makesEntry, (*draft).admitBallots, (*Machine).completeBallot},
		Skip:     {1, byTables, (*draft).admitBallots, (*Machine).completeBallot},
		Restore:  {1, byTables | hasReason, (*draft).admitRestore, (*Machine).completeRestore},
		Open:     {1, byTables | irreversible, (*draft).admitChoice, (*Machine).completeChoice},
		Correct:  {1, byTables | hasReason | amends, (*draft).admitCorrection, (*Machine).completeCorrection},
		Resize:   {1, hasReason | amends | shrinksBox, (*draft).admitResize, (*Machine).completeBatch},
		Handover: {1, byTables, (*draft).admitClerk, nil},
		Continue: {1, hasReason, (*draft).admitContinue, nil},
		Undo:     {1, byTables | shrinksBox | undoSkips, (*draft).admitUndo, (*Machine).completeUndo},
		SignIn:   {1, undoSkips | bookkeeping, (*draft).admitClerk, nil},
		Upgrade:  {1, automatic | undoSkips | bookkeeping, (*draft).admitUpgrade, nil},
		Void:     {2, hasReason | amends, (*draft).admitVoid, nil},
		Move:     {2, hasReason | amends, (*draft).admitMove, nil},
		Add:      {2, hasReason | irreversible, (*draft).admitAddition, nil},
		OpenRoom: {2, automatic | irreversible, (*draft).admitRoom, nil},
		Admit:    {2, irreversible, (*draft).admitTable, nil},
		Remove:   {2, hasReason | irreversible, (*draft).admitRemoval, nil},
		Take:     {2, byTables | automatic | undoSkips, (*draft).admitTake, nil},
		Return:   {2, byTables | hasReason | irreversible, (*draft).admitReturn, nil},
		Send:     {2, hasReason, (*draft).admitSend, nil},
		Recount:  {2, byTables | automatic, (*draft).admitRecount, nil},
		Shuffled: {2, byTables | hasReason, (*draft).admitShuffle, (*Machine).completeShuffle},
		Decide:   {2, hasReason, (*draft).admitDecision, nil},
		Reopen:   {3, automatic | undoSkips | bookkeeping, func(*draft, Event) error { return nil }, nil},
		Empty:    {3, byTables | hasReason | amends, (*draft).admitEmpty, (*Machine).completeBatch},
		Combine:  {3, hasReason | amends, (*draft).admitMerger, nil},
		Entitled: {3, hasReason | amends, (*draft).admitVoters, nil},
		SignedIn: {3, hasReason | amends, (*draft).admitVoters, nil},
		Explain:  {3, hasReason, (*draft).admitExplanation, nil},
		Withdraw: {3, hasReason | amends, (*draft).admitWithdrawal, (*Machine).completeContest},
		Lot:      {3, hasReason | amends, (*draft).admitLot, (*Machine).completeContest},
		Seed:     {3, irreversible, (*draft).admitSeed, nil},
		Call:     {3, automatic | undoSkips, (*draft).admitCall, nil},
		Keying:   {3, byTables | undoSkips | bookkeeping, (*draft).admitKeying, nil},
		EndDraws: {3, hasReason | irreversible, (*draft).admitEndOfDraws, nil},
	}
}
