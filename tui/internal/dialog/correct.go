package dialog

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// correct asks which entry was wrong, what it should have been, and why.
func correct(s sessions.Snapshot, ledger sessions.Ledger) Result {
	entries := ledger.Entries
	newest := func(i int) sessions.Entry { return entries[len(entries)-1-i] }
	return Result{Next: newList("CORRECT: which entry?", "Number, vote or batch", len(entries),
		func(i int) row {
			entry := newest(i)
			r, piles := entry.Record, wording.Piles(s.Election, entry.Piles)
			text := fmt.Sprintf("%s · %s, ballot %s", piles, r.Batch, wording.Number(r.Ballot))
			if r.Kind == sessions.Stack {
				text = fmt.Sprintf("stack of %s: %s · %s", wording.Number(sessions.Ballots(entry.Piles)), piles, r.Batch)
			}
			return row{code: strconv.Itoa(r.Entry), text: text, detail: r.Time.Format("15:04:05")}
		},
		func(i int) Result { return askCorrection(s.Election, ledger.Batches, newest(i)) })}
}

func askCorrection(e *core.Election, batches []core.Ballots, entry sessions.Entry) Result {
	r := entry.Record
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
	if r.Kind == sessions.Stack {
		batch, _ := live.FindBatch(e, r.Batch) // a record names a batch of its election
		room := batches[batch].Available() + sessions.Ballots(entry.Piles)
		return Result{Next: newStack(title+": the stack from "+r.Batch, e, entry.Piles, room, withPiles)}
	}
	return Result{Next: pickVote(title+": what should it say, not "+was+"?", e, func(v core.Vote) Result {
		return withPiles(sessions.VoteFor(v).Piles)
	})}
}
