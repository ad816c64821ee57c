// Package state is the state machine of a count: the checks on each event, bundles, second counts
// and undo. It does no I/O and reads no clock.
//
// A live event goes through [Machine.Complete] and [Machine.Admit], which change nothing. The
// caller stores the record, and then calls [Machine.Apply]. A stored event goes through
// [Machine.Reapply]. kind.go has the table of events, and mode.go all that depends on whether
// ballots come in bundles.
package state

import (
	"cmp"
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

// A Machine is the events of a session and the state that they lead to. The methods that only read
// it are documented on the type Log of package sessions.
type Machine struct {
	// Supervised is set while a room runs the count. Events that name no table are then the
	// supervisor's, who is handed no bundles.
	Supervised bool
	// FullBundles keeps bundles from shrinking near the verdict.
	FullBundles bool
	// Version is the session format that the count has reached, whose rules apply to the next event.
	Version int

	header  Header
	batches map[string]int // by name, exact and folded
	count   *core.Count
	pickers *pickerCache // nil where no next ballot is wanted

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
	tables  map[string]*tableState
	asides  map[string]*aside // by table
	work    map[string]Work   // by table

	sameClerk   numberSet // the bundles that are [Bundle.SameClerk]
	provisional numberSet // see [Bundle.provisional]
	trail       paperTrail

	drawnAs map[int]int // by draw, the bundle that it was last handed out as
	feed    feed        // a cache; see [Machine.tested]

	draft                      draft // of the event being admitted; reusing it saves an allocation for each line of a file
	supposing, supposedVerdict bool  // see [Machine.Reapply]
}

// New returns a count with no events, in the given version of the session format.
func New(h Header, version int) (*Machine, error) {
	err := cmp.Or(checkText("the clerk's name", h.Clerk), checkText("the strategy", h.Strategy))
	if err == nil && h.Practice != nil {
		err = checkText("the demo's name", h.Practice.Demo)
	}
	if err != nil {
		return nil, err
	}
	count, err := core.NewCount(h.Election)
	if err != nil {
		return nil, err
	}
	m := &Machine{
		header: h, Version: version, count: count, batches: make(map[string]int, 2*len(h.Election.Batches)), latest: map[core.Marking]*Record{},
		tables: map[string]*tableState{}, asides: map[string]*aside{}, work: map[string]Work{},
		trail: paperTrail{drawn: map[string]int{}, begun: map[int]int{}}, drawnAs: map[int]int{},
	}
	for i, b := range h.Election.Batches {
		m.nameBatch(b.Name, i)
	}
	return m, nil
}

func (m *Machine) nameBatch(name string, index int) {
	m.batches[core.Fold(name)], m.batches[name] = index, index
}

func (m *Machine) Header() Header      { return m.header }
func (m *Machine) Count() *core.Count  { return m.count }
func (m *Machine) Records() []*Record  { return m.records }
func (m *Machine) Standing() []*Record { return m.now().mode().standing(m) }
func (m *Machine) Entries() []Entry    { return m.entries }
func (m *Machine) FullCount() bool     { return m.now().full }
func (m *Machine) Position() int       { return m.position }

func (m *Machine) Begun() bool {
	return slices.ContainsFunc(m.records, func(r *Record) bool { return !r.has(automatic) })
}

func (m *Machine) FindBatch(name string) (int, bool) {
	i, ok := m.batches[name]
	if !ok {
		i, ok = m.batches[core.Fold(name)]
	}
	return i, ok
}

func (m *Machine) now() sharedState { return m.stateAt(m.position) }

func (m *Machine) stateAt(position int) sharedState {
	if position == 0 {
		return sharedState{desk: newStation(m.header.Clerk), bundled: startsBundled(m.header.Election)}
	}
	return m.records[position-1].after
}

func (m *Machine) tipAt(position int) *Record {
	if position == 0 {
		return nil
	}
	return m.records[position-1].tip()
}

// Apply appends the record that was last admitted, and gives it effect.
func (m *Machine) Apply(r *Record) {
	if r.Kind == Upgrade {
		m.Version = int(r.version)
	}
	if r.AsEntry != 0 {
		r.edit.stack.Time = r.Time
	}
	if r.Kind == Vote && r.edit == nil {
		v := r.Piles[0].Marking()
		if like := m.latest[v]; like != nil && like.after == r.after && slices.Equal(like.steps, r.steps) {
			r.Piles, r.effect = like.Piles, like.effect
		}
		m.latest[v] = r
	}
	m.records = appendDoubling(m.records, r)
	m.Seek(len(m.records))
	m.trail.note(r)
}

// Seek moves to the moment after the given number of events. It takes time in
// proportion to the events that stand at one of the two moments but not the other.
func (m *Machine) Seek(position int) {
	shared := m.tipAt(position)
	ahead := make([]*Record, 0, 4)
	for ; !stands(shared, m.path); shared = shared.parent {
		ahead = append(ahead, shared)
	}
	for len(m.path) > depth(shared) {
		m.pop()
	}
	for _, r := range slices.Backward(ahead) {
		m.push(r)
	}
	m.position, m.status = position, nil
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

func (m *Machine) push(r *Record) {
	m.path = appendDoubling(m.path, r)
	must(m.count.Apply(r.steps...))
	switch {
	case r.has(makesEntry):
		m.setEntry(r.Entry, r.entry())
	case r.Kind == Add:
		m.nameBatch(r.Batch, len(m.count.Election().Batches))
		must(m.count.AddBatch(*r.Added))
	}
	if r.edit != nil {
		m.apply(r.edit)
	}
}

func (m *Machine) pop() {
	r := m.path[len(m.path)-1]
	if r.edit != nil {
		m.apply(r.edit.inverse())
	}
	switch {
	case r.has(makesEntry):
		m.setEntry(r.Entry, Entry{})
	case r.Kind == Add:
		m.count.RevertBatch()
		delete(m.batches, r.Batch)
		delete(m.batches, core.Fold(r.Batch))
	}
	m.count.Revert(r.steps...)
	m.path = m.path[:len(m.path)-1]
}

// must stops the program if steps fail in the very state in which they were
// admitted. Showing a count that differs from its record would be worse.
func must(err error) {
	if err != nil {
		panic("sessions: an admitted event no longer applies: " + err.Error())
	}
}
