package sessions

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/ballotroom/ballotroom/sessions/internal/journal"
)

// A faulty file fails as a full disk does, and notes what is done to it.
type faulty struct {
	journal.Storage
	fails map[string]bool
	calls []string
}

func (f *faulty) try(call string, do func() error) error {
	if f.calls = append(f.calls, call); f.fails[call] {
		return syscall.ENOSPC
	}
	return do()
}

func (f *faulty) WriteAt(data []byte, at int64) (int, error) {
	n := got(f.Storage.WriteAt(data[:len(data)/2], at))
	return len(data), f.try("write", func() error { return errorOf(f.Storage.WriteAt(data[n:], at+int64(n))) })
}

func (f *faulty) Sync() error { return f.try("sync", f.Storage.Sync) }

func (f *faulty) Truncate(size int64) error {
	return f.try("truncate", func() error { return f.Storage.Truncate(size) })
}

func TestEventIsSyncedBeforeRecordReturns(t *testing.T) {
	s := begun(t)
	file := &faulty{Storage: s.journal.File}
	s.journal.File = file
	record(t, s, VoteFor(ada))
	wantSame(t, "calls", file.calls, []string{"write", "sync"})
}

func TestFailedWriteStopsEntry(t *testing.T) {
	for _, fails := range []map[string]bool{{"write": true}, {"sync": true}, {"write": true, "truncate": true}} {
		s := begun(t, VoteFor(ada))
		before := shown(s.Log)
		file := &faulty{Storage: s.journal.File, fails: fails}
		s.journal.File = file
		for _, event := range []Event{VoteFor(ben), undo} {
			_, err := s.Record(event)
			wantError(t, err, "make room on the disk")
			wantSame(t, "is ErrNotRecorded", errors.Is(err, ErrNotRecorded), true)
			wantSame(t, "status", shown(s.Log), before)
			file.fails = nil // the disk recovers, but the session must not
		}
		check(t, s.Close())

		s = got(Resume(s.Path(), Options{}))
		wantSame(t, "resumed", shown(s.Log), before)
		wantSame(t, "torn line noticed", len(s.Notices()) == 1, fails["truncate"])
		record(t, s, VoteFor(ben))
		check(t, errors.Join(s.Close(), errorOf(Verify(s.Path(), s.Seal()))))
	}
}

func TestSecondClerkIsRefused(t *testing.T) {
	s := begun(t, VoteFor(ada))
	wantError(t, errorOf(Start(s.Path(), mayor(), Options{})), "another clerk")
	wantError(t, errorOf(Resume(s.Path(), Options{})), "another clerk")
	got(Read(s.Path())) // an observer's closing the file must not release the lock
	wantError(t, errorOf(Resume(s.Path(), Options{})), "another clerk")
	record(t, s, VoteFor(ben))
	check(t, s.Close())
	wantError(t, errorOf(s.Record(undo)), "NOT RECORDED")
	check(t, got(Resume(s.Path(), Options{})).Close())
	wantSame(t, "files left", len(got(os.ReadDir(filepath.Dir(s.Path())))), 1)
}

func TestDisturbedFileStopsEntry(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("an open file cannot be removed or replaced")
	}
	for _, disturb := range []func(path string){
		func(path string) { check(t, os.Remove(path)) },
		func(path string) { write(t, path, contents(path)+"\n") },
		func(path string) { // as an editor saves
			write(t, path+"~", contents(path))
			check(t, os.Rename(path+"~", path))
		},
	} {
		s := begun(t, VoteFor(ada))
		disturb(s.Path())
		wantError(t, errorOf(s.Record(VoteFor(ben))), "moved, deleted or changed")
	}
}

func TestPathThatCannotKeepACount(t *testing.T) {
	folder := t.TempDir()
	wantError(t, errorOf(Start(folder, mayor(), Options{})), "not an ordinary file")
	wantError(t, errorOf(Start(filepath.Join(folder, "no", "such"), mayor(), Options{})), "check the name and the folder")
	wantError(t, errorOf(Resume(filepath.Join(folder, "missing"), Options{})), "check the name and the folder")
	wantSame(t, "files made", len(got(os.ReadDir(folder))), 0)
}

func TestReadOnlyFolder(t *testing.T) {
	if os.Geteuid() <= 0 {
		t.Skip("permissions do not bind root, or Windows")
	}
	s := begun(t, VoteFor(ada))
	check(t, s.Close())
	folder := filepath.Dir(s.Path())
	check(t, errors.Join(os.Chmod(s.Path(), 0o444), os.Chmod(folder, 0o555)))
	defer os.Chmod(folder, 0o755)
	wantError(t, errorOf(Start(filepath.Join(folder, "new"), mayor(), Options{})), "check the permissions")
	wantError(t, errorOf(Resume(s.Path(), Options{})), "check the permissions")
	wantSame(t, "events verified", got(Verify(s.Path(), s.Seal())).Events, 1)
}
