package room

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
)

// ErrClosed is the error of a room that has been closed.
var ErrClosed = errors.New("the room is closed")

// Tables hear of each other's votes once a second, a few at each tick, since drawing
// every screen at every vote would slow the answer to a key.
const (
	tick           = 50 * time.Millisecond
	ticksPerSecond = int(time.Second / tick)
)

// Options are the choices made when a room is opened. All are optional.
type Options struct {
	Clock func() time.Time // for codes and paces; default: time.Now
	// Secret keys the digests that the session file keeps of the tables' public keys. Without one,
	// whoever has a table's public key can recognise its digest. A table is remembered across a
	// restart only under the same secret.
	Secret []byte
}

// A Room is a session with its tables. Its own Snapshot, Ledger and Record are the supervisor's.
type Room struct {
	calls    chan func()
	closing  func()
	done     chan struct{}
	err      error // why the room ended; set before done is closed
	changed  signal
	keySalt  string
	secret   []byte
	clock    func() time.Time
	overview lastValue[Overview]

	// Only the room's goroutine uses the rest.
	session *sessions.Session
	waiting []*Table          // in order of arrival
	seated  map[string]*Table // by name
	paces   map[string]*pace  // by name
	changes int               // counts all that a screen might show
	joined  int
	public  publisher
}

// Open starts a room on a session that was opened with [sessions.Options.Room]. The
// session must not be used again until the room is closed.
func Open(s *sessions.Session, opts Options) (*Room, error) {
	if !s.Supervised() {
		return nil, errors.New("the session was opened for a single desk; open it with Options.Room")
	}
	stop := make(chan struct{})
	r := &Room{
		calls: make(chan func()), closing: sync.OnceFunc(func() { close(stop) }), done: make(chan struct{}), changed: newSignal(),
		keySalt: s.Header().Started.UTC().Format(time.RFC3339Nano), secret: opts.Secret, clock: opts.Clock,
		session: s, seated: map[string]*Table{}, paces: map[string]*pace{},
	}
	if r.clock == nil {
		r.clock = time.Now
	}
	r.public.start(s)
	r.overview.set(r.survey())
	go r.run(stop)
	return r, nil
}

func (r *Room) run(stop <-chan struct{}) {
	ticker := time.NewTicker(tick)
	defer func() {
		r.err = ErrClosed
		// After a panic the count may differ from its file, so it must not go on.
		if cause := recover(); cause != nil {
			r.err = &sessions.NotRecordedError{Cause: fmt.Errorf("the count stopped on a fault in the program (%v); resume it", cause)}
		}
		ticker.Stop()
		for _, t := range r.waiting {
			t.end(r.err)
		}
		for _, t := range r.seated {
			t.end(r.err)
		}
		close(r.done)
	}()
	for ticks := 0; ; {
		select {
		case call := <-r.calls:
			call()
		case <-ticker.C:
			ticks++
			r.expireCodes()
			for _, t := range r.seated {
				if t.seen != r.changes && t.turn == ticks%ticksPerSecond {
					t.changed.raise()
				}
			}
		case <-stop:
			return
		}
	}
}

// do runs f in the room's goroutine. It fails only if the room has ended.
func (r *Room) do(f func()) error {
	finished := make(chan struct{})
	select {
	case r.calls <- func() { f(); close(finished) }:
	case <-r.done:
		return r.err
	}
	select {
	case <-finished:
		return nil
	case <-r.done:
	}
	select {
	case <-finished: // the room ended just after f, whose work stands
		return nil
	default:
		return r.err
	}
}

// ask is do for a function with a result.
func ask[T any](r *Room, f func() (T, error)) (result T, err error) {
	if ended := r.do(func() { result, err = f() }); ended != nil {
		var none T
		return none, ended
	}
	return result, err
}

// Close ends the room and sends every table away. Their bundles stay theirs, for when
// the room opens again. It returns an error if the count had stopped on a fault.
func (r *Room) Close() error {
	r.closing()
	if <-r.done; !errors.Is(r.err, ErrClosed) {
		return r.err
	}
	return nil
}

// Done is closed when the room has ended.
func (r *Room) Done() <-chan struct{} { return r.done }

// Changed signals that something has happened which the supervisor should see at once:
// a table has come or gone or found a box empty, or a verdict has changed. Votes do not raise it.
func (r *Room) Changed() <-chan struct{} { return r.changed }

// Snapshot returns the count as the supervisor sees it.
func (r *Room) Snapshot() sessions.Snapshot { return r.Overview().Snapshot }

// Ledger returns every batch, entry and bundle. It is empty once the room has ended.
func (r *Room) Ledger() (ledger sessions.Ledger) {
	_ = r.do(func() { ledger = r.session.Ledger() })
	return ledger
}

// Picker returns the strategy as it stands, for the caller to keep.
func (r *Room) Picker() (*strategy.Picker, error) {
	return ask(r, func() (*strategy.Picker, error) { return r.session.Picker("") })
}

// CopyTo keeps a second copy of the session file; see [sessions.Session.CopyTo].
func (r *Room) CopyTo(path string) (*sessions.Copy, error) {
	return ask(r, func() (*sessions.Copy, error) { return r.session.CopyTo(path) })
}

// Record records one of the supervisor's actions.
func (r *Room) Record(e sessions.Event) (*sessions.Record, error) {
	if e.Table = ""; e.Kind == sessions.Admit {
		return nil, errors.New("a table is admitted by its code")
	}
	return ask(r, func() (*sessions.Record, error) { return r.record(e) })
}

// record is the room's one way to the session. It tells whoever must know at once.
func (r *Room) record(e sessions.Event) (*sessions.Record, error) {
	record, err := r.session.Record(e)
	if errors.Is(err, sessions.ErrNotRecorded) {
		r.tellEveryone()
	}
	if err != nil {
		return nil, err
	}
	r.changes++
	r.paceOf(record.Table).note(record, r.clock())
	newVerdict := r.public.note(r.session.Log, record)
	if t := r.seated[record.Name]; t != nil && record.Kind == sessions.Remove {
		r.dismiss(t, ErrRemoved)
	}
	if newVerdict || record.Table == "" && record.Kind != sessions.Admit {
		r.tellEveryone()
	} else if record.Kind == sessions.Empty {
		r.changed.raise()
	}
	return record, nil
}

func (r *Room) tellEveryone() {
	r.changed.raise()
	for _, t := range r.seated {
		t.changed.raise()
	}
}

// A signal has one slot, so raising it never waits, and a slow listener misses nothing.
type signal chan struct{}

func newSignal() signal { return make(signal, 1) }

func (s signal) raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// A lastValue keeps what was last read from the room, to show after it has ended.
type lastValue[T any] struct {
	mu    sync.Mutex
	value T
}

func (l *lastValue[T]) set(value T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.value = value
}

func (l *lastValue[T]) get() T {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.value
}
