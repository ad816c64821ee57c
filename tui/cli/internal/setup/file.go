package setup

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
)

// Check refuses an election that could not be counted as its file asks.
func Check(path string, file *config.File) (*Summary, error) {
	c, err := core.NewCount(file.Election)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	// The default strategies suit every election.
	if name := file.Election.Strategy; name != "" {
		if _, err := strategy.New(name, c); err != nil {
			return nil, fmt.Errorf("%s: the key strategy does not suit this election: %w", path, err)
		}
	}
	summary := Summarise(c, file.Tables, slices.Concat(file.Warnings, file.Doubts))
	summary.Readings = file.Readings
	return summary, nil
}

// Load returns the text of the draft, once it has loaded as the file at path would. The
// paths of the draft's tables start from the working folder.
func (d Draft) Load(path string) (*Summary, string, error) {
	if !utf8.ValidString(d.Title + strings.Join(d.Candidates, ",")) {
		return nil, "", errors.New("the title or a name is not valid UTF-8; set the terminal to UTF-8 and type it again")
	}
	folder, err := realPath(filepath.Dir(path))
	if err != nil {
		return nil, "", cannotWrite(path, err)
	}
	for _, source := range []*Source{&d.Manifest, &d.History} {
		if source.Path != "" {
			source.Path = pathFrom(folder, source.Path)
		}
	}
	text := d.Text()
	file, err := config.Parse(path, []byte(text))
	if err != nil {
		return nil, "", err
	}
	summary, err := Check(path, file)
	return summary, text, err
}

// Write creates the file at path if the draft loads. It never replaces a file.
func (d Draft) Write(path string) (*Summary, error) {
	summary, text, err := d.Load(path)
	if err != nil {
		return nil, err
	}
	if err := CreateFile(path, text); err != nil {
		return nil, err
	}
	return summary, nil
}

// NeedsKey reports whether an error from [Draft.Load] advises a key for a table, which is
// "manifest" or "history".
func NeedsKey(err error, table string) bool {
	offer, ok := errors.AsType[config.KeyError](err)
	return ok && offer.Table == table
}

// pathFrom returns the way to a file from a folder. It is relative, so that both can be
// moved together, unless it was given in full and lies outside the folder.
func pathFrom(folder, file string) string {
	dir, err := realPath(filepath.Dir(file))
	if err != nil {
		dir, _ = filepath.Abs(filepath.Dir(file)) // loading will say what is wrong with it
	}
	full := filepath.Join(dir, filepath.Base(file))
	if relative, err := filepath.Rel(folder, full); err == nil && (!filepath.IsAbs(file) || filepath.IsLocal(relative)) {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(full)
}

// realPath returns an absolute path with no symbolic links, from which ".." is safe to use.
func realPath(path string) (string, error) {
	if !filepath.IsAbs(path) {
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = here + string(filepath.Separator) + path
	}
	return filepath.EvalSymlinks(path)
}

// CreateFile writes a new file whole, or leaves none. It never replaces a file.
func CreateFile(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return cannotWrite(path, err)
	}
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return cannotWrite(path, errors.Join(err, os.Remove(path)))
	}
	return nil
}

func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already, and is never replaced; choose another name", path)
	}
	return fmt.Errorf("cannot write %s: %w; check the folder and the disk", path, err)
}

// TakenBy returns the file that keeps a new election from having the path, or "". An
// earlier session under its name would be resumed in its place.
func TakenBy(path string) string {
	for _, name := range []string{path, sessions.PathFor(path)} {
		if _, err := os.Lstat(name); err == nil {
			return name
		}
	}
	return ""
}

// FreeName returns the path, with a number added if it is taken.
func FreeName(path string) string {
	ext, free := filepath.Ext(path), path
	for n := 2; TakenBy(free) != ""; n++ {
		free = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, ext), n, ext)
	}
	return free
}
