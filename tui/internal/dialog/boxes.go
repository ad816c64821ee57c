package dialog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// This file asks what the boxes hold, and how many voters there are.

// Empty asks whether the box of the ballot shown has no more papers.
func Empty(s sessions.Snapshot, ledger sessions.Ledger) Result {
	if s.Next == nil || s.Next.Second {
		return Result{Refusal: "No ballot is asked for from a box."}
	}
	return askEmpty(s, s.Next.Batch, ledger.Batches[s.Next.Batch])
}

// pickEmpty goes straight to the box that a table has reported, if there is one.
func pickEmpty(s sessions.Snapshot, ledger sessions.Ledger) Result {
	if len(s.Reports) > 0 {
		return askEmpty(s, s.Reports[0].Batch, ledger.Batches[s.Reports[0].Batch])
	}
	return Result{Next: pickBatch("Which box is EMPTY?", s, ledger, func(name string, have core.Ballots) Result {
		batch, _ := live.FindBatch(s.Election, name)
		return askEmpty(s, batch, have)
	})}
}

// askEmpty always asks, since a stray key would drop the rest of a box from the count. That one
// question also stands for the usual one about a change that decides the result.
func askEmpty(s sessions.Snapshot, batch int, have core.Ballots) Result {
	name := s.Election.Batches[batch].Name
	e, title := sessions.Event{Kind: sessions.Empty, Batch: name}, "IS "+name+" EMPTY?"
	lead := "Say yes only if the box is empty AND you hold no unopened ballot from it."
	switch reported := slices.ContainsFunc(s.Reports, func(r sessions.EmptyReport) bool { return r.Batch == batch }); {
	case s.Table != "":
		return Result{Next: Confirm(title, lead+" The supervisor will be asked to confirm it.", "tell the supervisor", Result{Event: &e})}
	case reported:
		lead = "Look in the box, and ask whether any table has ballots that were to go back in. If so, say no, and bring back what is set aside."
	case s.Room:
		lead = "Look in the box. Ballots that tables hold in their bundles stay in the count."
	}
	if len(s.Election.Batches) > 1 {
		lead += " If its ballots went into another box, merge the two instead."
	}
	if !have.UpTo() {
		return askReason(title, fmt.Sprintf("It is listed with %s, so some are MISSING. %s", wording.Count(have.Size, "ballot"), lead), e,
			"the box held fewer than were listed")
	}
	return Result{Next: Confirm(title, lead, "every ballot has been taken from it", Result{Event: &e})}
}

func merge(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return Result{Next: pickBatch("MERGE: which box was tipped out?", s, ledger, func(from string, _ core.Ballots) Result {
		return Result{Next: pickBatch("MERGE "+from+": into which box?", s, ledger, func(into string, _ core.Ballots) Result {
			if into == from {
				return Result{Refusal: "Choose the other box."}
			}
			return askReason("MERGE "+from, fmt.Sprintf("All the unopened ballots in %s are now in %s.", from, into),
				sessions.Event{Kind: sessions.Combine, Batch: from, Into: into}, "the boxes were tipped together")
		})}
	})}
}

// Figures lists the figures of the day: each box's size, the sign-ins and the roll. The cursor
// starts at the given row.
func Figures(s sessions.Snapshot, ledger sessions.Ledger, cursor int) Dialog {
	batches, voters := s.Election.Batches, s.Election.Voters
	stated := func(text string, isGiven bool, detail string) row {
		if !isGiven {
			detail = "not given"
		}
		return row{text: text, detail: detail}
	}
	others := []row{
		stated("Voters signed in", voters.SignedIn > 0, wording.Number(voters.SignedIn)),
		stated("Voters entitled", voters.Entitled > 0, wording.Number(voters.Entitled)),
	}
	if s.Difference.Papers != 0 {
		others = append(others, stated("Why papers and voters differ", s.Explanation != "", "given"))
	}
	l := newList("VOTERS AND BOX SIZES", "Find", len(batches)+len(others), func(i int) row {
		if i >= len(batches) {
			return others[i-len(batches)]
		}
		return row{text: batches[i].Name, detail: wording.Size(ledger.Batches[i])}
	}, func(i int) Result {
		switch i - len(batches) {
		case 0:
			return askVoters(sessions.SignedIn, "SIGNED IN", "How many voters were given a paper?")
		case 1:
			return askVoters(sessions.Entitled, "ENTITLED", "How many voters are on the roll?")
		case 2:
			return explain(s)
		}
		return askSize(s, batches[i].Name, ledger.Batches[i])
	})
	l.cursor = min(cursor, l.size-1)
	return l
}

// firstFigure returns the row of [Figures] to start on: the reason, if the verdict waits for one.
func firstFigure(s sessions.Snapshot) int {
	if s.Outcome != nil && wording.NeedsReason(s.Status) {
		return len(s.Election.Batches) + 2
	}
	return 0
}

// FigureAfter returns the row of [Figures] that follows the one which an event has changed.
func FigureAfter(e *core.Election, changed sessions.Event) int {
	if batch, ok := live.FindBatch(e, changed.Batch); ok {
		return batch + 1
	}
	return len(e.Batches) + 1
}

func askVoters(kind sessions.Kind, title, lead string) Result {
	return Result{Next: ask(title, lead, "Number", func(text string) Result {
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil || n < 1 {
			return Result{Refusal: "Type the number of voters in digits only."}
		}
		return record(sessions.Event{Kind: kind, Size: n})
	})}
}

func resize(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return Result{Next: pickBatch("RESIZE: which box?", s, ledger, func(name string, have core.Ballots) Result { return askSize(s, name, have) })}
}

// askSize asks for no reason where a box that was not counted first is given its size before the count begins.
func askSize(s sessions.Snapshot, name string, have core.Ballots) Result {
	title, handled := "RESIZE "+name, have.Opened+have.Aside
	lead := fmt.Sprintf("It is listed with %s. How many does it hold in all, counting the %s opened or set aside?", wording.Size(have), wording.Number(handled))
	if handled == 0 {
		lead = fmt.Sprintf("It is listed with %s. How many does it hold?", wording.Size(have))
	}
	if have.UpTo() || s.Entries == 0 {
		lead += " If it is not counted, type the most that it can hold, as in: up to 140"
	}
	return Result{Next: ask(title, lead, "Number", func(text string) Result {
		digits, upTo := strings.CutPrefix(core.Fold(text), "up to ")
		size, err := strconv.ParseInt(digits, 10, 64)
		e := sessions.Event{Kind: sessions.Resize, Batch: name, Size: size, UpTo: upTo}
		switch {
		case err != nil || size < 0 || size > core.MaxBallots:
			return Result{Refusal: "Type the number of ballots in digits only."}
		case size == have.Size && upTo == have.UpTo():
			return Result{Refusal: "That is what it is listed with already."}
		case size < handled:
			return Result{Refusal: fmt.Sprintf("It holds at least the %s that are opened or set aside.", wording.Number(handled))}
		case s.Entries == 0 && have.UpTo():
			e.Reason = "given before the count began"
			return record(e)
		}
		lead := fmt.Sprintf("From %s%s to %s%s.", wording.UpTo(have.UpTo()), wording.Number(have.Size), wording.UpTo(upTo), wording.Count(size, "ballot"))
		return askReason(title, lead, e, "the manifest was wrong", "more ballots were found", "ballots were withdrawn")
	})}
}
