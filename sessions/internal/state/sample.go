package state

import (
	"iter"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/sample"
)

// This file follows the random sample of an early call: which draw is next, and what the test says.
// admit_sample.go has its events.

// A sampleState is the part of a [sharedState] that is about the sample. It is never modified,
// only replaced.
type sampleState struct {
	plan *drawPlan // nil until there is a seed
	// ended is set once paper has left or entered a box other than by a draw, or the officer has
	// ended the draws. No bundle can be drawn after that.
	ended  bool
	usable int // once ended, the first draws that had left their boxes by then; only those still count
	// upsets counts the standing events which show that the boxes were not as the draws assumed, or
	// which change the contest. While there is one, no bundle is drawn and there is no call.
	upsets int
	calls  []*Record // every [Call], oldest first
}

// open reports whether a bundle could still be drawn.
func (s *sampleState) open() bool { return s != nil && s.plan != nil && !s.ended && s.upsets == 0 }

// A drawPlan is the draws that a seed gives, worked out as far as they have been asked for.
type drawPlan struct {
	seed  string
	start *sample.Test // with no draw added
	more  *sample.Draws
	draws []sample.Draw
}

// draw returns the draw with the number, from 1, and false if the ballots run out before it.
func (p *drawPlan) draw(number int) (sample.Draw, bool) {
	for len(p.draws) < number {
		next, ok := p.more.Next()
		if !ok {
			return next, false
		}
		p.draws = append(p.draws, next)
	}
	return p.draws[number-1], true
}

// A feed is the test, with the first draws added as their bundles now stand.
type feed struct {
	plan    *drawPlan
	test    *sample.Test
	draws   int
	ballots int64
}

// noteDrawn is told of each change to a bundle or to one of its entries. Was or now may be nil.
func (m *Machine) noteDrawn(was, now *Bundle) {
	switch {
	case now != nil && now.Draw > 0:
		m.drawnAs[now.Draw], was = max(m.drawnAs[now.Draw], now.Number), now
	case was != nil && was.Draw > 0:
		m.drawnAs[was.Draw] = was.Replaces
	default:
		return
	}
	if was.Draw <= m.feed.draws {
		m.feed = feed{}
	}
}

// bundleOfDraw returns the bundle that a draw was last handed out as, or nil if it is due to be.
func (m *Machine) bundleOfDraw(number int) *Bundle {
	if at := m.drawnAs[number]; at > 0 && !m.bundles[at-1].redraw {
		return m.bundles[at-1]
	}
	return nil
}

// inBox reports whether a drawn bundle may still be in its box, since none of its ballots has been handled.
func (m *Machine) inBox(b *Bundle) bool {
	return b.Opened == 0 && b.Size == m.now().sample.plan.draws[b.Draw-1].Size
}

// DrawsToCome yields each draw that may still be in its box, with its number.
func (m *Machine) DrawsToCome() iter.Seq2[int, sample.Draw] {
	return func(yield func(int, sample.Draw) bool) {
		for number := 1; m.now().sample.open(); number++ {
			draw, ok := m.now().sample.plan.draw(number)
			if b := m.bundleOfDraw(number); !ok || (b == nil || m.inBox(b)) && !yield(number, draw) {
				return
			}
		}
	}
}

// tested returns the test of the unbroken start of the draws, since tables finish out of turn. It
// adds no draw after the last call. There must be a seed.
func (m *Machine) tested() *feed {
	f, now := &m.feed, m.now().sample
	plan := now.plan
	if f.plan != plan || now.ended && f.draws > now.usable {
		*f = feed{plan: plan, test: plan.start.Clone()}
	}
	for !f.test.Done() && (!now.ended || f.draws < now.usable) {
		b := m.bundleOfDraw(f.draws + 1)
		if b == nil || b.Left() > 0 || b.InDoubt > 0 || m.owesSecondCount(b) {
			break
		}
		draw, _ := plan.draw(b.Draw)
		f.test.Add(draw, m.piles(b))
		f.draws, f.ballots = b.Draw, f.ballots+draw.Size
	}
	return f
}

// owesSecondCount reports whether a drawn bundle must be counted again before the test takes it.
func (m *Machine) owesSecondCount(b *Bundle) bool {
	return m.header.Election.Miscount != core.Miscount{} && b.Twice < b.Opened
}

func (m *Machine) piles(b *Bundle) iter.Seq2[core.Marking, int64] {
	return func(yield func(core.Marking, int64) bool) {
		for _, p := range m.totals(b.Entries()) {
			if !yield(p.Marking(), p.N) {
				return
			}
		}
	}
}

// callOf returns the call of a contest as the record now stands, or nil.
func (m *Machine) callOf(contest int) *core.Outcome {
	if s := m.now().sample; s != nil && s.plan != nil && s.upsets == 0 {
		if call, ok := m.tested().test.Call(contest); ok {
			return &call
		}
	}
	return nil
}

