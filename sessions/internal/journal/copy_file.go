package journal

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

const copyChunk = 1 << 20 // bytes that are compared or written at once

// A copyFile is the file of a [Copy].
type copyFile struct {
	path         string // of the file, or of its folder until the path is resolved
	resolved     bool
	original     io.ReaderAt
	originalPath string
	delay        time.Duration // of each write

	file      *os.File // nil until it has been opened and checked, and after a failure
	have      extent
	made      bool // the file was not there before
	sameDisk  bool
	otherDisk bool // the file has been seen on another disk than the original's
}

// resolve replaces the path of a folder with that of the file in the folder, once and for all. A
// stick that is pulled takes its folder away, and no file must then be made in the folder's place.
func (f *copyFile) resolve() {
	if f.resolved {
		return
	}
	if info, err := os.Stat(f.path); err == nil && info.IsDir() || os.IsPathSeparator(f.path[len(f.path)-1]) {
		f.path, f.resolved = filepath.Join(f.path, filepath.Base(f.originalPath)), true
	}
}

// open makes sure that the file is open, is still there under its name, and holds nothing but
// the beginning of the original. Want is the extent of the original.
func (f *copyFile) open(want extent) error {
	if f.file != nil {
		held, err := f.file.Stat()
		if named, missing := os.Stat(f.file.Name()); err == nil && missing == nil && os.SameFile(held, named) && held.Size() == f.have.bytes {
			return nil
		}
		f.close(false)
	}
	f.resolve()
	name := f.path
	original, err := os.Stat(f.originalPath)
	if err != nil {
		return copyError(err)
	}
	folder, err := os.Stat(filepath.Dir(name))
	if err != nil {
		return copyError(err)
	}
	if f.sameDisk = onSameDisk(original, folder); f.sameDisk && f.otherDisk {
		return errors.New("its disk is gone") // and has left behind the folder that it was mounted on
	}
	f.otherDisk = !f.sameDisk
	switch info, err := os.Stat(name); {
	case err != nil:
		f.made = true
	case os.SameFile(info, original):
		return refusal{fmt.Errorf("%s is the session file itself, so it is left as it is; give the copy another name", name)}
	case !info.Mode().IsRegular():
		return refusal{fmt.Errorf("%s is not an ordinary file, so it is left as it is; give the copy another name", name)}
	}
	file, err := openLocked(name, os.O_CREATE)
	switch {
	case errors.Is(err, errLocked):
		return refusal{fmt.Errorf("%s is in use by another count, so it is left as it is; give the copy another name", name)}
	case err != nil:
		return copyError(err)
	}
	have, err := f.compare(file, want)
	if err == nil {
		err = copyError(file.Truncate(have.bytes))
	}
	if err != nil {
		return errors.Join(err, file.Close())
	}
	syncFolder(name)
	f.file, f.have = file, have
	return nil
}

// compare returns the longest prefix of the original that the file holds. Each later byte of the
// file must equal the original's or be NUL, which is what an interrupted write leaves.
func (f *copyFile) compare(file *os.File, want extent) (have extent, _ error) {
	theirs, ours, whole := make([]byte, copyChunk), make([]byte, copyChunk), true
	for at := int64(0); ; at += copyChunk {
		n, err := file.ReadAt(theirs, at)
		if err != nil && err != io.EOF {
			return have, copyError(err)
		}
		shared := ours[:min(int64(n), max(want.bytes-at, 0))]
		if _, err := f.original.ReadAt(shared, at); err != nil {
			return have, copyError(err)
		}
		for i, b := range theirs[:n] {
			switch same := i < len(shared) && b == shared[i]; {
			case same && whole:
				if have.bytes++; b == '\n' {
					have.lines++
				}
			case same, b == 0:
				whole = false
			case i >= len(shared):
				return have, refusal{fmt.Errorf("%s is ahead of the session file, so it is left as it is; resume the count from it, or give the copy another name", file.Name())}
			case have.lines == 0:
				return have, refusal{fmt.Errorf("%s is not a copy of this count, so it is left as it is; give the copy another name", file.Name())}
			default:
				return have, refusal{fmt.Errorf("%s differs from the session file at line %d, so it is left as it is; the count may have gone on from it", file.Name(), have.lines+1)}
			}
		}
		if n < copyChunk {
			return have, nil
		}
	}
}

// extend appends what the open file lacks.
func (f *copyFile) extend(want extent) error {
	for f.have.bytes < want.bytes {
		chunk := make([]byte, min(want.bytes-f.have.bytes, copyChunk))
		_, err := f.original.ReadAt(chunk, f.have.bytes)
		if time.Sleep(f.delay); err == nil {
			_, err = f.file.WriteAt(chunk, f.have.bytes)
		}
		if err == nil {
			err = f.file.Sync()
		}
		if err != nil {
			f.close(false)
			return copyError(err)
		}
		f.have = extent{f.have.bytes + int64(len(chunk)), f.have.lines + bytes.Count(chunk, []byte("\n"))}
	}
	return nil
}

// close lets go of the file. Whatever was written has been synced, so an error here loses nothing.
func (f *copyFile) close(discard bool) {
	if f.file != nil {
		if _ = f.file.Close(); discard && f.made {
			_ = os.Remove(f.file.Name())
		}
		f.file = nil
	}
}

// copyError leaves the path out of a failure of the file system, since a [CopyStatus] gives it.
func copyError(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("its folder is not there")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
