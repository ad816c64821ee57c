package journal

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// opened returns a journal that is ready for appending, in a new file with the given text.
func opened(t *testing.T, text string) *Journal {
	path := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(path, []byte(text), 0o644))
	j, err := Open(path, 0)
	check(t, err)
	t.Cleanup(func() { check(t, j.Close(false)) })
	r := &Reader{Path: path, LineStart: `{"n":`}
	check(t, r.Read(j.File, func([]byte, string) error { return nil }))
	_, err = j.Repair(r)
	check(t, err)
	return j
}

// A watchedFolder calls back when it is synced.
type watchedFolder struct {
	Storage
	onSync func()
}

func (f watchedFolder) Sync() error {
	f.onSync()
	return nil
}

// wantOneFolderSync requires that act syncs a folder once, at a moment when it holds these files.
func wantOneFolderSync(t *testing.T, want map[string]string, act func()) {
	var seen []map[string]string
	open := openFolder
	defer func() { openFolder = open }()
	openFolder = func(path string) (Storage, error) {
		folder, err := open(path)
		return watchedFolder{folder, func() {
			names, err := os.ReadDir(path)
			check(t, err)
			files := map[string]string{}
			for _, name := range names {
				data, err := os.ReadFile(filepath.Join(path, name.Name()))
				check(t, err)
				files[name.Name()] = string(data)
			}
			seen = append(seen, files)
		}}, err
	}
	if act(); len(seen) != 1 || !maps.Equal(seen[0], want) {
		t.Errorf("the folder at each sync: %q, want only %q", seen, want)
	}
}

func TestFolderIsSyncedOnceTheFirstLineIsWritten(t *testing.T) {
	first, hash := Chain("", []byte(`{"a":1}`))
	second, _ := Chain(hash, []byte(`{"n":1}`))
	wantOneFolderSync(t, map[string]string{"file": string(first)}, func() {
		j := opened(t, "")
		check(t, errors.Join(j.Append(first), j.Append(second)))
	})
}

func TestFolderIsSyncedBeforeATornLineIsRemoved(t *testing.T) {
	const torn = `{"n":1,`
	first, _ := Chain("", []byte(`{"a":1}`))
	text := string(first) + torn
	wantOneFolderSync(t, map[string]string{"file": text, "file.torn": torn}, func() { opened(t, text) })
}
