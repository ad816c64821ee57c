package sessions

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

const extension = ".session.jsonl"

// Options are the choices made when a session is opened. All are optional.
type Options struct {
	Strategy string           // default: the election's; a resumed session keeps its own
	Clerk    string           // default on resuming: the last clerk
	Practice *Practice        // marks a new session as practice
	Clock    func() time.Time // default: time.Now
	// Room opens the session for many tables. Package room runs it.
	Room bool
	// FullBundles keeps bundles from shrinking near the verdict, which would show tables how close it is.
	FullBundles bool
	// CopyDelay slows each write of a second copy, to try a count with a slow stick.
	CopyDelay time.Duration
}

// PathFor returns the usual session file of an election file: NAME.session.jsonl
// beside NAME.toml.
func PathFor(electionPath string) string {
	return strings.TrimSuffix(electionPath, filepath.Ext(electionPath)) + extension
}

// IsSession reports whether the file is meant as a session file, by its name or
// its first bytes.
func IsSession(path string) bool {
	if strings.EqualFold(filepath.Ext(path), ".jsonl") {
		return true
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // looking into a pipe would use up its contents
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(byteOrderMark+magic))
	_, err = io.ReadFull(file, start)
	return err == nil && looksLikeSession(start)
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
	return withJournal(path, os.O_CREATE, func(j *journal, r *reader) (*Session, error) {
		if r.log == nil {
			if err := prepare(); err != nil {
				return nil, err
			}
			if err := fresh.begin(j, r, header); err != nil {
				return nil, err
			}
			return fresh, fresh.ready(opts)
		}
		if err := sameCount(r.log.header, Header{Election: e, Practice: opts.Practice}); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return resume(j, r, opts)
	})
}

// Resume goes on with the count in the session file at path. A torn last line is
// moved to a file beside it, with a notice. Other damage is a [*DamageError], and
// leaves the file alone. No line is added to the file until the next event.
func Resume(path string, opts Options) (*Session, error) {
	return withJournal(path, 0, func(j *journal, r *reader) (*Session, error) {
		if err := r.needHeader(); err != nil {
			return nil, err
		}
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
	var err error
	if err = header.checkText(); err != nil {
		return nil, nil, err
	}
	if s.Log, err = newLog(header, 0); err != nil {
		return nil, nil, err
	}
	stated := encodeHeader(header, opts.Room || s.now().bundled)
	s.version = stated.Version
	if err = s.startStrategy(header.Strategy); err != nil {
		return nil, nil, err
	}
	line, hash, err := chain("", stated)
	if len(line) > maxHeaderLine {
		err = fmt.Errorf("the election takes more than the limit of %d MB to write down; merge batches", maxHeaderLine>>20)
	}
	if err != nil {
		return nil, nil, err
	}
	s.seal = hash
	return s, line, nil
}

func (o Options) clock() func() time.Time {
	if o.Clock == nil {
		return time.Now
	}
	return o.Clock
}

// withJournal locks and reads the file, and releases it again if use fails.
func withJournal(path string, flags int, use func(*journal, *reader) (*Session, error)) (*Session, error) {
	j, err := openJournal(path, flags)
	if err != nil {
		return nil, err
	}
	r := &reader{path: path, onHeader: func(l *Log) error {
		if err := l.startStrategy(l.header.Strategy); err != nil {
			return fmt.Errorf("%s: line 1: %w", path, err)
		}
		return nil
	}}
	var s *Session
	if err = r.read(j.file); err == nil {
		s, err = use(j, r)
	}
	if err != nil {
		return nil, errors.Join(err, j.close())
	}
	return s, nil
}

// begin writes the header to a file that has none.
func (s *Session) begin(j *journal, r *reader, header []byte) error {
	if err := s.attach(j, r); err != nil {
		return err
	}
	defer syncFolder(j.path)
	return j.append(header)
}

func (s *Session) attach(j *journal, r *reader) error {
	s.journal = j
	keptIn, err := j.repair(r)
	if keptIn != "" {
		s.notices = append(s.notices, fmt.Sprintf(
			"Line %d of %s was cut short, so it does not count; its bytes are kept in %s. Check the last entry against the ballots.",
			r.lines+1, filepath.Base(j.path), filepath.Base(keptIn)))
	}
	return err
}

func resume(j *journal, r *reader, opts Options) (*Session, error) {
	s := &Session{Log: r.log, clock: opts.clock(), resumed: true, resuming: true}
	defer func() { s.resuming = false }()
	if opts.Strategy != "" && opts.Strategy != s.header.Strategy {
		return nil, fmt.Errorf("%s: this count began with the strategy %s, and keeps it; resume without asking for %s", j.path, s.header.Strategy, opts.Strategy)
	}
	clerk, err := cleanText("the clerk's name", opts.Clerk)
	if err == nil {
		err = s.attach(j, r)
	}
	if notice := s.upgradeNotice(); notice != "" {
		s.notices = append(s.notices, notice)
	}
	if err == nil {
		err = s.upgrade(leastFormat(s.header.Election, opts.Room || s.now().bundled))
	}
	if err == nil && s.version >= Reopen.format() {
		_, err = s.commit(Event{Kind: Reopen})
	}
	if err == nil && clerk != "" && clerk != s.now().desk.clerk {
		_, err = s.commit(Event{Kind: SignIn, Clerk: clerk})
	}
	if err == nil {
		err = s.ready(opts)
	}
	return s, err
}

// ready gives a single desk its first bundle, where there are bundles, or opens the room.
func (s *Session) ready(opts Options) (err error) {
	s.fullBundles, s.copyDelay = opts.FullBundles, opts.CopyDelay
	if s.supervised = opts.Room; !s.supervised {
		if notice := s.leftAtTables(); notice != "" {
			s.notices = append(s.notices, notice)
		}
		return s.supplyDesk()
	}
	if !s.now().room {
		_, err = s.commit(Event{Kind: OpenRoom})
	}
	for b := s.inHand(""); b != nil && err == nil; b = s.inHand("") {
		if b.Opened > 0 && b.Second == nil {
			s.notices = append(s.notices, fmt.Sprintf("The desk had not finished bundle %d. Put its unopened ballots back in their box.", b.Number))
		}
		_, err = s.commit(Event{Kind: Return, Bundle: b.Number, Reason: "the desk's count went on in a room"})
	}
	return err
}

// Supervised reports whether the session was opened with [Options.Room].
func (s *Session) Supervised() bool { return s.supervised }
