package dialog

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A difference is a ballot, or a whole bundle, whose counts differ.
type difference struct {
	bundle   *sessions.Bundle
	entry    int // 0 for a whole bundle
	name     string
	readings [][]sessions.Pile // in the order made; the tallies hold the first
}

func decideAction(s sessions.Snapshot, key input.Key, obstacle string) action {
	return action{key: key, label: "Decide where counts differ", short: "Decide a dispute", obstacle: cmp.Or(obstacle, noEntries(s)), start: decide}
}

func decide(s sessions.Snapshot, ledger sessions.Ledger) Result {
	e, differences := s.Election, differencesIn(s.Election, ledger)
	switch len(differences) {
	case 0:
		return Result{Refusal: "No counts differ, so there is nothing to decide."}
	case 1:
		return askDecision(s, differences[0])
	}
	l := newList("DECIDE: which?", "Bundle", len(differences),
		func(i int) row {
			return row{code: strconv.Itoa(differences[i].bundle.Number), text: differences[i].name + separator + differences[i].describe(e)}
		},
		func(i int) Result { return askDecision(s, differences[i]) })
	l.cursor = 0
	return Result{Next: l}
}

func differencesIn(e *core.Election, ledger sessions.Ledger) (differences []difference) {
	for _, b := range ledger.Bundles {
		for _, dispute := range b.Disputes {
			d := difference{bundle: b, entry: dispute.Entry, name: fmt.Sprintf("bundle %d, ballot %d%s", b.Number, dispute.Place, wording.In(e, dispute.Differs))}
			for _, reading := range dispute.Readings {
				d.readings = append(d.readings, sessions.VoteWith(reading).Piles)
			}
			differences = append(differences, d)
		}
		if b.InDoubt > int64(len(b.Disputes)) {
			readings := append([][]sessions.Pile{firstTotals(ledger, b)}, b.Totals...)
			differences = append(differences, difference{bundle: b, name: fmt.Sprintf("the totals of bundle %d%s", b.Number, wording.In(e, b.Differs)), readings: readings})
		}
	}
	return differences
}

// firstTotals adds up the entries of a bundle.
func firstTotals(ledger sessions.Ledger, b *sessions.Bundle) (totals []sessions.Pile) {
	for _, entry := range ledger.Entries {
		if entry.Record.Bundle == b.Number {
			totals = sessions.Merge(totals, entry.Piles)
		}
	}
	return totals
}

// askDecision shows every reading. A ballot is then given by its candidate's own number, as on
// every other screen, and totals by choosing one of the counts or typing others.
func askDecision(s sessions.Snapshot, d difference) Result {
	e := s.Election
	title, on := "DECIDE "+d.name, e.ContestsIn(d.bundle.Batch)
	rule := func(piles []sessions.Pile) Result {
		if n := sessions.Ballots(piles); d.entry == 0 && n != d.bundle.Size {
			return Result{Refusal: fmt.Sprintf("That is %s, and the bundle holds %s.", wording.Count(n, "ballot"), wording.Number(d.bundle.Size))}
		}
		return askReason(title, "It says "+wording.Piles(e, filled(piles))+".",
			sessions.Event{Kind: sessions.Decide, Bundle: d.bundle.Number, Entry: d.entry, Piles: filled(piles)},
			"examined by the supervisor", "agreed with the candidates' agents", "ruled on by the returning officer")
	}
	if d.entry != 0 {
		return Result{Next: pickVote(title+", read as "+d.describe(e), s, on, func(m core.Marking) Result { return rule(sessions.VoteWith(m).Piles) })}
	}
	return Result{Next: newList(title+": which are right?", "Choose with ↓ or +", len(d.readings)+1,
		func(i int) row {
			if i == len(d.readings) {
				return row{text: "Other totals"}
			}
			return row{text: wording.Piles(e, d.readings[i]), detail: fmt.Sprint("count ", i+1)}
		},
		func(i int) Result {
			if i == len(d.readings) {
				return Result{Next: newStack(title, s, on, nil, d.bundle.Size, rule).inBundle()}
			}
			return rule(d.readings[i])
		})}
}

func (d difference) describe(e *core.Election) string {
	var readings []string
	for _, piles := range d.readings {
		readings = append(readings, wording.Piles(e, piles))
	}
	return strings.Join(readings, " / ")
}
