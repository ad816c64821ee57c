package sessions

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var everyKind = []Kind{Vote, Stack, Skip, Restore, Open, Correct, Resize, Handover, Continue, Undo, SignIn}

func anyElection(r *rand.Rand, batches int, mostBallots int64) *core.Election {
	e := mayor()
	e.Rule = []core.Rule{
		{Kind: core.Relative}, {Kind: core.Relative}, {Kind: core.Absolute},
		{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true},
		{Kind: core.Absolute, IsMotion: true, Motion: ben},
	}[r.IntN(5)]
	e.Counted = core.Counted{Votes: []int64{r.Int64N(2), r.Int64N(2), 0}, Blank: r.Int64N(2)}
	heaviest := 1 + 2*r.Int64N(2)
	e.Batches = nil
	for i := range batches {
		e.Batches = append(e.Batches, core.Batch{
			Name: fmt.Sprint("Box ", i), Count: 1 + r.Int64N(mostBallots), Cost: float64(r.IntN(50)) / 10,
			Weight: 1 + r.Int64N(heaviest), Prior: []float64{r.Float64(), r.Float64(), r.Float64()},
		})
	}
	return e
}

// anyEvent may well be one that is refused.
func anyEvent(r *rand.Rand, l *Log) Event {
	pile := func(n int64) Pile { return Pile{Vote: core.Vote(r.IntN(5) - 2), N: n} }
	e := Event{Kind: Vote, Piles: []Pile{pile(1)}, Entry: 1 + r.IntN(len(l.Entries())+1), Clerk: fmt.Sprint("Table ", r.IntN(3))}
	if r.IntN(3) > 0 {
		e.Kind = everyKind[r.IntN(len(everyKind))]
	}
	if e.Kind == Stack || e.Kind == Correct && r.IntN(2) == 0 {
		e.Piles = []Pile{pile(r.Int64N(3)), pile(r.Int64N(3))}
	}
	if batches := l.Header().Election.Batches; e.Kind == Open || e.Kind == Resize || r.IntN(8) == 0 {
		b := batches[r.IntN(len(batches))]
		e.Batch, e.Size = b.Name, b.Count+r.Int64N(3)-1
	}
	return e
}

// recount adds up the entries afresh.
func recount(l *Log) core.Tally {
	e := l.Header().Election
	votes := map[core.Vote]int64{core.Blank: e.Counted.Blank, core.Spoiled: e.Counted.Spoiled}
	left := map[string]int64{}
	for _, b := range e.Batches {
		left[b.Name] = b.Count
	}
	for _, r := range l.Standing() {
		if r.Kind == Resize {
			left[r.Batch] = r.Size
		}
	}
	var unopened int64
	for _, b := range e.Batches {
		for _, entry := range l.Entries() {
			for _, p := range entry.Piles {
				if entry.Record.Batch == b.Name {
					votes[p.Vote] += p.N * b.Weight
					left[b.Name] -= p.N
				}
			}
		}
		unopened += left[b.Name] * b.Weight
	}
	t := core.Tally{Votes: slices.Clone(e.Counted.Votes), Blank: votes[core.Blank], Spoiled: votes[core.Spoiled], Unopened: unopened}
	for v := range t.Votes {
		t.Votes[v] += votes[core.Vote(v)]
	}
	return t
}

func TestLiveResumedAndReplayedAgree(t *testing.T) {
	for _, info := range strategy.All() {
		t.Run(info.Name, func(t *testing.T) {
			r, recorded := rand.New(rand.NewPCG(1, 2)), map[Kind]bool{}
			for range 20 {
				e := anyElection(r, 4, 3)
				if errorOf(InMemory(e, Options{Strategy: info.Name})) != nil {
					e.Rule = core.Rule{Kind: core.Absolute} // some strategies know no other
				}
				for _, record := range checkRandomCount(t, r, e, info.Name, 60, 15).Records() {
					recorded[record.Kind] = true
				}
			}
			wantSame(t, "kinds of event recorded", len(recorded), len(everyKind))
		})
	}
}

// A long count goes past the copies of the strategy that are saved for undo and for jumps.
func TestLongCountsAgree(t *testing.T) {
	for _, name := range []string{"two-phase", "least-waste"} {
		r := rand.New(rand.NewPCG(3, 4))
		standing := checkRandomCount(t, r, anyElection(r, 12, 400), name, 2_000, 700).Standing()
		if deepest := len(standing); deepest < 1024 {
			t.Errorf("%s: only %d events stood", name, deepest)
		}
	}
}

// checkRandomCount enters the same random events in a session that runs throughout
// and one that is resumed every so often, then replays the file and undoes it all.
func checkRandomCount(t *testing.T, r *rand.Rand, e *core.Election, name string, events, resumeEvery int) *Log {
	live := got(InMemory(e, Options{Strategy: name}))
	path := tempPath(t)
	filed := got(Start(path, e, Options{Strategy: name}))
	history := []Status{shown(live.Log)}
	for i := 1; i <= events; i++ {
		filed.journal.File = unsynced{filed.journal.File}
		event := anyEvent(r, live.Log)
		err := errorOf(live.Record(event))
		wantSame(t, "refusal", errorOf(filed.Record(event)), err)
		if err == nil {
			history = append(history, shown(live.Log))
		}
		if i%resumeEvery == 0 {
			check(t, filed.Close())
			filed = got(Start(path, e, Options{}))
			wantSame(t, "resumed", shown(filed.Log), history[len(history)-1])
			wantSame(t, "tally", filed.Status().Tally, recount(live.Log))
		}
	}
	check(t, filed.Close())

	replay := got(Read(path))
	for _, position := range r.Perm(len(history))[:min(len(history), 150)] {
		replay.Seek(position)
		wantSame(t, fmt.Sprint("replayed at ", position), shown(replay.Log), history[position])
	}
	verified, final := got(Verify(path, filed.Seal())).Status, history[len(history)-1]
	verified.Election, verified.Next, verified.Round, verified.Rounds = nil, final.Next, final.Round, final.Rounds
	wantSame(t, "verified", verified, final)

	for len(live.Standing()) > 0 {
		undone := got(live.Record(undo)).Undid
		before := history[undone.Number-1]
		before.Clerk = live.Status().Clerk // one who has signed in since stays
		wantSame(t, fmt.Sprint("with event ", undone.Number, " undone"), shown(live.Log), before)
	}
	fresh := history[0]
	fresh.Clerk = live.Status().Clerk
	wantSame(t, "with everything undone", shown(live.Log), fresh)
	wantError(t, errorOf(live.Record(undo)), "nothing to undo")
	replay.Seek(len(replay.Records()))
	return replay.Log
}
