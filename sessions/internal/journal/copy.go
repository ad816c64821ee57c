package journal

import (
	"errors"
	"sync"
	"time"
)

// ErrCopyRefused matches the error of a copy whose file must not be written over.
var ErrCopyRefused = errors.New("the copy's file is left as it is")

// A refusal is an [ErrCopyRefused] with its reason and the next step.
type refusal struct{ error }

func (refusal) Is(target error) bool { return target == ErrCopyRefused }

const (
	copyPause    = 100 * time.Millisecond // between passes, so that a busy room is copied in few writes
	copyRetry    = 500 * time.Millisecond // between attempts at a file that failed, and checks of an idle one
	copyPatience = 3 * time.Second        // for the copy to catch up when the session is closed
)

// A CopyStatus says how far a [Copy] has got.
type CopyStatus struct {
	Path     string
	Behind   int // lines
	Lag      time.Duration
	Err      error
	SameDisk bool
}

// A Copy keeps a byte-for-byte copy of a session file, such as on a stick or a share. It works
// in a goroutine of its own, for which no event ever waits, and tries again after any failure.
// Any goroutine may call its methods.
type Copy struct {
	file     copyFile // only the copy's goroutine uses it
	wake     chan struct{}
	stopping chan struct{}
	checked  chan struct{} // closed after the first attempt to open the file
	stopped  chan struct{}

	mu         sync.Mutex
	path       string
	want, have extent
	since      time.Time // when the oldest line that the copy lacks was written
	err        error
	sameDisk   bool
	discard    bool // the count was never begun, so a file that the copy made is to go
}

// CopyTo keeps a second copy at path from now on, in place of any earlier one. Each write of the
// copy takes at least the delay.
func (j *Journal) CopyTo(path string, delay time.Duration) *Copy {
	if j.copy != nil {
		close(j.copy.stopping)
	}
	j.copy = &Copy{
		file: copyFile{path: path, original: j.File, originalPath: j.Path, delay: delay},
		wake: make(chan struct{}, 1), stopping: make(chan struct{}), checked: make(chan struct{}), stopped: make(chan struct{}),
		path: path, want: j.synced, since: time.Now(),
	}
	go j.copy.run()
	return j.copy
}

// Check waits, for at most the patience, until the file has first been opened. It returns
// [ErrCopyRefused] if the file holds anything but the beginning of this count.
func (c *Copy) Check(patience time.Duration) error {
	select {
	case <-c.checked:
	case <-time.After(patience):
	}
	if err := c.Status().Err; errors.Is(err, ErrCopyRefused) {
		return err
	}
	return nil
}

// Status returns how far the copy has got.
func (c *Copy) Status() CopyStatus {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := CopyStatus{Path: c.path, Behind: max(c.want.lines-c.have.lines, 0), Err: c.err, SameDisk: c.sameDisk}
	if s.Behind > 0 {
		s.Lag = time.Since(c.since)
	}
	return s
}

// advance tells the copy that the session file has grown.
func (c *Copy) advance(to extent) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.have.lines >= c.want.lines {
		c.since = time.Now()
	}
	c.want = to
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// finish gives the copy a little time to catch up, and ends it.
func (c *Copy) finish(discard bool) {
	c.mu.Lock()
	c.discard = discard
	c.mu.Unlock()
	close(c.stopping)
	select {
	case <-c.stopped:
	case <-time.After(copyPatience): // a share that hangs must not keep the program from ending
	}
}

func (c *Copy) run() {
	defer close(c.stopped)
	checked := sync.OnceFunc(func() { close(c.checked) })
	for last := false; !last; {
		select {
		case <-c.stopping:
			last = true
		default:
		}
		wake := c.wake
		if c.pass(checked) != nil {
			wake = nil
		}
		select {
		case <-wake:
			time.Sleep(copyPause)
		case <-time.After(copyRetry):
		case <-c.stopping:
		}
	}
	c.mu.Lock()
	discard := c.discard
	c.mu.Unlock()
	c.file.close(discard)
}

// pass brings the file up to date. It calls checked once it is known whether the file may be written.
func (c *Copy) pass(checked func()) error {
	c.mu.Lock()
	want, begun := c.want, time.Now()
	c.mu.Unlock()
	note := func(err error) {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.err, c.sameDisk = err, c.file.sameDisk; c.file.have.lines >= want.lines {
			c.since = begun // whatever is still lacking was written during this pass
		}
		c.have, c.path = c.file.have, c.file.path
	}
	err := c.file.open(want)
	if err != nil || c.Status().Err == nil { // an earlier failure stands until a write succeeds
		note(err)
	}
	if checked(); err == nil {
		err = c.file.extend(want)
		note(err)
	}
	return err
}
