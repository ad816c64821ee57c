// Package journal keeps a file of hash-chained lines safe on disk. It locks the file, appends and
// syncs each line, tells a torn last line from damage, and keeps a second copy. It knows nothing
// of what the lines mean.
package journal

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A Journal is a file that is open for appending, and locked.
type Journal struct {
	Path string
	File Storage

	synced extent
	copy   *Copy // nil if no second copy is kept
}

// Storage is the part of *os.File that a journal uses. Tests supply one that fails.
type Storage interface {
	io.ReadCloser
	io.ReaderAt
	io.WriterAt
	Sync() error
	Truncate(size int64) error
	Stat() (fs.FileInfo, error)
}

// An extent is the length of a file's beginning, up to the end of a line.
type extent struct {
	bytes int64
	lines int
}

// Open opens and locks the file. With os.O_CREATE among the flags, a missing file is made empty.
// Read the file with a [Reader] and call [Journal.Repair] before appending.
func Open(path string, flags int) (*Journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: is not an ordinary file, so it cannot keep a count; choose a file name", path)
	}
	file, err := openLocked(path, flags)
	switch {
	case errors.Is(err, errLocked):
		return nil, fmt.Errorf("%s: another clerk is counting in this file; close that count first, or watch it with: ballotroom replay --follow", path)
	case errors.As(err, new(lockError)):
		return nil, FileError(path, "cannot be locked", err)
	case err != nil:
		return nil, FileError(path, "cannot be opened for writing", err)
	}
	return &Journal{Path: path, File: file}, nil
}

// Append returns once the bytes, which end one line, are on disk. If that fails, Append removes whatever
// part got there, so that a vote shown as not recorded does not surface later.
func (j *Journal) Append(data []byte) error {
	if err := j.CheckUndisturbed(); err != nil {
		return err
	}
	_, err := j.File.WriteAt(data, j.synced.bytes)
	if err == nil {
		err = j.File.Sync()
	}
	if err != nil {
		err = FileError(j.Path, "cannot be written", err)
		if j.truncate() != nil {
			err = fmt.Errorf("%w; when you resume, check whether this entry is there", err)
		}
		return err
	}
	if j.synced = (extent{j.synced.bytes + int64(len(data)), j.synced.lines + 1}); j.synced.lines == 1 {
		syncFolder(j.Path)
	}
	if j.copy != nil {
		j.copy.advance(j.synced)
	}
	return nil
}

// CheckUndisturbed notices a file that was deleted, or saved over by an editor.
// Writes to such a file would succeed, and be lost.
func (j *Journal) CheckUndisturbed() error {
	held, err := j.File.Stat()
	if err != nil {
		return FileError(j.Path, "cannot be reached", err)
	}
	if named, err := os.Stat(j.Path); err != nil || !os.SameFile(held, named) || held.Size() != j.synced.bytes {
		return fmt.Errorf("%s: was moved, deleted or changed by another program; put it back, then resume", j.Path)
	}
	return nil
}

func (j *Journal) truncate() error {
	if err := j.File.Truncate(j.synced.bytes); err != nil {
		return err
	}
	return j.File.Sync()
}

// Repair readies the end of the file for appending, once r has read all of it. Repair returns
// the name of the file that keeps a torn line, if there was one.
func (j *Journal) Repair(r *Reader) (keptIn string, err error) {
	j.synced = extent{r.Offset, r.Lines}
	if r.Torn != nil {
		if keptIn, err = keepAside(j.Path, r.Torn); err != nil {
			return "", FileError(j.Path, "has a torn last line that cannot be kept aside", err)
		}
	}
	if info, err := j.File.Stat(); err != nil || info.Size() != j.synced.bytes {
		if err := j.truncate(); err != nil {
			return "", FileError(j.Path, "has a torn last line that cannot be removed", err)
		}
	}
	if r.unended {
		j.synced.lines--
		err = j.Append([]byte("\n"))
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
var openFolder = func(path string) (Storage, error) { return os.Open(path) }

// Close releases the lock. A second copy is first given a few seconds to catch up or, with
// discardCopy, is removed if this journal made it.
func (j *Journal) Close(discardCopy bool) error {
	if j.copy != nil {
		j.copy.finish(discardCopy)
	}
	return j.File.Close()
}
