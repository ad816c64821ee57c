package sessions

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// withContests gives an election of four candidates some contests among those, of any rules. Its
// first batch has them all, and the others may lack some.
func withContests(r *rand.Rand, e *core.Election) {
	for i := range 2 + r.IntN(3) {
		rule := everyRule[r.IntN(slices.Index(everyRule, core.Rule{Kind: core.Contests}))]
		e.Contests = append(e.Contests, core.Contest{Name: fmt.Sprint("Contest ", i+1), Candidates: e.Candidates, Rule: rule})
	}
	e.Rule, e.Candidates = core.Rule{Kind: core.Contests}, nil
	for i := range e.Batches[1:] {
		e.Batches[i+1].Omits = core.ContestSet(r.Uint64N(uint64(e.AllContests())))
	}
}

// anyPaper draws a paper of a batch, for contests of four candidates.
func anyPaper(r *rand.Rand, e *core.Election, batch int) core.Marking {
	if e.Contests != nil {
		parts := slices.Repeat([]core.Marking{{Vote: core.Absent}}, len(e.Contests))
		for i := range e.ContestsIn(batch).All {
			if parts[i] = anyPaper(r, e.Question(i), batch); r.IntN(8) == 0 {
				parts[i] = core.MarkingOf(core.Spoiled + core.Vote(r.IntN(2)))
			}
		}
		return core.PaperOf(parts...)
	}
	first, second := core.Vote(r.IntN(2+r.IntN(3))), core.Vote(r.IntN(4))
	switch {
	case e.Rule.OneMark():
		return core.MarkingOf(first)
	case e.Rule.Form() == core.Preferential:
		return core.OrderOf(first, second)
	}
	return e.Rule.MarkingOf([]core.Vote{first, second})
}

// sheetOf returns the tally sheet of some papers of a batch.
func sheetOf(e *core.Election, batch int, piles []Pile) (_ core.Marking, err error) {
	parts := slices.Repeat([]core.Marking{{Vote: core.Absent}}, e.AllContests().Len())
	for i := range e.ContestsIn(batch).All {
		contest := e.Question(i)
		totals := core.Tally{Votes: make([]int64, len(contest.Candidates))}
		for _, p := range piles {
			contest.AddTo(&totals, p.Marking().Part(i), p.N)
		}
		if parts[i], err = contest.SheetOf(Ballots(piles), totals); err != nil || e.Contests == nil {
			return parts[i], err
		}
	}
	return core.PaperOf(parts...), nil
}

// countedAlone counts one contest afresh from the entries that stand, as an election of its own
// that lists only the batches whose papers have it.
func countedAlone(t *testing.T, l *Log, contest int) *core.Count {
	whole := l.Count().Election()
	e, index := whole.Question(contest), map[int]int{}
	for i, b := range whole.Batches {
		if !b.Omits.Has(contest) {
			index[i], b.Omits = len(e.Batches), 0
			e.Batches = append(e.Batches, b)
		}
	}
	c := got(core.NewCount(e))
	for i, at := range index {
		have := l.Count().Batch(i)
		check(t, c.Apply(core.Step{Kind: core.Resize, Batch: at, N: have.Size - whole.Batches[i].Count}, core.Step{Kind: core.SetAside, Batch: at, N: have.Aside}))
	}
	for _, entry := range l.Entries() {
		at, carried := index[entry.Batch]
		var parts []Pile
		for _, p := range entry.Piles {
			if part := p.Marking().Part(contest); part.Vote == core.Sheet {
				parts = append(parts, SheetPiles(e, part)...)
			} else {
				parts = append(parts, PileOf(part, p.N))
			}
		}
		for _, p := range parts {
			step := core.Opening(at, p.Marking(), p.N)
			for kind, applies := range []bool{core.Open: true, core.Confirm: entry.Twice, core.Doubt: entry.InDoubt} {
				if step.Kind = core.StepKind(kind); carried && applies {
					check(t, c.Apply(step))
				}
			}
		}
	}
	return c
}

