package journal

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"syscall"
)

// A DamageError names the first line of a session file that cannot be trusted.
type DamageError struct {
	Path    string
	Line    int
	Problem string
	advice  string // the next step, if not the usual one
}

func (e *DamageError) Error() string {
	const usual = "The file was left as it is. Use an undamaged copy, or keep it as evidence and start a new session."
	return fmt.Sprintf("%s: line %d: %s\n%s", e.Path, e.Line, e.Problem, cmp.Or(e.advice, usual))
}

// Damage returns the error for a line of the file. The advice is the next step, or "" for the usual one.
func Damage(path string, line int, problem, advice string) error {
	return &DamageError{path, line, problem, advice}
}

// FileError words a failure of the file system, with the next step where the
// cause suggests one.
func FileError(path, what string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	next := "check the path and the disk"
	switch {
	case errors.Is(err, fs.ErrNotExist):
		next = "check the name and the folder"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		next = "check the permissions of the file and its folder"
	case errors.Is(err, syscall.ENOSPC):
		next = "make room on the disk, then resume the count"
	}
	return fmt.Errorf("%s: %s: %w; %s", path, what, err, next)
}
