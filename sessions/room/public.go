package room

import (
	"cmp"
	"iter"
	"reflect"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// leastPublished is the fewest ballots of one weight by which the public tallies move, so that
// nobody can read one vote from the difference. A smaller `bundle` lowers it, down to 2.
const leastPublished = 5

// A Public is what observers may see. Until the verdict it holds finished bundles only.
type Public struct {
	sessions.Status
	Practice bool
	// Seal is given only with a verdict, and only while the figures are those of the record that
	// it seals.
	Seal    string
	Edition int // rises with every change
	// Progress is the ballots as they are now, with those opened rounded down. Unlike the figures
	// it does not follow the bundles, whose sizes can show how close the race is.
	Progress core.Ballots
	// Withheld is set while there is a verdict whose figures would give away single votes.
	Withheld *Withheld
	// Verdicts holds each contest's verdict, or the zero Outcome. A contest is announced at once,
	// so its verdict may rest on more ballots than the figures hold.
	Verdicts []core.Outcome
	// Calls holds the early call of each contest, or the zero Outcome. It is nil without a risk.
	Calls      []core.Outcome
	Overturned []int // the contests whose verdict differs from their call
}

// A Withheld is a verdict to be shown with its seal, and without any figure.
type Withheld struct {
	sessions.Status
	Seal string
}

// Public returns what observers may see. Its figures move only when a bundle is finished, and at
// the verdict.
func (r *Room) Public() Public { return r.public.shown.get() }

// A publisher decides when the public tallies move. That follows from the events alone, so a
// room that is opened again shows just what it showed before.
type publisher struct {
	shown lastValue[Public]

	least    int64
	verdict  *core.Outcome    // the count's, after the last event
	verdicts []core.Outcome   // each contest's, likewise
	calls    []core.Outcome   // each contest's early call, likewise
	position int              // the events that had happened at the last edition of the figures
	figures  sessions.Status  // that edition
	opened   map[cohort]int64 // its ballots
	altered  map[cohort]bool  // where a single ballot has been changed since
}

// A cohort is the ballots of one weight that have one contest. Only ballots of its own cohort can
// hide a vote: the sum of a few different weights shows who voted how, and a paper that lacks a
// contest adds nothing to that contest's figures.
type cohort struct {
	contest int
	weight  int64
}

func cohortsOf(e *core.Election, batch int) iter.Seq[cohort] {
	return func(yield func(cohort) bool) {
		for i := range e.ContestsIn(batch).All {
			if !yield(cohort{i, e.Batches[batch].Weight}) {
				return
			}
		}
	}
}

// start works out the editions of the count so far, and shows the last.
func (p *publisher) start(s *sessions.Session) {
	p.least = min(max(strategy.BundleOf(s.Header().Election), 2), leastPublished)
	p.altered = map[cohort]bool{}
	for r := range s.Retrace(0) {
		p.follow(s.Log, r)
	}
	for range s.Retrace(p.position) {
		p.figures = figuresOf(s.Log)
		break
	}
	p.verdicts, p.calls = s.Count().Verdicts(), callsOf(s.Log)
	p.show(s.Log)
}

// note is told of each event, and reports whether it changed any verdict or call.
func (p *publisher) note(l *sessions.Log, r *sessions.Record) (newVerdict bool) {
	was := slices.Concat(p.verdicts, p.calls)
	if p.follow(l, r); p.position == r.Number {
		p.figures = figuresOf(l)
	}
	p.verdicts, p.calls = l.Count().Verdicts(), callsOf(l)
	if newVerdict = !reflect.DeepEqual(was, slices.Concat(p.verdicts, p.calls)); newVerdict || p.verdict != nil || p.position == r.Number || p.progress(l) != p.shown.get().Progress {
		p.show(l)
	}
	return newVerdict
}

func callsOf(l *sessions.Log) (calls []core.Outcome) {
	if !l.Header().Election.Sampled() {
		return nil
	}
	for _, contest := range l.Status().Each() {
		calls = append(calls, *cmp.Or(contest.Call, &core.Outcome{}))
	}
	return calls
}

// follow decides whether the figures move with an event. The record is nil before the first.
func (p *publisher) follow(l *sessions.Log, r *sessions.Record) {
	was := p.verdict
	if p.verdict = nil; l.Count().Decided() {
		outcome, _ := l.Count().Outcome()
		p.verdict = &outcome
	}
	var position int
	if r != nil {
		position = r.Number
		p.noteAlteration(l, r)
		// With equal weights the verdict shows its figures, however few ballots it adds.
		forced := p.verdict != nil && !reflect.DeepEqual(was, p.verdict) && !l.Count().Election().Weighted()
		if !forced && !(p.isOccasion(l, r) && p.hidesEveryVote(l)) {
			return
		}
	}
	p.position, p.opened = position, publicOpened(l)
	clear(p.altered)
}

// noteAlteration notes an event that can change what a single published ballot says.
func (p *publisher) noteAlteration(l *sessions.Log, r *sessions.Record) {
	if r.Kind == sessions.Undo {
		r = r.Undid
	} else if r.Ballot > 0 {
		return
	}
	switch r.Kind {
	case sessions.Recount: // an amendment could be of any ballot in its bundle
		if r.Finding != sessions.Amended || l.Bundles()[r.Bundle-1].Size >= p.least {
			return
		}
	case sessions.Vote, sessions.Stack, sessions.Correct, sessions.Decide, sessions.Move, sessions.Void, sessions.Shuffled:
	default:
		return
	}
	e := l.Count().Election()
	for _, name := range []string{r.Batch, r.WasBatch} {
		if batch, named := l.FindBatch(name); named {
			for c := range cohortsOf(e, batch) {
				p.altered[c] = true
			}
		}
	}
	if r.Batch == "" { // a run of entries, which may be of any batches
		for c := range p.opened {
			p.altered[c] = true
		}
	}
}

// isOccasion reports whether the figures may move with the event: it closes a bundle, or is the
// supervisor's, or comes after the count has stopped.
func (p *publisher) isOccasion(l *sessions.Log, r *sessions.Record) bool {
	switch {
	case r.Kind == sessions.Take || r.Kind == sessions.Call || r.Kind == sessions.Keying || r.Kind == sessions.Reopen || r.Ballot > 0 && r.Bundle == 0:
		return false
	case p.verdict != nil && !l.FullCount():
		return true
	}
	return r.Bundle == 0 && r.Table == "" || r.Bundle > 0 && !l.Bundles()[r.Bundle-1].Held()
}

// hidesEveryVote reports whether a new edition would differ from the last by none of the ballots
// of each cohort, or by enough of them.
func (p *publisher) hidesEveryVote(l *sessions.Log) bool {
	gains, contests := publicOpened(l), l.Count().Contests()
	shown, weights := make([]int64, len(contests)), make([]int, len(contests))
	for c, n := range gains {
		shown[c.contest] += n
	}
	for c, n := range p.opened {
		gains[c] -= n
	}
	for c := range gains {
		weights[c.contest]++
	}
	for c, gain := range gains {
		switch left := contests[c.contest].Ballots().Size - shown[c.contest]; {
		case gain == 0 && !p.altered[c]:
		case left == 1: // the edition after this one would show the last ballot alone
			return false
		case left == 0 && gain > 0 && weights[c.contest] == 1 && (gain > 1 || l.FullCount()): // a full count ends with its totals
		case max(gain, -gain) < p.least:
			return false
		}
	}
	return true
}

// publicOpened returns how many ballots of each cohort a new edition would hold.
func publicOpened(l *sessions.Log) map[cohort]int64 {
	count, opened := l.Count(), map[cohort]int64{}
	add := func(batch int, n int64) {
		for c := range cohortsOf(count.Election(), batch) {
			opened[c] += n
		}
	}
	for i := range count.Election().Batches {
		if n := count.Batch(i).Opened; n > 0 {
			add(i, n)
		}
	}
	if count.Decided() {
		return opened
	}
	for _, b := range l.Held() {
		if b.Left() > 0 && b.Opened > 0 {
			add(b.Batch, -b.Opened)
		}
	}
	return opened
}

func (p *publisher) progress(l *sessions.Log) core.Ballots {
	b := l.Count().Ballots()
	if p.verdict == nil || l.FullCount() && b.Unopened() > 0 {
		b.Opened -= b.Opened % p.least
	}
	return b
}

// show gives observers the figures, and the verdict and the seal where they belong with them.
func (p *publisher) show(l *sessions.Log) {
	public := Public{Status: p.figures, Practice: l.Header().Practice != nil, Edition: p.shown.get().Edition + 1, Progress: p.progress(l), Verdicts: p.verdicts, Calls: p.calls}
	if p.calls != nil {
		for i, contest := range l.Status().Each() {
			if contest.Overturned() {
				public.Overturned = append(public.Overturned, i)
			}
		}
	}
	if p.verdict == nil {
		public.Status = undeclared(p.figures)
		p.shown.set(public)
		return
	}
	switch now := l.Status(); {
	case now.Ballots.Opened == p.figures.Ballots.Opened && slices.EqualFunc(now.Each(), p.figures.Each(), sameTally):
		public.Status, public.Seal = now, l.Seal()
	case now.FullCount && now.Ballots.Unopened() > 0 && reflect.DeepEqual(p.figures.Outcome, p.verdict): // there is no seal to keep yet
		public.Slips, public.SameClerk = now.Slips, now.SameClerk
	default:
		if public.Withheld = (&Withheld{now, l.Seal()}); !reflect.DeepEqual(p.figures.Outcome, p.verdict) {
			public.Status = undeclared(p.figures)
		}
	}
	p.shown.set(public)
}

func sameTally(a, b sessions.Status) bool { return reflect.DeepEqual(a.Tally, b.Tally) }

// figuresOf returns the status of the whole count if it has a verdict, and otherwise that of its
// finished bundles.
func figuresOf(l *sessions.Log) sessions.Status {
	if l.Count().Decided() {
		return l.Status()
	}
	count := l.Count().Clone()
	for _, b := range l.Held() {
		if b.Left() == 0 {
			continue
		}
		for _, number := range b.Entries() {
			for _, pile := range l.Entries()[number-1].Piles {
				count.Revert(core.Step{Kind: core.Amend, Batch: b.Batch, Vote: pile.Vote, Marks: pile.Marks, N: pile.N})
			}
		}
	}
	return undeclared(state.StatusOf(count))
}

// undeclared takes the verdict out of figures that are not those of the whole count. Fewer ballots
// allow for fewer misreadings, so a part can be certain before the whole.
func undeclared(s sessions.Status) sessions.Status {
	if s.Outcome != nil {
		s.Transfers = nil
		s.Phase, s.Apparent, s.Outcome, s.Standings = core.Checking, s.Outcome, nil, slices.Clone(s.Standings)
		for i := range s.Standings {
			s.Standings[i].Prospect = min(s.Standings[i].Prospect, core.CanWin)
		}
	}
	s.Contests = slices.Clone(s.Contests)
	for i, contest := range s.Contests {
		s.Contests[i] = undeclared(contest)
	}
	return s
}
