package sessions

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var tableNames = []string{"north", "south", "east"}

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
	for number, e := range m.entries {
		switch about := number == r.Entry || r.Entry < number && number <= r.Through || r.Entry == 0 && r.Bundle == e.bundle; {
		case !about || e.piles == nil:
		case r.Kind == Void:
			put(number, paperEntry{})
		case r.Kind == Move:
			put(number, paperEntry{r.Batch, e.bundle, e.piles})
		case r.Entry != 0 && (r.Kind == Correct || r.Kind == Decide || r.Finding == Amended):
			put(number, paperEntry{e.batch, e.bundle, r.Piles})
		case r.Kind == Decide || r.Finding == Amended || r.Kind == Shuffled: // the event leaves open which entry changes
			put(number, paperEntry{e.batch, e.bundle, l.entries[number-1].Piles})
		}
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
	e := *l.count.Election()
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
		check(t, fresh.Apply(appendSteps(nil, core.Open, batch, entry.piles, 1)...))
		check(t, fresh.Apply(appendSteps(nil, core.Confirm, batch, l.entries[number-1].confirmed(), 1)...))
		if inBundles[entry.bundle] += Ballots(entry.piles); entry.bundle != 0 {
			b := l.bundles[entry.bundle-1]
			wantSame(t, "entry is in its bundle", b.Batch == batch && slices.Contains(b.Entries(), number), true)
		}
	}
	for _, name := range slices.Concat(slices.Collect(maps.Values(m.aside))...) {
		batch, _ := l.FindBatch(name)
		check(t, fresh.Apply(core.Step{Kind: core.SetAside, Batch: batch, N: 1}))
	}
	for i := range e.Batches {
		wantSame(t, "batch", l.count.Batch(i), fresh.Batch(i))
	}
	wantSame(t, "tally", l.count.Tally(), fresh.Tally())
	wantSame(t, "verdict", fmt.Sprint(l.count.Outcome()), fmt.Sprint(fresh.Outcome()))
	if e.Miscount == (core.Miscount{}) {
		wantSame(t, "verdict by the oracle", l.Status().Outcome, oracle(e.Rule, fresh.Tally()))
	}
	for _, b := range l.bundles {
		wantSame(t, fmt.Sprint("opened in bundle ", b.Number), b.Opened, inBundles[b.Number])
		// Setting aside what is in hand fails if a batch lacks the ballots.
		check(t, fresh.Apply(core.Step{Kind: core.SetAside, Batch: b.Batch, N: b.Left()}))
		wantSame(t, "bundle's figures", 0 <= b.Twice && b.Twice <= b.Opened && b.Opened <= b.Size, true)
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

// anyRoomEvent may well be one that is refused.
func anyRoomEvent(r *rand.Rand, l *Log, shown map[string]*Ballot) Event {
	pile := func(n int64) Pile { return Pile{Vote: core.Vote(min(r.IntN(6)-2, r.IntN(3))), N: n} }
	batches := l.count.Election().Batches
	e := Event{Kind: Vote, Piles: []Pile{pile(1)}, Entry: r.IntN(len(l.entries) + 1), Clerk: fmt.Sprint("Clerk ", r.IntN(3))}
	switch chance := r.IntN(10); {
	case chance < 2:
		e.Kind = []Kind{Correct, Resize, Restore, Void, Move, Add, Remove, Admit, Admit, Return, Send, Send, Decide, Decide, Continue, Undo, Undo}[r.IntN(17)]
		b := r.IntN(len(batches))
		e.Batch, e.Size, e.Name = batches[b].Name, l.count.Batch(b).Size+r.Int64N(5)-2, tableNames[r.IntN(len(tableNames))]
		e.Added = &core.Batch{Name: fmt.Sprint("Late ", r.IntN(2)), Count: 2, Cost: 1, Weight: batches[b].Weight}
		if e.Through = e.Entry + r.IntN(2); r.IntN(2) == 0 {
			e.Entry, e.Through, e.Bundle = 0, 0, r.IntN(len(l.bundles)+1)
		}
		if unsettled := l.Unsettled(); e.Kind == Decide && unsettled != nil {
			if e.Bundle, e.Entry, e.Piles = unsettled[0].Number, 0, []Pile{pile(unsettled[0].Size)}; unsettled[0].Disputes != nil {
				e.Entry, e.Piles = unsettled[0].Disputes[0].Entry, []Pile{pile(1)}
			}
		}
		return e
	case chance < 5:
		e.Kind = []Kind{Stack, Stack, Skip, Restore, Open, Correct, Handover, Return, Shuffled, Undo, Undo, Undo, Undo}[r.IntN(13)]
	}
	if e.Kind == Stack || e.Kind == Correct && r.IntN(2) == 0 {
		e.Piles = []Pile{pile(r.Int64N(3)), pile(r.Int64N(3))}
	}
	if e.Kind == Open {
		e.Batch = batches[r.IntN(len(batches))].Name
	}
	e.Table = tableNames[r.IntN(len(tableNames))]
	e.Shown = shown[e.Table]
	return e
}

func everyStatus(l *Log) (all []Status) {
	for _, table := range append([]string{""}, tableNames...) {
		s := l.StatusAt(table)
		s.Election = nil
		all = append(all, s)
	}
	return all
}

func TestInterleavedTablesKeepEveryBallotInOnePlace(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(5, 6)), map[string]bool{}
	for round := range 54 {
		e, name := anyElection(r, 3, 12), strategy.All()[round%len(strategy.All())].Name
		e.Bundle, e.Batches[0].FetchCost = int64(r.IntN(5)), float64(r.IntN(2))
		e.Miscount = []core.Miscount{{}, {}, {Num: 1, Den: 1}, {Num: 1, Den: 10}, {Ballots: 2}}[r.IntN(5)]
		if name == "optimal" || errorOf(InMemory(e, Options{Strategy: name})) != nil {
			name = "least-waste"
		}
		for _, record := range checkRandomRoom(t, r, e, name) {
			seen[string(record.Kind)], seen[string(record.Finding)] = true, true
		}
	}
	for _, wanted := range []any{Void, Move, Add, Remove, Return, Send, Shuffled, Decide, Continue, Undo, Agrees, Slip, Amended, Disputed, TotalsDiffer} {
		wantSame(t, fmt.Sprint(wanted, " was met"), seen[fmt.Sprint(wanted)], true)
	}
}

