package sessions

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// A paperModel knows where the ballots are from the events alone, without the log's state.
type paperModel struct {
	election *core.Election
	size     map[string]int64
	aside    map[string][]string // batches, by table
	entries  map[int]paperEntry
	undo     map[int]func() // by event
}

type paperEntry struct {
	batch  string
	bundle int
	piles  []Pile
}

func newPaperModel(e *core.Election) *paperModel {
	m := &paperModel{e, map[string]int64{}, map[string][]string{}, map[int]paperEntry{}, map[int]func(){}}
	for _, b := range e.Batches {
		m.size[b.Name] = b.Count
	}
	return m
}

func (m *paperModel) follow(l *Log, r *Record) {
	if r.Kind == Undo {
		m.undo[r.Undid.Number]()
		return
	}
	was, wasAside := map[int]paperEntry{}, map[string][]string{}
	put := func(number int, e paperEntry) { was[number], m.entries[number] = m.entries[number], e }
	putAside := func(table string, batches []string) { wasAside[table], m.aside[table] = m.aside[table], batches }
	switch r.Kind {
	case Vote, Stack:
		put(r.Entry, paperEntry{r.Batch, r.Bundle, r.Piles})
	case Skip:
		putAside(r.Table, append(slices.Clone(m.aside[r.Table]), r.Batch))
	case Resize:
		m.size[r.Batch] = r.Size
	case Add:
		m.size[r.Batch] = r.Added.Count
	case Restore:
		for table := range m.aside {
			if r.Table == "" || r.Table == table {
				putAside(table, nil)
			}
		}
	}
	stacked := paperEntry{batch: r.Batch, bundle: r.Bundle}
	for number, e := range m.entries {
		switch about := number == r.Entry || r.Entry < number && number <= r.Through || r.Entry == 0 && r.Bundle == e.bundle; {
		case !about || e.piles == nil:
		case r.Kind == Void:
			put(number, paperEntry{})
		case r.Kind == Move:
			put(number, paperEntry{r.Batch, e.bundle, e.piles})
		case r.AsEntry != 0:
			stacked.piles = Merge(stacked.piles, e.piles)
			put(number, paperEntry{})
		case r.Finding == Amended:
			put(number, paperEntry{e.batch, e.bundle, r.Now()})
		case r.Kind == Correct || r.Kind == Decide:
			put(number, paperEntry{e.batch, e.bundle, r.Piles})
		case r.Kind == Shuffled: // the event leaves open whether an amendment is taken back
			put(number, paperEntry{e.batch, e.bundle, l.Entries()[number-1].Piles})
		}
	}
	if r.AsEntry != 0 {
		if r.Finding == Amended {
			stacked.piles = r.Now()
		} else if r.Kind == Decide {
			stacked.piles = r.Piles
		}
		put(r.AsEntry, stacked)
	}
	m.undo[r.Number] = func() {
		maps.Copy(m.entries, was)
		maps.Copy(m.aside, wasAside)
		if r.Kind == Resize {
			m.size[r.Batch] = r.WasSize
		}
	}
}

// check holds the log against the model: every ballot is in one place, and the verdict is
// that of a count built afresh.
func (m *paperModel) check(t *testing.T, l *Log) {
	e := *l.Count().Election()
	e.Batches = slices.Clone(e.Batches)
	for i := range e.Batches {
		e.Batches[i].Count = 1
	}
	fresh, inBundles := got(core.NewCount(&e)), map[int]int64{}
	for i, b := range e.Batches {
		check(t, fresh.Apply(core.Step{Kind: core.Resize, Batch: i, N: m.size[b.Name] - 1}))
	}
	for number, entry := range m.entries {
		if entry.piles == nil {
			continue
		}
		batch, _ := l.FindBatch(entry.batch)
		for _, pile := range entry.piles {
			step := core.Opening(batch, pile.Marking(), pile.N)
			check(t, fresh.Apply(step))
			if step.Kind = core.Confirm; l.Entries()[number-1].Twice {
				check(t, fresh.Apply(step))
			}
			if step.Kind = core.Doubt; l.Entries()[number-1].InDoubt {
				check(t, fresh.Apply(step))
			}
		}
		if inBundles[entry.bundle] += Ballots(entry.piles); entry.bundle != 0 {
			b := l.Bundles()[entry.bundle-1]
			wantSame(t, "entry is in its bundle", b.Batch == batch && slices.Contains(b.Entries(), number), true)
		}
	}
	for _, name := range slices.Concat(slices.Collect(maps.Values(m.aside))...) {
		batch, _ := l.FindBatch(name)
		check(t, fresh.Apply(core.Step{Kind: core.SetAside, Batch: batch, N: 1}))
	}
	for i := range e.Batches {
		wantSame(t, "batch", l.Count().Batch(i), fresh.Batch(i))
	}
	wantSame(t, "tally", l.Count().Tally(), fresh.Tally())
	wantSame(t, "verdict", fmt.Sprint(l.Count().Outcome()), fmt.Sprint(fresh.Outcome()))
	if e.Miscount == (core.Miscount{}) && fresh.InDoubt() == 0 {
		wantSame(t, "verdict by the oracle", l.Status().Outcome, oracle(e.Rule, fresh.Tally()))
	}
	for _, b := range l.Bundles() {
		wantSame(t, fmt.Sprint("opened in bundle ", b.Number), b.Opened, inBundles[b.Number])
		// Setting aside what is in hand fails if a batch lacks the ballots.
		check(t, fresh.Apply(core.Step{Kind: core.SetAside, Batch: b.Batch, N: b.Left()}))
		wantSame(t, "bundle's figures", 0 <= b.Twice && b.Twice+b.InDoubt <= b.Opened && b.Opened <= b.Size, true)
	}
}

// oracle judges every way of sharing out the unopened weight between two options, which
// includes each candidate's best and worst case.
func oracle(rule core.Rule, t core.Tally) *core.Outcome {
	var first *core.Outcome
	for a := range len(t.Votes) + 1 {
		for b := range len(t.Votes) + 1 {
			votes := append(slices.Clone(t.Votes), t.Blank)
			votes[a] += t.Unopened / 2
			votes[b] += t.Unopened - t.Unopened/2
			outcome, _ := rule.Outcome(core.Tally{Votes: votes[:len(t.Votes)], Blank: votes[len(t.Votes)], Spoiled: t.Spoiled})
			if first == nil {
				first = &outcome
			} else if fmt.Sprint(outcome) != fmt.Sprint(*first) {
				return nil
			}
		}
	}
	return first
}
