package sessions

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/sample"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions/internal/format"
	"github.com/ballotroom/ballotroom/sessions/internal/journal"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// Options are the choices made when a session is opened. All are optional.
type Options struct {
	Strategy string           // default: the election's; a resumed session keeps its own
	Clerk    string           // default on resuming: the last clerk
	Practice *Practice        // marks a new session as practice
	Clock    func() time.Time // default: time.Now
	// Seed fixes the draws of an election that has a risk. A count that has another seed is refused.
	// A practice count that is given none takes its own.
	Seed string
	// Room opens the session for many tables. Package room runs it.
	Room bool
	// FullBundles keeps bundles from shrinking near the verdict, which would show tables how close it is.
	FullBundles bool
	// CopyDelay slows each write of a second copy, to try a count with a slow stick.
	CopyDelay time.Duration
}

// InMemory starts a session that writes no file.
func InMemory(e *core.Election, opts Options) (*Session, error) {
	s, _, err := newSession(e, opts)
	if err != nil {
		return nil, err
	}
	return s, s.ready(opts)
}

// Start counts the election in the session file at path. A file that exists is
// never overwritten: it is resumed if it holds the same election, and refused, with
// what changed, if it does not.
func Start(path string, e *core.Election, opts Options) (*Session, error) {
	var fresh *Session
	var header []byte
	prepare := sync.OnceValue(func() (err error) {
		fresh, header, err = newSession(e, opts)
		return err
	})
	check := e.Validate
	if _, err := os.Stat(path); err != nil {
		check = prepare // so that no file is made for a count that cannot begin
	}
	if err := check(); err != nil {
		return nil, err
	}
	return withJournal(path, os.O_CREATE, func(j *journal.Journal, r *reader) (*Session, error) {
		if r.log == nil {
			if err := prepare(); err != nil {
				return nil, err
			}
			if err := fresh.attach(j, r); err != nil {
				return nil, err
			}
			if err := j.Append(header); err != nil {
				return nil, err
			}
			return fresh, fresh.ready(opts)
		}
		if err := format.SameCount(r.log.Header(), Header{Election: e, Practice: opts.Practice}); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return resume(j, r, opts)
	})
}

// Resume goes on with the count in the session file at path. A torn last line is
// moved to a file beside it, with a notice. Other damage is a [*DamageError], and
// leaves the file alone. No line is added to the file until the next event.
func Resume(path string, opts Options) (*Session, error) {
	return withJournal(path, 0, func(j *journal.Journal, r *reader) (*Session, error) {
		return resume(j, r, opts)
	})
}

// newSession returns a session with no file yet, and its first line.
func newSession(e *core.Election, opts Options) (*Session, []byte, error) {
	s := &Session{clock: opts.clock()}
	header := Header{
		Election: e, Strategy: cmp.Or(opts.Strategy, strategy.Default(e)),
		Started: s.timestamp(), Clerk: strings.TrimSpace(opts.Clerk), Practice: opts.Practice,
	}
	machine, err := state.New(header, 0)
	if err == nil {
		err = machine.StartStrategy(header.Strategy)
	}
	if err != nil {
		return nil, nil, err
	}
	object, err := format.EncodeHeader(machine, opts.Room)
	if err == nil && opts.Seed != "" { // so that no file is made for a seed that is refused
		_, err = machine.Admit(Event{Kind: Seed, Seed: opts.Seed})
	}
	if err != nil {
		return nil, nil, err
	}
	line, hash := journal.Chain("", object)
	if len(line) > journal.MaxFirstLine {
		return nil, nil, fmt.Errorf("the election takes more than the limit of %d MB to write down; merge boxes", journal.MaxFirstLine>>20)
	}
	s.Log = &Log{machine: machine, seal: hash}
	return s, line, nil
}

func (o Options) clock() func() time.Time {
	if o.Clock == nil {
		return time.Now
	}
	return o.Clock
}

// withJournal locks and reads the file, and releases it again if use fails.
func withJournal(path string, flags int, use func(*journal.Journal, *reader) (*Session, error)) (*Session, error) {
	j, err := journal.Open(path, flags)
	if err != nil {
		return nil, err
	}
	r := newReader(path)
	r.onHeader = func(m *state.Machine) error {
		if err := m.StartStrategy(m.Header().Strategy); err != nil {
			return fmt.Errorf("%s: line 1: %w", path, err)
		}
		return nil
	}
	var s *Session
	if err = r.readAll(j.File, flags&os.O_CREATE != 0); err == nil {
		s, err = use(j, r)
	}
	if err != nil {
		return nil, errors.Join(err, j.Close(false))
	}
	return s, nil
}

// attach makes the session write to a file that has been read.
func (s *Session) attach(j *journal.Journal, r *reader) error {
	s.journal = j
	keptIn, err := j.Repair(&r.Reader)
	if keptIn != "" {
		s.notices = append(s.notices, fmt.Sprintf(
			"Line %d of %s was cut short, so it does not count; its bytes are kept in %s. Check the last entry against the ballots.",
			r.Lines+1, filepath.Base(j.Path), filepath.Base(keptIn)))
	}
	return err
}

func resume(j *journal.Journal, r *reader, opts Options) (*Session, error) {
	s := &Session{Log: r.log, clock: opts.clock(), resumed: true, resuming: true}
	defer func() { s.resuming = false }()
	if own := s.Header().Strategy; opts.Strategy != "" && opts.Strategy != own {
		return nil, fmt.Errorf("%s: this count began with the strategy %s, and keeps it; resume without asking for %s", j.Path, own, opts.Strategy)
	}
	clerk, err := state.CleanText("the clerk's name", opts.Clerk)
	if err == nil {
		err = s.attach(j, r)
	}
	if err != nil {
		return nil, err
	}
	events, notices := s.machine.OnResume(clerk, opts.Room)
	for _, e := range events {
		if _, err := s.commit(e); err != nil {
			return nil, err
		}
	}
	s.notices = append(s.notices, notices...)
	return s, s.ready(opts)
}

// ready gives a single desk its first bundle, where there are bundles, or opens the room.
func (s *Session) ready(opts Options) error {
	s.machine.Supervised, s.machine.FullBundles, s.copyDelay = opts.Room, opts.FullBundles, opts.CopyDelay
	s.notices = append(s.notices, s.machine.HeldElsewhere()...)
	if err := s.seed(opts); err != nil {
		return err
	}
	return s.commitDue()
}

// seed records the seed that the session was opened with, unless the count has that seed already.
func (s *Session) seed(opts Options) error {
	seed, h := opts.Seed, s.Header()
	if seed == "" && h.Practice != nil && h.Election.Sampled() && s.Status().Sample.AwaitsSeed {
		seed = fmt.Sprintf("%0*d", sample.LeastSeedDigits, h.Practice.Seed)
	}
	if seed == "" {
		return nil
	}
	if digits, err := sample.ParseSeed(seed); err == nil && h.Election.Sampled() && digits == s.Status().Sample.Seed {
		return nil
	}
	was := s.resuming
	s.resuming = false // the dice were rolled in public, so the seed is written at once
	defer func() { s.resuming = was }()
	_, err := s.commit(Event{Kind: Seed, Seed: seed})
	return err
}
