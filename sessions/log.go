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
	guide   *guide // nil where no next ballot is wanted
	seal    string

	records  []*Record // every event, in file order
	position int       // how many of them have happened
	standing []*Record // those not taken back, in order
	entries  []Entry
	latest   map[core.Vote]*Record // the last single ballot with each vote
}

func newLog(h Header) (*Log, error) {
	count, err := core.NewCount(h.Election)
	if err != nil {
		return nil, err
	}
	l := &Log{header: h, count: count, batches: make(map[string]int, 2*len(h.Election.Batches)), latest: map[core.Vote]*Record{}}
	for i, b := range h.Election.Batches {
		l.batches[core.Fold(b.Name)] = i
		l.batches[b.Name] = i
	}
	return l, nil
}

// Header returns what is being counted, and how.
func (l *Log) Header() Header { return l.header }

// Count returns the count, to read. It changes with the log.
func (l *Log) Count() *core.Count { return l.count }

// Records returns every event in file order, undone ones included. Like Standing
// and Entries it returns the log's own slice, which is good until the log changes.
func (l *Log) Records() []*Record { return l.records }

// Standing returns the events that have not been taken back, oldest first.
func (l *Log) Standing() []*Record { return l.standing }

// Entries returns the votes and stacks that stand. Entry N is at index N-1.
func (l *Log) Entries() []Entry { return l.entries }

// Seal returns the hash of the last line, in hexadecimal.
func (l *Log) Seal() string { return l.seal }

// FindBatch returns the index of the batch with the name, compared as by [core.Fold].
func (l *Log) FindBatch(name string) (int, bool) {
	i, ok := l.batches[name]
	if !ok {
		i, ok = l.batches[core.Fold(name)]
	}
	return i, ok
}

func (l *Log) now() moment { return l.momentAt(l.position) }

func (l *Log) momentAt(position int) moment {
	if position == 0 {
		return moment{clerk: l.header.Clerk, chosen: noBatch, hand: noBatch}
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
	if r.Kind == Vote {
		v := r.Piles[0].Vote
		if like := l.latest[v]; like != nil && like.after == r.after && slices.Equal(like.steps, r.steps) {
			r.Piles, r.effect = like.Piles, like.effect
		}
		l.latest[v] = r
	}
	l.records = append(l.records, r)
	l.seal = hash
	l.seek(len(l.records))
}

// seek moves to the moment after the given number of events. It takes time in
// proportion to the events that stand at one of the two moments but not the other.
func (l *Log) seek(position int) {
	shared := l.tipAt(position)
	ahead := make([]*Record, 0, 4)
	for ; !stands(shared, l.standing); shared = shared.parent {
		ahead = append(ahead, shared)
	}
	for len(l.standing) > depth(shared) {
		l.pop()
	}
	for _, r := range slices.Backward(ahead) {
		l.push(r)
	}
	l.position = position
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
	must(l.count.Apply(r.steps...))
	l.standing = append(l.standing, r)
	switch r.Kind {
	case Vote, Stack:
		l.entries = append(l.entries, Entry{Record: r, Piles: r.Piles})
	case Correct:
		l.entries[r.Entry-1].Piles = r.Piles
	}
}

func (l *Log) pop() {
	r := l.standing[len(l.standing)-1]
	l.count.Revert(r.steps...)
	l.standing = l.standing[:len(l.standing)-1]
	switch r.Kind {
	case Vote, Stack:
		l.entries = l.entries[:len(l.entries)-1]
	case Correct:
		l.entries[r.Entry-1].Piles = r.Was
	}
}

// must stops the program if steps fail in the very state in which they were
// admitted. Showing a count that differs from its record would be worse.
func must(err error) {
	if err != nil {
		panic("sessions: an admitted event no longer applies: " + err.Error())
	}
}
