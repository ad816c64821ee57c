package journal

import "errors"

// A count locks the session file itself, through the descriptor that writes it. So
// the lock holds under all the file's names, ends with the process, and leaves
// nothing behind; and an SMB share, where a lock shuts out every other descriptor,
// still takes the writes. Each system's openLocked also keeps out release e6ac2b9,
// which locked in other ways.

// errLocked says that another count has the file.
var errLocked = errors.New("the file is locked")

// A lockError is a failure to lock a file that could be opened.
type lockError struct{ error }

func (e lockError) Unwrap() error { return e.error }