// checkRandomRoom interleaves the tables and the supervisor, restarts the host now and
// then, replays the file, and has a single desk finish the count.
func checkRandomRoom(t *testing.T, r *rand.Rand, e *core.Election, name string) []*Record {
	path, model, shown := tempPath(t), newPaperModel(e), map[string]*Ballot{}
	open := func(room bool) *Session {
		s := got(Start(path, e, Options{Strategy: name, Room: room}))
		s.journal.file = unsynced{s.journal.file}
		return s
	}
	s, history := open(true), map[int][]Status{}
	for _, name := range tableNames {
		record(t, s, Event{Kind: Admit, Name: name})
	}
	for i := range 200 {
		if table := tableNames[r.IntN(len(tableNames))]; !s.tables[table].removed {
			check(t, errorOf(s.HandOut(table, 1+r.IntN(3))))
			shown[table] = s.StatusAt(table).Next
		}
		event := anyRoomEvent(r, s.Log, shown)
		if recorded, err := s.Record(event); err == nil {
			model.follow(s.Log, recorded)
			shown[event.Table] = s.StatusAt(event.Table).Next
		}
		model.check(t, s.Log)
		if history[s.position] = everyStatus(s.Log); i%90 == 89 {
			check(t, s.Close())
			s = open(true)
			wantSame(t, "after a restart", everyStatus(s.Log), history[s.position])
		}
	}
	check(t, s.Close())

	replay := got(Read(path))
	for _, position := range r.Perm(len(replay.records))[:20] {
		if replay.Seek(position); history[position] != nil {
			wantSame(t, fmt.Sprint("replayed at ", position), everyStatus(replay.Log), history[position])
		}
	}

	for s = open(false); s.Status().Outcome == nil; {
		event := VoteFor(ada)
		if unsettled := s.Unsettled(); s.Status().Next == nil && unsettled != nil {
			event = correct(unsettled[0].Disputes[0].Entry, Pile{Vote: ada, N: 1})
		} else if s.Status().Next == nil {
			event = Event{Kind: Restore}
		}
		model.follow(s.Log, got(s.Record(event)))
	}
	model.check(t, s.Log)
	check(t, s.Close())
	wantSame(t, "verified", got(Verify(path, s.Seal())).Status.Outcome, s.Status().Outcome)
	return s.Records()
}
