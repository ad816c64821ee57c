package journal

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// openLocked opens a session file for writing, locked until it is closed. It shares
// the file with readers only, which keeps out release e6ac2b9, and fails if that
// has the file already.
func openLocked(path string, flags int) (*os.File, error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	disposition := uint32(windows.OPEN_EXISTING)
	if flags&os.O_CREATE != 0 {
		disposition = windows.OPEN_ALWAYS
	}
	handle, err := windows.CreateFile(name, windows.GENERIC_READ|windows.GENERIC_WRITE,
		windows.FILE_SHARE_READ, nil, disposition, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if err != nil {
		return nil, asLocked(err)
	}
	file := os.NewFile(uintptr(handle), path)
	err = windows.LockFileEx(handle, windows.LOCKFILE_EXCLUSIVE_LOCK|windows.LOCKFILE_FAIL_IMMEDIATELY,
		0, 1, 0, &windows.Overlapped{Offset: lockOffset % (1 << 32), OffsetHigh: lockOffset >> 32})
	if err != nil {
		return nil, errors.Join(lockError{asLocked(err)}, file.Close())
	}
	return file, nil
}

// asLocked turns the system's words for a file that is taken into errLocked.
func asLocked(err error) error {
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return errLocked
	}
	return err
}
