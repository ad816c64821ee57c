package sessions

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A journal is a session file that is open for counting, and locked.
type journal struct {
	path  string
	file  storage
	size  int64 // of what has been synced
	lines int   // in that
}

func (j *journal) extent() extent { return extent{j.size, j.lines} }

// storage is the part of *os.File that a journal uses. Tests supply one that fails.
type storage interface {
	io.ReadCloser
	io.ReaderAt
	io.WriterAt
	Sync() error
	Truncate(size int64) error
	Stat() (fs.FileInfo, error)
}

// openJournal opens and locks the file. With os.O_CREATE among the flags, a
// missing file is made empty.
func openJournal(path string, flags int) (*journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: is not an ordinary file, so it cannot keep a count; choose a file name", path)
	}
	file, err := openLocked(path, flags)
	switch {
	case errors.Is(err, errLocked):
		return nil, fmt.Errorf("%s: another clerk is counting in this file; close that count first, or watch it with: ballotroom replay --follow", path)
	case errors.As(err, new(lockError)):
		return nil, fileError(path, "cannot be locked", err)
	case err != nil:
		return nil, fileError(path, "cannot be opened for writing", err)
	}
	return &journal{path: path, file: file}, nil
}

// append returns once the bytes, which end one line, are on disk. If that fails, it removes whatever
// part got there, so that a vote shown as not recorded does not surface later.
func (j *journal) append(data []byte) error {
	if err := j.checkUndisturbed(); err != nil {
		return err
	}
	_, err := j.file.WriteAt(data, j.size)
	if err == nil {
		err = j.file.Sync()
	}
	if err != nil {
		err = fileError(j.path, "cannot be written", err)
		if j.truncate() != nil {
			err = fmt.Errorf("%w; when you resume, check whether this entry is there", err)
		}
		return err
	}
	j.size, j.lines = j.size+int64(len(data)), j.lines+1
	return nil
}

// checkUndisturbed notices a file that was deleted, or saved over by an editor.
// Writes to it would succeed, and be lost.
func (j *journal) checkUndisturbed() error {
	held, err := j.file.Stat()
	if err != nil {
		return fileError(j.path, "cannot be reached", err)
	}
	if named, err := os.Stat(j.path); err != nil || !os.SameFile(held, named) || held.Size() != j.size {
		return fmt.Errorf("%s: was moved, deleted or changed by another program; put it back, then resume", j.path)
	}
	return nil
}

func (j *journal) truncate() error {
	if err := j.file.Truncate(j.size); err != nil {
		return err
	}
	return j.file.Sync()
}

// repair readies the end of the file for appending, and returns the name of the
// file that keeps a torn line, if there was one.
func (j *journal) repair(r *reader) (keptIn string, err error) {
	j.size, j.lines = r.offset, r.lines
	if r.torn != nil {
		if keptIn, err = keepAside(j.path, r.torn); err != nil {
			return "", fileError(j.path, "has a torn last line that cannot be kept aside", err)
		}
	}
	if info, err := j.file.Stat(); err != nil || info.Size() != j.size {
		if err := j.truncate(); err != nil {
			return "", fileError(j.path, "has a torn last line that cannot be removed", err)
		}
	}
	if r.unended {
		j.lines--
		err = j.append([]byte("\n"))
	}
	return keptIn, err
}

// keepAside saves data in a new file beside path, and returns its name.
func keepAside(path string, data []byte) (string, error) {
	name := path + ".torn"
	for n := 2; ; n++ {
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if errors.Is(err, fs.ErrExist) {
			name = fmt.Sprintf("%s.torn-%d", path, n)
			continue
		}
		if err != nil {
			return "", err
		}
		_, err = file.Write(data)
		err = errors.Join(err, file.Sync(), file.Close())
		syncFolder(name)
		return name, err
	}
}

// syncFolder makes a new file's name durable. Windows and some network drives
// cannot sync a folder, and a count must still be possible there.
func syncFolder(path string) {
	if folder, err := openFolder(filepath.Dir(path)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// openFolder is a variable so that tests can see a folder being synced.
var openFolder = func(path string) (storage, error) { return os.Open(path) }

// close also releases the lock.
func (j *journal) close() error { return j.file.Close() }
