package dialog

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A subject is what is voided or moved: a bundle or, where there are none, a run of entries.
type subject struct {
	sessions.Event        // its Bundle, or its Entry and Through
	name           string // "bundle 7", "#3 to #9"
	about          string // begins a sentence
	batch          int
}

func subjectLabel(s sessions.Snapshot) string {
	if s.Bundled {
		return "a bundle"
	}
	return "entries"
}

func pickSubject(verb string, s sessions.Snapshot, ledger sessions.Ledger, pick func(subject) Result) Result {
	e := s.Election
	if s.Bundled {
		every := func(*sessions.Bundle) bool { return true }
		return pickBundle(verb+": which bundle?", e, ledger.Bundles, every, func(b *sessions.Bundle) Result {
			return pick(subject{sessions.Event{Bundle: b.Number}, fmt.Sprint("bundle ", b.Number), describeBundle(e, b), b.Batch})
		})
	}
	return pickEntry(verb+": from which entry?", e, ledger.Entries, func(first int) Result {
		rest := ledger.Entries[first:]
		return pickEntry(fmt.Sprintf("%s: from #%d up to which entry?", verb, rest[0].Record.Entry), e, rest, func(last int) Result {
			return pick(runOf(rest[:last+1]))
		})
	})
}

func runOf(entries []sessions.Entry) subject {
	first, last := entries[0].Record.Entry, entries[len(entries)-1].Record.Entry
	run := subject{Event: sessions.Event{Entry: first}, name: fmt.Sprint("#", first), batch: entries[0].Batch}
	if last > first {
		run.Through, run.name = last, fmt.Sprintf("#%d to #%d", first, last)
	}
	var ballots int64
	for _, entry := range entries {
		ballots += sessions.Ballots(entry.Piles)
	}
	run.about = fmt.Sprintf("%s (%s)", run.name, wording.Count(ballots, "ballot"))
	return run
}

func voidAction(s sessions.Snapshot, key input.Key) action {
	return action{key: key, label: "Void " + subjectLabel(s), obstacle: noEntries(s), start: void}
}

func void(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return pickSubject("VOID", s, ledger, func(voided subject) Result {
		voided.Kind = sessions.Void
		return askReason("VOID "+voided.name, voided.about+" will leave the tallies. Put the ballots back, to be counted afresh.", voided.Event,
			"the wrong ballots were keyed", "the ballots were keyed twice", "the entries cannot be trusted")
	})
}

func moveAction(s sessions.Snapshot, key input.Key) action {
	obstacle := unless(len(s.Election.Batches) > 1, "there is only one box")
	if obstacle == "" {
		obstacle = noEntries(s)
	}
	label := "Move " + subjectLabel(s)
	return action{key: key, label: label + " to another box", short: label, obstacle: obstacle, start: move}
}

func move(s sessions.Snapshot, ledger sessions.Ledger) Result {
	return pickSubject("MOVE", s, ledger, func(moved subject) Result {
		title, from := "MOVE "+moved.name, s.Election.Batches[moved.batch].Name
		return Result{Next: pickBatch(title+": really from which box?", s, ledger, func(to string, _ core.Ballots) Result {
			if to == from {
				return Result{Refusal: "That is under " + from + " already."}
			}
			moved.Kind, moved.Batch = sessions.Move, to
			return askReason(title, fmt.Sprintf("From %s to %s.", from, to), moved.Event,
				"the wrong box was fetched", "the box was mislabelled")
		})}
	})
}
