package measure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/sessions"
)

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// realRoom counts the ballots of a trial through a real session, one at a time, and returns
// when the verdict came and the work that had been recorded by then.
func realRoom(e *core.Election, name string, tables int, random ballotRandom) (now float64, work sessions.Work) {
	s := must(sessions.InMemory(e, sessions.Options{Strategy: name, Room: true}))
	source := must(Simulation{}.source(s.Count()))
	type clerk struct {
		name string
		due  float64
		read *sessions.Ballot
	}
	var clerks, idle []*clerk
	var atWork []string
	for i := range tables {
		clerks = append(clerks, &clerk{name: fmt.Sprint("table", i)})
		atWork = append(atWork, clerks[i].name)
		must(s.Record(sessions.Event{Kind: sessions.Admit, Name: clerks[i].name}))
	}
	idle = append(idle, clerks...)
	show := func(c *clerk) {
		if c.read = s.StatusAt(c.name).Next; c.read != nil {
			b := &e.Batches[c.read.Batch]
			if c.due = now; c.read.NewBatch && !c.read.Second {
				c.due += b.FetchCost
			}
			c.due += b.Cost
		}
	}
	said := map[int][]core.Marking{} // by bundle
	for !s.Count().Decided() {
		waiting := idle[:0]
		for _, c := range idle {
			must(s.HandOutAmong(c.name, atWork))
			if show(c); c.read == nil {
				waiting = append(waiting, c)
			}
		}
		var first *clerk
		for _, c := range clerks {
			if c.read != nil && (first == nil || c.due < first.due) {
				first = c
			}
		}
		idle, now = waiting, first.due
		b := s.StatusAt(first.name).Next
		if b.Second {
			work.Reread++
		} else {
			work.Opened++
			said[b.Bundle] = append(said[b.Bundle], source.draw(b.Batch, random.roll(b.Batch, s.Count().Batch(b.Batch).Opened)))
		}
		vote := sessions.VoteWith(said[b.Bundle][b.Place-1])
		vote.Table, vote.Shown = first.name, b
		must(s.Record(vote))
		if show(first); first.read == nil {
			idle = append(idle, first)
		}
	}
	return now, work
}

func TestRoomIsSimulatedAsASessionRunsIt(t *testing.T) {
	relative := core.Rule{Kind: core.Relative}
	for i, test := range []struct {
		strategy string
		rule     core.Rule
		miscount core.Miscount
		tables   int
	}{
		{"two-phase", core.Rule{}, core.Miscount{}, 5},
		{"two-phase", relative, core.Miscount{Num: 1, Den: 10}, 3},
		{"three-round", core.Rule{}, core.Miscount{Ballots: 40}, 1},
		{"least-waste", relative, core.Miscount{Num: 1, Den: 1}, 4},
		{"least-waste", core.Rule{Kind: core.Relative, Seats: 2}, core.Miscount{Num: 1, Den: 20}, 2},
		{"cheapest", core.Rule{Kind: core.Ranked}, core.Miscount{Num: 1, Den: 50}, 7},
		{"listed", relative, core.Miscount{}, 30},
	} {
		e := ballottest.Shape{Batches: 6, Ballots: 130, Candidates: 4, Rule: test.rule, Costs: ballottest.EvenCosts}.Election(uint64(i))
		e.Miscount, e.Bundle = test.miscount, 8
		for b := range e.Batches {
			e.Batches[b].FetchCost = float64(i % 2 * 30)
		}
		p, random := start(t, test.strategy, e), newBallotRandom(1, 0)
		got := must(runRoom(t.Context(), newTrial(p, must(Simulation{}.source(p.Count())), random, &meter{}), test.tables))
		time, work := realRoom(e, test.strategy, test.tables, random)
		inHand := got.opened + got.reread - work.Opened - work.Reread // at the other tables
		if !near(got.time.mean, time, 1e-6) || p.Count().Ballots().Opened != work.Opened || inHand < 0 || inHand >= int64(test.tables) {
			t.Errorf("%+v: simulated %+v, but a session took %v for %+v", test, got, time, work)
		}
	}
}

