package sessions

import (
	"errors"
	"time"

	"github.com/ballotroom/ballotroom/sessions/internal/journal"
)

// A Copy keeps a byte-for-byte copy of a session file, such as on a stick or a share. No event ever
// waits for it. Any goroutine may call its methods.
type Copy struct{ copy *journal.Copy }

// CopyTo keeps a second copy of the session file at path from now on, in place of any earlier
// one. A folder, or a path that ends in a separator, gets a file with the session file's name.
// CopyTo returns at once; see [Copy.Check].
func (s *Session) CopyTo(path string) (*Copy, error) {
	switch {
	case path == "":
		return nil, errors.New("the copy needs the name of a file or folder")
	case s.journal == nil:
		return nil, errors.New("this count is kept in no file, so there is nothing to copy")
	case s.failure != nil:
		return nil, s.failure
	}
	s.copy = &Copy{s.journal.CopyTo(path, s.copyDelay)}
	return s.copy, nil
}

// Check waits, for at most the patience, until the file has first been opened. It returns
// [ErrCopyRefused] if the file holds anything but the beginning of this count.
func (c *Copy) Check(patience time.Duration) error { return c.copy.Check(patience) }

// Status returns how far the copy has got.
func (c *Copy) Status() CopyStatus { return CopyStatus(c.copy.Status()) }
