package dialog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// pickBundle lists the bundles that suit, newest first. It shows no votes, so it is safe
// in a second count.
func pickBundle(title string, e *core.Election, all []*sessions.Bundle, suits func(*sessions.Bundle) bool, pick func(*sessions.Bundle) Result) Result {
	var bundles []*sessions.Bundle
	for _, b := range slices.Backward(all) {
		if b.Size > 0 && suits(b) {
			bundles = append(bundles, b)
		}
	}
	if bundles == nil {
		return Result{Refusal: "There is no bundle that this can be done to."}
	}
	return Result{Next: newList(title, "Number, box or table", len(bundles),
		func(i int) row {
			b := bundles[i]
			r := row{code: strconv.Itoa(b.Number), text: e.Batches[b.Batch].Name, detail: bundleState(b)}
			if b.Holder() != "" {
				r.text += separator + b.Holder()
			}
			return r
		},
		func(i int) Result { return pick(bundles[i]) })}
}

func bundleState(b *sessions.Bundle) string {
	size := wording.Number(b.Size)
	switch {
	case b.Second != nil:
		return "second count, " + wording.Number(b.Second.Done) + " of " + size
	case b.Left() > 0:
		return wording.Number(b.Opened) + " of " + size + " opened"
	case b.InDoubt > 0:
		return size + ", in doubt"
	case b.Twice >= b.Size:
		return size + ", counted twice"
	}
	return wording.Count(b.Size, "ballot")
}

// describeBundle names a bundle, so that a mistyped number is noticed.
func describeBundle(e *core.Election, b *sessions.Bundle) string {
	return fmt.Sprintf("Bundle %d (%s, %s)", b.Number, e.Batches[b.Batch].Name, cmp.Or(b.Holder(), "this desk"))
}

func takeBack(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return pickBundle("TAKE BACK: which bundle?", s.Election, ledger.Bundles, (*sessions.Bundle).Held,
		func(b *sessions.Bundle) Result { return askTakeBack(s, b) })
}

const secondCountEnds = "Keep it whole, under its label: its second count starts again."

func askTakeBack(s sessions.Snapshot, b *sessions.Bundle) Result {
	lead := "What is keyed stands. Put the unopened ballots back in " + s.Election.Batches[b.Batch].Name + "."
	if b.Second != nil {
		lead = secondCountEnds
	} else if staysOut(s, b.Draw) {
		lead = "What is keyed stands. " + wording.KeepApart
	}
	return askReason(fmt.Sprintf("TAKE BACK bundle %d from %s", b.Number, cmp.Or(b.Holder(), "the desk")), lead,
		sessions.Event{Kind: sessions.Return, Bundle: b.Number},
		"the table lost its link", "the clerk has left", "another table is to count it")
}

func giveBack(s sessions.Snapshot, _ sessions.Ledger) Result {
	next := s.Next
	lead := fmt.Sprintf("Put its %s back in %s.", wording.Count(next.LeftInBundle(), "unopened ballot"), s.Election.Batches[next.Batch].Name)
	if next.Second {
		lead = secondCountEnds
	} else if staysOut(s, next.Draw) {
		lead = wording.KeepApart
	}
	return askReason(fmt.Sprintf("GIVE BACK the rest of bundle %d", next.Bundle), lead,
		sessions.Event{Kind: sessions.Return, Bundle: next.Bundle},
		"taking a break", "the shift has ended", "the ballots are not here")
}

// outOfOrderAction is about the bundle in hand. With none, as after the verdict, a table can
// report the last that it counted, and a desk or the supervisor any.
func outOfOrderAction(s sessions.Snapshot, key input.Key) action {
	a := action{key: key, label: "A bundle is out of order", short: "Bundle is out of order"}
	last := slices.IndexFunc(s.Recent, func(r *sessions.Record) bool { return r.Place > 0 })
	switch {
	case s.Next != nil:
		a.label, a.start = "This bundle is out of order", func(sessions.Snapshot, sessions.Ledger) Result { return askOutOfOrder(s.Next.Bundle, s.Next.Second) }
	case s.Table == "":
		a.obstacle, a.start = noEntries(s), func(_ sessions.Snapshot, ledger sessions.Ledger) Result {
			return pickBundle("OUT OF ORDER: which bundle?", s.Election, ledger.Bundles, func(b *sessions.Bundle) bool { return b.Opened > 0 },
				func(b *sessions.Bundle) Result { return askOutOfOrder(b.Number, false) })
		}
	case last >= 0:
		a.start = func(sessions.Snapshot, sessions.Ledger) Result { return askOutOfOrder(s.Recent[last].Bundle, false) }
	default:
		a.obstacle = "none was counted here"
	}
	return a
}

func askOutOfOrder(bundle int, inSecondCount bool) Result {
	lead := "Were its ballots mixed up? Only its totals will then be compared, and anything that was put right by place is in doubt again."
	if inSecondCount {
		lead = "Were its ballots mixed up? You will key the whole bundle again, and only the totals are compared. Upside down is no harm."
	}
	return Result{Next: Confirm(fmt.Sprintf("BUNDLE %d IS OUT OF ORDER", bundle), lead, "mark it as out of order",
		record(sessions.Event{Kind: sessions.Shuffled, Bundle: bundle}))}
}

func sendAction(s sessions.Snapshot, key input.Key) action {
	return action{key: key, label: "Send for a second count", short: "Send for second count", obstacle: noEntries(s), start: send}
}

func send(s sessions.Snapshot, ledger sessions.Ledger) Result {
	counted := func(b *sessions.Bundle) bool { return b.Opened > 0 && !b.Wanted }
	return pickBundle("SECOND COUNT: which bundle?", s.Election, ledger.Bundles, counted, func(b *sessions.Bundle) Result {
		lead := describeBundle(s.Election, b) + " is counted again, blind."
		if b.Left() > 0 && staysOut(s, b.Draw) {
			lead += " " + wording.KeepApart
		} else if b.Left() > 0 {
			lead += " Put what is unopened back in its box."
		}
		return askReason(fmt.Sprintf("SECOND COUNT of bundle %d", b.Number), lead, sessions.Event{Kind: sessions.Send, Bundle: b.Number},
			"a candidate's agent asked for it", "a spot check", "the clerk was unsure")
	})
}