// announced returns the last call of a contest that was recorded, or nil.
func (m *Machine) announced(contest int) *core.Outcome {
	if s := m.now().sample; s != nil {
		for _, r := range slices.Backward(s.calls) {
			if i, _ := m.header.Election.FindContest(r.Contest); max(i, 0) == contest {
				return r.Call()
			}
		}
	}
	return nil
}

// callDue returns the event that records a new call.
func (m *Machine) callDue() (Event, bool) {
	if m.now().sample == nil {
		return Event{}, false
	}
	for i, contest := range m.count.Contests() {
		if call, was := m.callOf(i), m.announced(i); call != nil && (was == nil || !sameResult(*was, *call)) && !contest.Decided() {
			e := Event{Kind: Call}
			if m.header.Election.Contests != nil {
				e.Contest = contest.Election().Title
			}
			return e, true
		}
	}
	return Event{}, false
}

// sameResult reports whether two outcomes of one contest agree. A win by lot was a tie.
func sameResult(a, b core.Outcome) bool {
	return a.Kind == b.Kind && slices.Equal(a.Candidates, b.Candidates) && slices.Equal(a.Lots, b.Lots)
}

// awaitsSeed reports whether no bundle can be handed out until the dice are rolled.
func (m *Machine) awaitsSeed() bool {
	return m.header.Election.Sampled() && m.now().sample == nil && !m.count.Decided()
}

// drawing reports whether the sample, and not the strategy, chooses the next bundle.
func (m *Machine) drawing() bool {
	if !m.now().sample.open() {
		return false
	}
	f := m.tested()
	_, more := f.plan.draw(f.draws + 1)
	return more && f.test.Wants(m.count)
}

// standsBy reports whether the desk holds a bundle of the strategy's and has not begun it, while
// bundles can still be drawn. A desk is handed such a bundle at the call, and a draw takes its place
// if an undo or a correction withdraws that call.
func (m *Machine) standsBy(table string) bool {
	held := m.inHand(table)
	return table == "" && m.now().sample.open() && held != nil && held.Draw == 0 && held.untouched()
}

// chooseDraw chooses a table's next work on the sample: a second count that the test waits for, or
// else the earliest draw whose box is free. The draws from one box must be taken in order, so a box
// is free only when a ballot of each earlier draw from it has been handled.
func (m *Machine) chooseDraw(suits func(*Bundle) bool, tables int) (Event, bool) {
	f, inUse := m.tested(), map[int]bool{}
	for number := f.draws + 1; tables > 0; number++ {
		draw, ok := f.plan.draw(number)
		switch b := m.bundleOfDraw(number); {
		case !ok:
			return Event{}, false
		case b == nil && !inUse[draw.Batch]:
			return Event{Batch: m.count.Election().Batches[draw.Batch].Name, Size: draw.Size, Draw: number}, true
		case b == nil:
			tables--
		case m.inBox(b):
			inUse[draw.Batch] = true
		case (m.owesSecondCount(b) || b.InDoubt > 0) && suits(b):
			return Event{Bundle: b.Number}, true
		}
	}
	return Event{}, false
}

// A Sample is how the random sample of an early call stands.
type Sample struct {
	Seed       string // "" if none has been given
	AwaitsSeed bool   // nothing is handed out until there is a seed, or the draws are ended
	Open       bool   // bundles can still be drawn, so drawn papers must stay out of the boxes
	Drawing    bool   // the next bundle is drawn at random
	Upset      bool   // a box, a drawn bundle or the candidates changed after the seed, so there is no call
	Draws      int    // that the test has taken; it takes none after the last call
	Ballots    int64  // in those draws
	// Nearness is how much of the evidence is in, from 0 to 1, for the open contest that has least.
	Nearness float64
	WaitsFor int // the bundle that the test needs next, if a later one is finished; otherwise 0
}

// describeSample adds the sample and the calls to a status.
func (m *Machine) describeSample(s *Status) {
	now := m.now().sample
	if s.Sample = (&Sample{AwaitsSeed: m.awaitsSeed(), Open: now.open(), Drawing: m.drawing()}); now == nil || now.plan == nil {
		return
	}
	f := m.tested()
	s.Sample.Seed, s.Sample.Upset, s.Sample.Draws, s.Sample.Ballots, s.Sample.Nearness = f.plan.seed, now.upsets > 0, f.draws, f.ballots, 1
	if next, later := m.bundleOfDraw(f.draws+1), m.bundleOfDraw(f.draws+2); s.Sample.Drawing && next != nil && later != nil && later.Left() == 0 {
		s.Sample.WaitsFor = next.Number
	}
	for i, contest := range s.Each() {
		if contest.Outcome == nil {
			s.Sample.Nearness = min(s.Sample.Nearness, f.test.Nearness(i))
		}
		one := s
		if s.Contests != nil {
			one = &s.Contests[i]
		}
		if one.Announced = m.announced(i); one.Announced != nil { // a contest that was certain first has no call
			one.Call = m.callOf(i)
		}
	}
}
