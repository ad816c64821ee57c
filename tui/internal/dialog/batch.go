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
			r := row{text: b.Name, detail: fmt.Sprintf("%s of %s left", wording.Number(have.Available()), wording.Number(have.Size))}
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
	title := "Which batch is the next vote or stack from?"
	if s.Bundled {
		title = "Which batch is the next bundle from?"
	}
	return Result{Next: pickBatch(title, s, ledger, func(name string, _ core.Ballots) Result {
		return record(sessions.Event{Kind: sessions.Open, Batch: name})
	})}
}

func enterStack(s sessions.Snapshot, ledger sessions.Ledger) Result {
	next := s.Next
	name := s.Election.Batches[next.Batch].Name
	done := func(piles []sessions.Pile) Result {
		return record(sessions.Event{Kind: sessions.Stack, Batch: name, Piles: filled(piles)})
	}
	if s.Table == "" && !next.Second {
		return Result{Next: newStack("STACK from "+name, s.Election, s.Asked(), nil, ledger.Batches[next.Batch].Available(), done)}
	}
	title := fmt.Sprintf("STACK from bundle %d", next.Bundle)
	if next.Second {
		title = "SECOND COUNT: " + title
	}
	return Result{Next: newStack(title, s.Election, s.Asked(), nil, next.LeftInBundle(), done).inBundle()}
}

func resize(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return Result{Next: pickBatch("RESIZE: which batch?", s, ledger, askSize)}
}

func askSize(name string, have core.Ballots) Result {
	title := "RESIZE " + name
	lead := fmt.Sprintf("It is listed with %s. How many does it hold in all, counting the %s opened or set aside?",
		wording.Count(have.Size, "ballot"), wording.Number(have.Opened+have.Aside))
	return Result{Next: ask(title, lead, "Number", func(text string) Result {
		size, err := strconv.ParseInt(text, 10, 64)
		switch {
		case err != nil || size < 0 || size > core.MaxBallots:
			return Result{Refusal: "Type the number of ballots in digits only."}
		case size == have.Size:
			return Result{Refusal: "That is what it is listed with already."}
		case size < have.Opened+have.Aside:
			return Result{Refusal: fmt.Sprintf("It holds at least the %s that are opened or set aside.", wording.Number(have.Opened+have.Aside))}
		}
		lead := fmt.Sprintf("From %s to %s.", wording.Number(have.Size), wording.Count(size, "ballot"))
		return askReason(title, lead, sessions.Event{Kind: sessions.Resize, Batch: name, Size: size},
			"the manifest was wrong", "more ballots were found", "ballots were withdrawn")
	})}
}
