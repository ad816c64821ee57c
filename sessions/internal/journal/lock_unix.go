//go:build unix

package journal

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// openLocked opens a session file for writing, locked until it is closed.
func openLocked(path string, flags int) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|flags, 0o644)
	if err != nil {
		return nil, err
	}
	if err := lock(file); err != nil {
		return nil, errors.Join(lockError{err}, file.Close())
	}
	return file, nil
}

// lockWhole takes the flock(2) lock, which is the one that release e6ac2b9 takes.
func lockWhole(file *os.File) error {
	return asLocked(unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB))
}

// asLocked turns the system's words for a lock that is taken into errLocked.
func asLocked(err error) error {
	if errors.Is(err, unix.EWOULDBLOCK) || errors.Is(err, unix.EACCES) {
		return errLocked
	}
	return err
}
