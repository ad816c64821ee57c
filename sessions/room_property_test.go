package sessions

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var tableNames = []string{"north", "south", "east"}

// anyRoomEvent may well be one that is refused.
func anyRoomEvent(r *rand.Rand, l *Log, shown map[string]*Ballot) Event {
	pile := func(n int64) Pile { return Pile{Vote: core.Vote(min(r.IntN(6)-2, r.IntN(3))), N: n} }
	batches := l.Count().Election().Batches
	e := Event{Kind: Vote, Piles: []Pile{pile(1)}, Entry: r.IntN(len(l.Entries()) + 1), Clerk: fmt.Sprint("Clerk ", r.IntN(3))}
	switch chance := r.IntN(10); {
	case chance < 2:
		e.Kind = []Kind{Correct, Resize, Restore, Void, Move, Add, Remove, Admit, Admit, Return, Send, Send, Decide, Decide, Continue, Undo, Undo}[r.IntN(17)]
		b := r.IntN(len(batches))
		e.Batch, e.Size, e.Name = batches[b].Name, l.Count().Batch(b).Size+r.Int64N(5)-2, tableNames[r.IntN(len(tableNames))]
		e.Added = &core.Batch{Name: fmt.Sprint("Late ", r.IntN(2)), Count: 2, Cost: 1, Weight: batches[b].Weight}
		if e.Through = e.Entry + r.IntN(2); r.IntN(2) == 0 {
			e.Entry, e.Through, e.Bundle = 0, 0, r.IntN(len(l.Bundles())+1)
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
	for _, wanted := range []any{Void, Move, Add, Remove, Return, Send, Shuffled, Decide, Continue, Undo, Agrees, Slip, TotalsDiffer} {
		wantSame(t, fmt.Sprint(wanted, " was met"), seen[fmt.Sprint(wanted)], true)
	}
}

// checkRandomRoom interleaves the tables and the supervisor, restarts the host now and
// then, replays the file, and has the room or a single desk finish the count.
func checkRandomRoom(t *testing.T, r *rand.Rand, e *core.Election, name string) []*Record {
	path, model, shown := tempPath(t), newPaperModel(e), map[string]*Ballot{}
	open := func(room bool) *Session {
		s := got(Start(path, e, Options{Strategy: name, Room: room}))
		s.journal.File = unsynced{s.journal.File}
		return s
	}
	s, history := open(true), map[int][]Status{}
	for _, name := range tableNames {
		record(t, s, Event{Kind: Admit, Name: name})
	}
	for i := range 200 {
		if table := tableNames[r.IntN(len(tableNames))]; !tableNamed(s, table).Removed {
			check(t, errorOf(s.HandOut(table, 1+r.IntN(3))))
			shown[table] = s.StatusAt(table).Next
		}
		event := anyRoomEvent(r, s.Log, shown)
		if recorded, err := s.Record(event); err == nil {
			model.follow(s.Log, recorded)
			shown[event.Table] = s.StatusAt(event.Table).Next
		}
		model.check(t, s.Log)
		if history[len(s.Records())] = everyStatus(s.Log); i%90 == 89 {
			check(t, s.Close())
			before := history[len(s.Records())]
			s = open(true)
			wantSame(t, "after a restart", everyStatus(s.Log), before)
		}
	}
	check(t, s.Close())

	replay := got(Read(path))
	for _, position := range r.Perm(len(replay.Records()))[:20] {
		if replay.Seek(position); history[position] != nil {
			wantSame(t, fmt.Sprint("replayed at ", position), everyStatus(replay.Log), history[position])
		}
	}

	s = open(r.IntN(2) == 0)
	finish(t, s, model)
	model.check(t, s.Log)
	check(t, s.Close())
	wantSame(t, "verified", got(Verify(path, s.Seal())).Status.Outcome, s.Status().Outcome)
	return s.Records()
}

// finish counts on, and fails unless there is a way to the verdict and through every second
// count that was asked for. The supervisor steps in only where nobody is asked for a ballot.
func finish(t *testing.T, s *Session, model *paperModel) {
	do := func(e Event) { model.follow(s.Log, got(s.Record(e))) }
	tables := []string{""}
	if s.Supervised() {
		tables = tableNames
		for _, name := range tables {
			do(Event{Kind: Admit, Name: name})
		}
	}
	for {
		before := len(s.Records())
		for _, table := range tables {
			if vote := at(s, table, VoteFor(ada)); vote.Shown != nil {
				do(vote)
			}
		}
		switch unsettled := s.Unsettled(); {
		case len(s.Records()) > before:
		case unsettled != nil:
			wantSame(t, "a bundle that is not in doubt is left waiting", unsettled[0].InDoubt > 0, true)
			do(Event{Kind: Decide, Bundle: unsettled[0].Number, Piles: []Pile{{Vote: ada, N: unsettled[0].Size}}})
		case s.Status().Outcome == nil:
			do(Event{Kind: Restore})
		default:
			return
		}
	}
}
