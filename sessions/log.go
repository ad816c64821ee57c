package sessions

import (
	"slices"
	"time"

	"github.com/ballotroom/ballotroom/core"
)

// A Header is what a session file says on its first line.
type Header struct {
	Election *core.Election
	Strategy string
	Started  time.Time
	Clerk    string    // who started the count, if a name was given
	Practice *Practice // nil for a real count
}

// Practice marks a session whose ballots are simulated, and says how to draw the
// same ones again.
type Practice struct {
	Demo string // the embedded election, or "" for a rehearsal of the user's own
	Seed uint64
}

// A Log is the events of a session and the state they lead to. It is the side of
// a [Session] or a [Replay] that can be read.
type Log struct {
	header  Header
	batches map[string]int // by name, exact and folded
	count   *core.Count
	pickers *pickerCache // nil where no next ballot is wanted
	failure error        // of a live session's write; it is permanent
	copy    *Copy        // of a live session's file, or nil
	seal    string
	version int // of the format that the file has reached

	records  []*Record                // every event, in file order
	position int                      // how many of them have happened
	path     []*Record                // those that are applied; see [Record]
	latest   map[core.Marking]*Record // the last single ballot with each marking
	status   *Status                  // what every table shares, until the next change

	entries []Entry
	counted int // entries that have ballots
	bundles []*Bundle
	held    numberSet // the bundles in someone's hands
	pending numberSet // the bundles that are wanted again, or disputed
	tables  map[string]*table
	asides  map[string]*aside // by table
	work    map[string]Work   // by table

	sameClerk   numberSet // the bundles that are [Bundle.SameClerk]
	provisional numberSet // see [Bundle.provisional]
	trail       paperTrail
	// otherVerdict makes the checks suppose a verdict where there is none, and none where
	// there is one. See [Log.decodeEvent].
	otherVerdict bool
}

func newLog(h Header, version int) (*Log, error) {
	count, err := core.NewCount(h.Election)
	if err != nil {
		return nil, err
	}
	l := &Log{
		header: h, version: version, count: count, batches: make(map[string]int, 2*len(h.Election.Batches)), latest: map[core.Marking]*Record{},
		tables: map[string]*table{}, asides: map[string]*aside{}, work: map[string]Work{},
		trail: paperTrail{drawn: map[string]int{}, begun: map[int]int{}},
	}
	for i, b := range h.Election.Batches {
		l.nameBatch(b.Name, i)
	}
	return l, nil
}

func (l *Log) nameBatch(name string, index int) {
	l.batches[core.Fold(name)], l.batches[name] = index, index
}

// Header returns what was to be counted when the count began, and how. The election of
// [Log.Count] also has the batches added since.
func (l *Log) Header() Header { return l.header }

// Count returns the count, to read. It changes with the log.
func (l *Log) Count() *core.Count { return l.count }

// Records returns every event in file order, undone ones included. Like Standing
// and Entries it returns the log's own slice, which is good until the log changes.
func (l *Log) Records() []*Record { return l.records }

// Standing returns the events that have not been taken back, oldest first.
// With bundles it takes time in proportion to the events.
func (l *Log) Standing() []*Record {
	if !l.now().bundled {
		return l.path
	}
	undone := map[*Record]bool{}
	for _, r := range l.path {
		if r.Kind == Undo {
			undone[r], undone[r.Undid] = true, true
		}
	}
	return slices.DeleteFunc(slices.Clone(l.path), func(r *Record) bool { return undone[r] })
}

// Entries returns the votes and stacks. Entry N is at index N-1. One that was voided or
// replaced, or that a table took back, keeps its number and has no piles.
func (l *Log) Entries() []Entry { return l.entries }

// Format returns the version of the session format that the count has reached.
func (l *Log) Format() int { return l.version }

// FullCount reports whether the count goes on past the verdict.
func (l *Log) FullCount() bool { return l.now().full }

// Seal returns the hash of the last line of the file, in hexadecimal.
func (l *Log) Seal() string { return l.seal }

// FindBatch returns the index of the batch with the name, compared as by [core.Fold].
func (l *Log) FindBatch(name string) (int, bool) {
	i, ok := l.batches[name]
	if !ok {
		i, ok = l.batches[core.Fold(name)]
	}
	return i, ok
}

func (l *Log) now() sharedState { return l.stateAt(l.position) }

func (l *Log) stateAt(position int) sharedState {
	if position == 0 {
		e := l.header.Election
		return sharedState{desk: newSeat(l.header.Clerk), bundled: e.Bundle > 0 || e.Miscount != core.Miscount{}}
	}
	return l.records[position-1].after
}

func (l *Log) tipAt(position int) *Record {
	if position == 0 {
		return nil
	}
	return l.records[position-1].tip()
}

// add appends a record that admit has just returned, and applies it.
func (l *Log) add(r *Record, hash string) {
	if r.Kind == Upgrade {
		l.version = int(r.version)
	}
	if r.AsEntry != 0 {
		r.edit.stack.Time = r.Time
	}
	if r.Kind == Vote && !r.after.bundled {
		v := r.Piles[0].Marking()
		if like := l.latest[v]; like != nil && like.after == r.after && slices.Equal(like.steps, r.steps) {
			r.Piles, r.effect = like.Piles, like.effect
		}
		l.latest[v] = r
	}
	l.records = appendDoubling(l.records, r)
	l.seal = hash
	l.seek(len(l.records))
	l.trail.note(r)
}

// seek moves to the moment after the given number of events. It takes time in
// proportion to the events that stand at one of the two moments but not the other.
func (l *Log) seek(position int) {
	shared := l.tipAt(position)
	ahead := make([]*Record, 0, 4)
	for ; !stands(shared, l.path); shared = shared.parent {
		ahead = append(ahead, shared)
	}
	for len(l.path) > depth(shared) {
		l.pop()
	}
	for _, r := range slices.Backward(ahead) {
		l.push(r)
	}
	l.position, l.status = position, nil
}

// stands reports whether r is on the path. Every path starts from nil.
func stands(r *Record, path []*Record) bool {
	return r == nil || r.depth <= len(path) && path[r.depth-1] == r
}

func depth(r *Record) int {
	if r == nil {
		return 0
	}
	return r.depth
}

func (l *Log) push(r *Record) {
	l.path = appendDoubling(l.path, r)
	must(l.count.Apply(r.steps...))
	switch r.Kind {
	case Vote, Stack:
		l.setEntry(r.Entry, r.entry())
	case Add:
		l.nameBatch(r.Batch, len(l.count.Election().Batches))
		must(l.count.AddBatch(*r.Added))
	}
	if r.edit != nil {
		l.apply(r.edit)
	}
}

func (l *Log) pop() {
	r := l.path[len(l.path)-1]
	if r.edit != nil {
		l.apply(r.edit.inverse())
	}
	switch r.Kind {
	case Vote, Stack:
		l.setEntry(r.Entry, Entry{})
	case Add:
		l.count.RevertBatch()
		delete(l.batches, r.Batch)
		delete(l.batches, core.Fold(r.Batch))
	}
	l.count.Revert(r.steps...)
	l.path = l.path[:len(l.path)-1]
}

// must stops the program if steps fail in the very state in which they were
// admitted. Showing a count that differs from its record would be worse.
func must(err error) {
	if err != nil {
		panic("sessions: an admitted event no longer applies: " + err.Error())
	}
}
