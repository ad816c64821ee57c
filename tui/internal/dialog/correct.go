package dialog

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// correct asks which entry was wrong, what it should have been, and why.
func correct(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return pickEntry("CORRECT: which entry?", s.Election, ledger.Entries, func(i int) Result {
		return askCorrection(s, ledger.Batches, ledger.Entries[i])
	})
}

// pickEntry lists entries, newest first, and gives the index of the one that is chosen.
func pickEntry(title string, e *core.Election, entries []sessions.Entry, pick func(i int) Result) Result {
	if len(entries) == 0 {
		return Result{Refusal: "No entry has been made here yet."}
	}
	last := len(entries) - 1
	return Result{Next: newList(title, "Number, vote or box", len(entries),
		func(i int) row { return entryRow(e, entries[last-i]) },
		func(i int) Result { return pick(last - i) })}
}

func entryRow(e *core.Election, entry sessions.Entry) row {
	r, says, where := entry.Record, wording.Piles(e, entry.Piles), e.Batches[entry.Batch].Name
	if r.Kind == sessions.Stack {
		says = fmt.Sprintf("stack of %s: %s", wording.Number(sessions.Ballots(entry.Piles)), says)
	}
	switch {
	case r.Bundle > 0:
		where = wording.Whereabouts(r) + separator + where
	case r.Kind == sessions.Vote && where == r.Batch: // once moved, it has no number in its batch
		where = wording.Whereabouts(r)
	}
	if r.Table != "" {
		where += separator + r.Table
	}
	return row{code: strconv.Itoa(r.Entry), text: says + separator + where, detail: r.Time.Format("15:04:05")}
}

func askCorrection(s sessions.Snapshot, batches []core.Ballots, entry sessions.Entry) Result {
	e, r := s.Election, entry.Record
	title, was := fmt.Sprintf("CORRECT #%d", r.Entry), wording.Piles(e, entry.Piles)
	withPiles := func(piles []sessions.Pile) Result {
		// The event keeps its empty piles: they tell a stack of one from a single vote.
		found := filled(piles)
		if slices.Equal(found, entry.Piles) {
			return Result{Refusal: fmt.Sprintf("Entry #%d says that already.", r.Entry)}
		}
		return askReason(title, fmt.Sprintf("From %s to %s.", was, wording.Piles(e, found)),
			sessions.Event{Kind: sessions.Correct, Entry: r.Entry, Piles: piles},
			"the wrong key was pressed", "the ballot was misread", "the ballot was ruled on")
	}
	on, room := e.ContestsIn(entry.Batch), batches[entry.Batch].Available()+sessions.Ballots(entry.Piles)
	if first := entry.Piles[0]; len(entry.Piles) == 1 && first.Marking().Papers() > 1 {
		return Result{Next: newSheet(title+": the tally sheet", e, on, room, withPiles).showing(first)}
	}
	if r.Kind == sessions.Stack {
		return Result{Next: newStack(title+": the stack from "+e.Batches[entry.Batch].Name, s, on, entry.Piles, room, withPiles)}
	}
	return Result{Next: pickVote(title+": what should it say, not "+was+"?", s, on, func(m core.Marking) Result {
		return withPiles(sessions.VoteWith(m).Piles)
	})}
}
