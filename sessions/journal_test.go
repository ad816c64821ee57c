package sessions

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
)

// A faulty file fails as a full disk does, and notes what is done to it.
type faulty struct {
	storage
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
	n := got(f.storage.WriteAt(data[:len(data)/2], at))
	return len(data), f.try("write", func() error { return errorOf(f.storage.WriteAt(data[n:], at+int64(n))) })
}

func (f *faulty) Sync() error { return f.try("sync", f.storage.Sync) }

func (f *faulty) Truncate(size int64) error {
	return f.try("truncate", func() error { return f.storage.Truncate(size) })
}

func TestEventIsSyncedBeforeRecordReturns(t *testing.T) {
	s := begun(t)
	file := &faulty{storage: s.journal.file}
	s.journal.file = file
	record(t, s, VoteFor(ada))
	wantSame(t, "calls", file.calls, []string{"write", "sync"})
}

func TestFailedWriteStopsEntry(t *testing.T) {
	for _, fails := range []map[string]bool{{"write": true}, {"sync": true}, {"write": true, "truncate": true}} {
		s := begun(t, VoteFor(ada))
		before := shown(s.Log)
		file := &faulty{storage: s.journal.file, fails: fails}
		s.journal.file = file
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

// A watchedFolder calls back when it is synced.
type watchedFolder struct {
	storage
	onSync func()
}

func (f watchedFolder) Sync() error {
	f.onSync()
	return nil
}

// atFolderSyncs returns a list that gains, at each sync of a folder, the contents of
// the folder's files by name.
func atFolderSyncs(t *testing.T) *[]map[string]string {
	var seen []map[string]string
	open := openFolder
	t.Cleanup(func() { openFolder = open })
	openFolder = func(path string) (storage, error) {
		return watchedFolder{got(open(path)), func() {
			files := map[string]string{}
			for _, file := range got(os.ReadDir(path)) {
				files[file.Name()] = contents(filepath.Join(path, file.Name()))
			}
			seen = append(seen, files)
		}}, nil
	}
	return &seen
}

func TestFolderIsSyncedOnceANewSessionIsWritten(t *testing.T) {
	seen := atFolderSyncs(t)
	path := begun(t).Path()
	wantSame(t, "folder at each sync", *seen, []map[string]string{{filepath.Base(path): contents(path)}})
}

func TestFolderIsSyncedBeforeATornLineIsRemoved(t *testing.T) {
	const torn = `{"n":1,`
	text, path := contents(begun(t).Path())+torn, tempPath(t)
	write(t, path, text)
	seen := atFolderSyncs(t)
	check(t, got(Resume(path, Options{})).Close())
	name := filepath.Base(path)
	wantSame(t, "folder at each sync", *seen, []map[string]string{{name: text, name + ".torn": torn}})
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