func anyPaperEvent(r *rand.Rand, s Status, l *Log) Event {
	e, batch := s.Election, r.IntN(len(s.Election.Batches))
	entry := 1 + r.IntN(len(l.Entries())+1)
	switch chance := r.IntN(30); {
	case chance < 4:
		return Event{Kind: []Kind{Undo, Undo, Skip, Restore}[chance]}
	case chance < 7 && entry <= len(l.Entries()):
		return correct(entry, PileOf(anyPaper(r, e, l.Entries()[entry-1].Batch), 1))
	case chance == 7:
		return Event{Kind: Resize, Batch: e.Batches[batch].Name, Size: l.Count().Batch(batch).Size + r.Int64N(5) - 2}
	case chance == 8:
		return Event{Kind: []Kind{Void, Move}[r.IntN(2)], Entry: entry, Batch: e.Batches[batch].Name}
	case chance == 9:
		return Event{Kind: Add, Added: &core.Batch{Name: "Late", Count: 3, Cost: 1, Weight: 1, Omits: 1}}
	case s.Next == nil:
		return Event{Kind: []Kind{Continue, Restore, Undo}[r.IntN(3)]}
	case chance < 13:
		piles := Merge([]Pile{PileOf(anyPaper(r, e, s.Next.Batch), 1), PileOf(anyPaper(r, e, s.Next.Batch), 2)})
		if sheet, err := sheetOf(e, s.Next.Batch, piles); err == nil {
			piles = SheetPiles(e, sheet)
		}
		return stack(piles...)
	}
	return VoteWith(anyPaper(r, e, s.Next.Batch))
}

func TestEachContestIsAsIfCountedAlone(t *testing.T) {
	r, met := rand.New(rand.NewPCG(25, 1)), map[string]bool{}
	for round := range 60 {
		e := mayor()
		e.Candidates, e.Strategy = append(e.Candidates, core.Candidate{Name: "Dov"}), []string{"", "listed", "cheapest"}[round%3]
		e.Miscount, e.Batches = []core.Miscount{{}, {Ballots: 1}}[round%2], nil
		for i := range 3 {
			e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Box ", i), Count: 2 + r.Int64N(8), Cost: float64(1 + r.IntN(3)), Weight: 1 + int64(i*r.IntN(2))})
		}
		withContests(r, e)
		s := got(Start(tempPath(t), e, Options{}))
		for step := range 60 {
			s.journal.File = unsynced{s.journal.File}
			before := s.Status()
			if record, err := s.Record(anyPaperEvent(r, before, s.Log)); err == nil {
				met[string(record.Kind)] = true
			}
			if next := s.Status().Next; step%20 == 19 {
				check(t, s.Close())
				s = got(Resume(s.Path(), Options{}))
				wantSame(t, "the ballot asked for on resuming", s.Status().Next, next)
			}
			now, certain := s.Status(), 0
			for i, have := range now.Contests {
				want := StatusOf(countedAlone(t, s.Log, i))
				have.Election, have.Spent, have.FullCost = want.Election, want.Spent, want.FullCost
				wantSame(t, fmt.Sprintf("round %d, step %d, contest %d", round, step, i), have, want)
				if have.Outcome != nil {
					certain++
				}
			}
			wantSame(t, "the count has stopped", now.Outcome != nil, certain == len(e.Contests))
			met["one certain before the rest"] = met["one certain before the rest"] || certain > 0 && now.Outcome == nil
			if now.Outcome == nil && now.Next == nil && now.Ballots.Aside == 0 {
				t.Fatalf("round %d, step %d: there is no verdict, and no paper is asked for", round, step)
			}
		}
		check(t, s.Close())
	}
	for _, wanted := range []string{"vote", "stack", "undo", "correct", "resize", "void", "move", "add", "recount", "one certain before the rest"} {
		wantSame(t, wanted+" was met", met[wanted], true)
	}
}

// meeting has a chair and a board. The associates' papers have only the board.
func meeting(hall int64) *core.Election {
	names := func(list ...string) (candidates []core.Candidate) {
		for _, name := range list {
			candidates = append(candidates, core.Candidate{Name: name})
		}
		return candidates
	}
	return &core.Election{
		Title: "Annual meeting (fictional)", Rule: core.Rule{Kind: core.Contests},
		Contests: []core.Contest{
			{Name: "Chair", Candidates: names("Ada", "Ben"), Rule: core.Rule{Kind: core.Absolute}},
			{Name: "Board", Candidates: names("Dov", "Eve", "Fay"), Rule: core.Rule{Kind: core.Relative, Seats: 2}},
		},
		Batches: []core.Batch{{Name: "Hall", Count: hall, Cost: 1, Weight: 1}, {Name: "Associates", Count: 2, Cost: 1, Weight: 1, Omits: 1}},
	}
}

func paperSaying(e *core.Election, text string) Event { return VoteWith(got(e.ParseMarking(text))) }

func TestABatchIsPassedOverOnceItsContestsAreCertain(t *testing.T) {
	for _, name := range []string{"least-waste", "listed", "cheapest"} {
		e := meeting(10)
		slices.Reverse(e.Batches)
		e.Contests[1].Counted.Votes = []int64{20, 20, 0}
		s := got(InMemory(e, Options{Strategy: name}))
		for range 6 {
			wantSame(t, name+" asks for", s.Status().Next.Batch, 1)
			record(t, s, paperSaying(e, "Ada | Fay"))
		}
		wantSame(t, name+" has stopped", s.Status().Next == nil && s.Status().Outcome != nil, true)
	}
}

