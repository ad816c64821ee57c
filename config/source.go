package config

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// sourceKeys are the keys of every table, whatever it holds.
var sourceKeys = []string{"file", "sheet", "separator", "decimal", "encoding", "header", "ignore", "where", "candidates"}

// readSource reads a top-level key that holds a file's name, or a table of keys with
// the name among them. It returns those keys too, of which the caller reads its own.
func (l *loader) readSource(key string, fields []string, own ...string) (tabular.Source, *document.Section) {
	file := l.root.Get(key)
	keys := l.doc.Empty()
	if file.IsTable() {
		keys = file.Table()
		allowKeys(keys, slices.Concat(sourceKeys, fields, own))
		file = keys.Get("file")
	}
	name := file.Text()
	if name == "" {
		file.Fault(`names no file; write %s = "%[1]s.csv", or %[1]s = { file = "%[1]s.csv" } to give other keys too`, key)
	} else if written := strings.TrimRight(file.Verbatim(), "\n"); strings.ContainsFunc(written, unicode.IsControl) {
		file.Fault("is %s, as a backslash in double quotes starts an escape; write the path with forward slashes", spell.Quote(written))
	}
	s := tabular.Source{Path: filepath.FromSlash(name), Settings: readSettings(keys), Headings: make(map[string][]string)}
	if !filepath.IsAbs(s.Path) {
		// filepath.Join would cancel ".." against the folder's name, which is wrong if the
		// folder is a symbolic link.
		folder, _ := filepath.Split(l.path)
		s.Path = folder + s.Path
	}
	s.Settings.Key = key
	s.Settings.Advise = func(settings []string) string { return l.advise(key, name, keys, settings) }
	for _, field := range fields {
		if value := keys.Get(field); field == lexicon.VotesField || field == lexicon.BatchField {
			s.Headings[field] = nonEmpty(value.Names()...)
		} else {
			s.Headings[field] = nonEmpty(value.Name())
		}
	}
	if candidates := keys.Get("candidates"); candidates.IsSet() {
		s.Candidates = make(map[string][]string)
		called := l.byCandidate(candidates)
		for _, name := range l.names {
			s.Candidates[name] = nonEmpty(called.Get(name).Names()...)
		}
	}
	where := keys.Get("where").Table()
	for _, heading := range where.Keys() {
		s.Settings.Where = append(s.Settings.Where, tabular.Condition{Heading: heading, Value: where.Get(heading).Name()})
	}
	if info, err := os.Stat(s.Path); err != nil || !info.Mode().IsRegular() {
		file.Fault("names %s, and there is no such file; check the name, and that the path starts from the election file's folder", s.Path)
	}
	return s, keys
}

// nonEmpty returns the names that are not "", or nil.
func nonEmpty(names ...string) (kept []string) {
	for _, name := range names {
		if name != "" {
			kept = append(kept, name)
		}
	}
	return kept
}

// advise words how to give settings to the table under key, in the form that the
// election file has used for it.
func (l *loader) advise(key, file string, keys *document.Section, settings []string) string {
	value, list := l.root.Get(key), strings.Join(settings, ", ")
	if !value.IsTable() {
		return fmt.Sprintf("write %s = { %s, %s } in %s", key, tabular.Setting("file", file), list, l.path)
	}
	if len(settings) > 1 && !value.IsInline() {
		list = "the lines " + strings.Join(settings, " and ")
	}
	advice := fmt.Sprintf("add %s to the keys of %s in %s", list, key, l.path)
	for _, setting := range settings {
		if name, _, _ := strings.Cut(setting, " = "); keys.Get(name).IsSet() {
			advice += fmt.Sprintf(" (in place of its key %s)", name)
		}
	}
	return advice
}

func readSettings(keys *document.Section) tabular.Settings {
	s := tabular.Settings{
		Sheet:     keys.Get("sheet").Name(),
		Separator: readMark(keys.Get("separator"), tabular.Separators, `",", ";", "|" or "tab"`),
		Decimal:   readMark(keys.Get("decimal"), ".,", `"." or ","`),
		Ignore:    keys.Get("ignore").Names(),
	}
	if v := keys.Get("encoding"); v.IsSet() {
		var err error
		if s.Encoding, err = htmlindex.Get(v.Text()); err != nil {
			v.Fault(`is %s; write a name such as "utf-8", "windows-1250" or "shift_jis"`, spell.Quote(v.Text()))
		}
	}
	const lastHeader = 10_000
	header := keys.Get("header")
	switch row := header.Whole(0); {
	case row < 0 || row > lastHeader:
		header.Fault("is %d; give the header's row, up to %d, or 0 if there is none", row, lastHeader)
	case row == 0 && header.IsSet():
		s.Header = tabular.NoHeader
	default:
		s.Header = int(row)
	}
	return s
}

func readMark(v document.Value, marks, choices string) byte {
	if !v.IsSet() {
		return 0
	}
	mark := v.Verbatim()
	if core.Fold(mark) == "tab" {
		mark = "\t"
	}
	if len(mark) != 1 || !strings.Contains(marks, mark) {
		v.Fault("is %s; write %s", spell.Quote(v.Verbatim()), choices)
		return 0
	}
	return mark[0]
}
