package dialog

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// pickBatch lists the batches: the one last handled and the one shown, which are
// the likeliest to be meant, and then the rest in file order.
func pickBatch(title string, s sessions.Snapshot, ledger sessions.Ledger, pick func(name string, have core.Ballots) Result) Dialog {
	var order []int
	for _, r := range s.Recent {
		if r.Ballot > 0 {
			batch, _ := live.FindBatch(s.Election, r.Batch) // a record names a batch of its election
			order = append(order, batch)
			break
		}
	}
	if s.Next != nil && !slices.Contains(order, s.Next.Batch) {
		order = append(order, s.Next.Batch)
	}
	batches, likely := s.Election.Batches, order
	for batch := range batches {
		if !slices.Contains(likely, batch) {
			order = append(order, batch)
		}
	}
	l := newList(title, "Name or location", len(order),
		func(i int) row {
			b, have := batches[order[i]], ledger.Batches[order[i]]
			r := row{text: b.Name, detail: fmt.Sprintf("%s%s of %s left", wording.UpTo(have.UpTo()), wording.Number(have.Available()), wording.Number(have.Size))}
			if b.Location != "" {
				r.text += separator + b.Location
			}
			return r
		},
		func(i int) Result { return pick(batches[order[i]].Name, ledger.Batches[order[i]]) })
	l.cursor = 0
	return l
}

func openBatch(s sessions.Snapshot, ledger sessions.Ledger) Result {
	title := "Which box is the next vote or stack from?"
	if s.Bundled {
		title = "Which box is the next bundle from?"
	}
	return Result{Next: pickBatch(title, s, ledger, func(name string, _ core.Ballots) Result {
		return record(sessions.Event{Kind: sessions.Open, Batch: name})
	})}
}

// ballotsInReach says where several ballots that are entered at once come from: the batch of the
// ballot shown, or else its bundle. It returns the dialog's title, and the most ballots there can be.
func ballotsInReach(what string, s sessions.Snapshot, ledger sessions.Ledger) (title string, room int64, inBundle bool) {
	next := s.Next
	if s.Table == "" && !next.Second && next.Draw == 0 {
		return what + " from " + s.Election.Batches[next.Batch].Name, ledger.Batches[next.Batch].Available(), false
	}
	if title = fmt.Sprintf("%s from bundle %d", what, next.Bundle); next.Second {
		title = "SECOND COUNT: " + title
	}
	return title, next.LeftInBundle(), true
}

func enterStack(s sessions.Snapshot, ledger sessions.Ledger) Result {
	title, room, inBundle := ballotsInReach("STACK", s, ledger)
	stack := newStack(title, s, s.Asked(), nil, room, func(piles []sessions.Pile) Result {
		return record(sessions.Event{Kind: sessions.Stack, Batch: s.Election.Batches[s.Next.Batch].Name, Piles: filled(piles)})
	})
	if inBundle {
		stack.inBundle()
	}
	return Result{Next: stack}
}