func TestAPaperMustHaveTheContestsOfItsBatch(t *testing.T) {
	e := meeting(10)
	s := got(InMemory(e, Options{Strategy: "listed"}))
	wantError(t, errorOf(s.Record(VoteWith(got(e.ParsePaper(2, "Dov"))))), "the papers of Hall have Chair | Board, and this one has Board")
	wantError(t, errorOf(s.Record(VoteFor(ada))), "several contests")
	record(t, s, paperSaying(e, "Ada | Dov"))
	wantError(t, errorOf(s.Record(Event{Kind: Move, Entry: 1, Batch: "Associates"})), "the papers of Associates have Board")
}

func TestAChangeThatDecidesOneContestIsAskedAbout(t *testing.T) {
	e := meeting(10)
	s := got(InMemory(e, Options{Strategy: "listed"}))
	record(t, s, stack(PileOf(got(e.ParseMarking("Ada | Dov")), 5)))
	refusal, _ := errorOf(s.Record(Event{Kind: Resize, Batch: "Hall", Size: 9, Cautious: true})).(*VerdictError)
	wantSame(t, "the verdicts to come", refusal.Outcome.Contests, []core.Outcome{{Kind: core.Winner, Candidates: []core.Vote{ada}}, {}})
}

// writeContests has a sheet that single papers confirm, a slip, and a late batch with one contest.
func writeContests(t *testing.T) *Session {
	e := meeting(6)
	e.Miscount, e.Bundle, e.Batches = doubleEntry, 3, e.Batches[:1]
	s := frozenStart(t, e, true)
	record(t, s, Event{Kind: Admit, Name: "north"}, Event{Kind: Add, Added: &core.Batch{Name: "Associates", Count: 1, Cost: 1, Weight: 1, Omits: 1}})
	count := func(take Event, events ...Event) (last *Record) {
		take.Kind, take.Table = Take, "north"
		got(s.commit(take))
		for _, e := range events {
			last = got(s.Record(at(s, "north", e)))
		}
		return last
	}
	usual, other := paperSaying(e, "Ada | Dov+Eve"), paperSaying(e, "Ada | Dov+Fay")
	count(Event{Batch: "Hall", Size: 3}, stack(SheetPiles(e, got(e.ParseSheet(3, "3 Ada=3 | Dov=3, Eve=2, Fay=1")))...))
	count(Event{Batch: "Hall", Size: 3}, usual, usual, VoteFor(core.Spoiled))
	wantSame(t, "papers against a sheet", count(Event{Bundle: 1}, other, usual, usual).Finding, Agrees)
	differs := count(Event{Bundle: 2}, other)
	wantSame(t, "the difference", fmt.Sprint(differs.Finding, e.ContestNames(differs.Differs), s.StatusAt("north").Next.Differs), "look-again[Board] 2")
	for _, e := range []Event{usual, usual, VoteFor(core.Spoiled)} {
		got(s.Record(at(s, "north", e)))
	}
	return s
}

// BenchmarkContestsResume resumes a count of 100,000 papers that have 12 contests, up to its first status.
func BenchmarkContestsResume(b *testing.B) {
	e := &core.Election{Rule: core.Rule{Kind: core.Contests}}
	for i := range 12 {
		contest := core.Contest{Name: fmt.Sprint("Contest ", i+1), Rule: everyRule[[]int{0, 2, 3, 0, 2, 4, 0, 2, 3, 0, 2, 5}[i]]}
		for v := range 4 {
			contest.Candidates = append(contest.Candidates, core.Candidate{Name: fmt.Sprint("Candidate ", v+1)})
		}
		e.Contests = append(e.Contests, contest)
	}
	for i := range 1_050 {
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Box ", i+1), Count: 100, Cost: 1, Weight: 1})
	}
	s, r := got(Start(filepath.Join(b.TempDir(), "meeting.session.jsonl"), e, Options{})), rand.New(rand.NewPCG(2, 0))
	s.journal.File = unsynced{s.journal.File}
	for range longSession {
		if stopped(s.Log) {
			record(b, s, Event{Kind: Continue})
		}
		record(b, s, VoteWith(anyPaper(r, e, 0)))
	}
	check(b, s.Close())
	for b.Loop() {
		s = got(Resume(s.Path(), Options{}))
		s.Status()
		check(b, s.Close())
	}
}
