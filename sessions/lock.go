package sessions

import "errors"

// A count locks the session file itself, through the descriptor that writes it. So
// the lock holds under all the file's names, ends with the process, and leaves
// nothing behind; and an SMB share, where a lock shuts out every other descriptor,
// still takes the writes.
//
// Every system locks the byte at lockOffset. That is far past the end of any
// session, because Windows lets nobody else read a locked byte. Each system's
// openLocked also keeps out the first release, which locked in other ways.
const lockOffset = 1 << 62

// errLocked says that another count has the file.
var errLocked = errors.New("the file is locked")

// A lockError is a failure to lock a file that could be opened.
type lockError struct{ error }

func (e lockError) Unwrap() error { return e.error }
