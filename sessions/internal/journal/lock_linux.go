package journal

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock takes both kinds of lock, since on a local disk Linux keeps them apart.
func lock(file *os.File) error {
	if err := lockWhole(file); err != nil {
		return err
	}
	if lockByte(file) != errLocked {
		return nil // where bytes cannot be locked, no other count can lock one either
	}
	// The byte is held by another count or, on an SMB share, by our own flock. There
	// the two kinds are one, so the byte alone keeps everyone out.
	if err := unix.Flock(int(file.Fd()), unix.LOCK_UN); err != nil {
		return err
	}
	return lockByte(file)
}

// lockByte takes a lock that belongs to the descriptor. An ordinary fcntl(2) lock
// would end as soon as an observer in this process closed the file.
func lockByte(file *os.File) error {
	return asLocked(unix.FcntlFlock(file.Fd(), unix.F_OFD_SETLK, &unix.Flock_t{Type: unix.F_WRLCK, Start: lockOffset, Len: 1}))
}