func TestEveryRoomReachesItsVerdict(t *testing.T) {
	for seed := range uint64(96) {
		r := ballottest.Rand(seed)
		e := ballottest.Any(r, 14)
		e.Miscount = []core.Miscount{{}, {Ballots: 2}, {Num: 1, Den: 5}, {Num: 1, Den: 1}}[seed%4]
		p, tables := start(t, []string{"", "least-waste", "cheapest"}[seed%3], e), r.IntN(5)
		must(0, p.Apply(core.Step{Kind: core.SetAside, N: r.Int64N(2)}))
		got := simulate(t, Simulation{Trials: 2, Seed: seed, Tables: tables}, p)[0]
		// A ballot that is in hand at the verdict is paid for, and not waited for.
		longest := slices.MaxFunc(e.Batches, func(a, b core.Batch) int { return cmp.Compare(a.Cost, b.Cost) }).Cost
		if got.Reread > got.Opened || got.Time > got.Cost+1e-9 || (got.Time+longest)*float64(max(tables, 1)) < got.Cost {
			t.Errorf("seed %d, %d tables: %+v", seed, tables, got)
		}
	}
}

// tight returns a race of three in so many batches, which the first leads by about 2%.
func tight(batches int, ballots int64, rule core.Rule) *core.Election {
	e := ballottest.Shape{Batches: batches, Ballots: ballots, Candidates: 3, Rule: rule}.Election(1)
	for i := range e.Batches {
		lean := 0.5 * (float64(i*37%batches)/float64(batches-1) - 0.5)
		e.Batches[i].Prior = []float64{0.51 + lean, 0.49 - lean, 0.001}
	}
	return e
}

func TestTablesShareTheWorkAndKeepTheirBoxes(t *testing.T) {
	const tables, batches = 10, 30
	for _, name := range []string{"two-phase", "least-waste"} {
		p := start(t, name, tight(batches, 3000, core.Rule{}))
		desk, room := simulate(t, Simulation{Trials: 2}, p)[0], simulate(t, Simulation{Trials: 2, Tables: tables}, p)[0]
		if desk.Time < 0.98*tables*room.Time || room.Opened > 1.01*desk.Opened || room.Changes > room.Opened/25/10 {
			t.Errorf("%s: a desk takes %+v, and %d tables %+v", name, desk, tables, room)
		}
	}
}

func TestSecondCountsAreCharged(t *testing.T) {
	// Every vote is for the first, so 51 decide. To survive 5 misreadings takes 5 more.
	e := ballottest.Shape{Batches: 1, Ballots: 100}.Election(1)
	e.Batches[0].Prior, e.Miscount, e.Bundle = []float64{1, 0}, core.Miscount{Ballots: 5}, 1
	check := func(opened, reread float64) {
		t.Helper()
		p := start(t, "listed", e)
		got, outlook := simulate(t, Simulation{Trials: 2}, p)[0], must(Forecast(t.Context(), p, 1))
		if got.Opened != opened || got.Reread != reread || got.Cost != opened+reread || outlook.Cost != got.Cost || !near(outlook.Win[0], 1, 1e-9) {
			t.Errorf("miscount %v: simulated %+v and forecast %+v, want %v opened and %v read again", e.Miscount, got, outlook, opened, reread)
		}
	}
	check(56, 0)
	e.Miscount = core.Miscount{Num: 1, Den: 1}
	check(51, 51)

	// The verdict waits for ballots that were opened before the measuring began.
	p := start(t, "listed", e)
	must(0, p.Apply(core.Opening(0, core.Marking{}, 51), core.Opening(0, core.Marking{Vote: 1}, 49)))
	if got, outlook := simulate(t, Simulation{Trials: 2}, p)[0], must(Forecast(t.Context(), p, 1)); got.Cost != 100 || outlook.Cost != 100 {
		t.Errorf("simulated %+v and forecast %+v, want all 100 read again", got, outlook)
	}
}

// BenchmarkRoom gives the generated rooms in docs/measurements.md.
func BenchmarkRoom(b *testing.B) {
	e := tight(160, 6250, core.Rule{})
	for _, name := range []string{"two-phase", "least-waste"} {
		for _, tables := range []int{20, 200} {
			b.Run(fmt.Sprint(name, "/tables=", tables), func(b *testing.B) {
				p := start(b, name, e)
				desk := simulate(b, Simulation{Trials: 3}, p)[0]
				for b.Loop() {
					room := simulate(b, Simulation{Trials: 3, Tables: tables}, p)[0]
					b.ReportMetric(desk.Time/room.Time, "times-sooner")
					b.ReportMetric(100*(room.Opened/desk.Opened-1), "%-more-opened")
					b.ReportMetric(math.Round(room.Changes/float64(tables)), "changes/table")
				}
			})
		}
	}
}
