package config

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

// sourceKeys are the keys of every table, whatever it holds.
var sourceKeys = []string{"file", "sheet", "separator", "decimal", "encoding", "header", "ignore", "where", "candidates"}

// A source is a table's file, and what the election file says about reading it.
type source struct {
	path       string
	settings   table.Settings
	headings   map[string]string // by field
	candidates map[string]string // what the table calls each
	where      [][2]string       // a heading, and the value of the rows to read
}

// readSource reads a top-level key that holds a file's name, or a table of keys with
// the name among them. It returns those keys too, of which the caller reads its own.
func (l *loader) readSource(key string, fields []string, own ...string) (source, *document.Section) {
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
	} else if strings.ContainsAny(name, "\t\n\r\b\f") {
		file.Fault("is %s, as a backslash in double quotes starts an escape; write the path with forward slashes", spell.Quote(name))
	}
	s := source{path: filepath.FromSlash(name), settings: readSettings(keys), headings: make(map[string]string)}
	if !filepath.IsAbs(s.path) {
		// Join would take ".." by the letter, which is wrong in a linked folder.
		folder, _ := filepath.Split(l.path)
		s.path = folder + s.path
	}
	s.settings.Advise = func(setting string) string {
		if l.root.Get(key).IsTable() {
			return fmt.Sprintf("add %s to the keys of %s in %s", setting, key, l.path)
		}
		return fmt.Sprintf("write %s = { file = %q, %s } in %s", key, name, setting, l.path)
	}
	for _, field := range fields {
		s.headings[field] = keys.Get(field).Name()
	}
	if candidates := keys.Get("candidates"); candidates.IsSet() {
		s.candidates = make(map[string]string)
		called := l.byCandidate(candidates)
		for _, name := range l.names {
			s.candidates[name] = called.Get(name).Name()
		}
	}
	where := keys.Get("where").Table()
	for _, heading := range where.Keys() {
		s.where = append(s.where, [2]string{heading, where.Get(heading).Name()})
	}
	if info, err := os.Stat(s.path); err != nil || !info.Mode().IsRegular() {
		file.Fault("names %s, and there is no such file; check the name, and that the path starts from the election file's folder", s.path)
	}
	return s, keys
}

func readSettings(keys *document.Section) table.Settings {
	s := table.Settings{
		Sheet:     keys.Get("sheet").Name(),
		Separator: readMark(keys.Get("separator"), table.Separators, `",", ";", "|" or "tab"`),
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
		s.Header = table.NoHeader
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

// read finds the columns of the fields and of the candidates.
func (s source) read(fields []table.Field, candidates []string, columns candidateColumns) (*table.Table, error) {
	for _, name := range candidates {
		fields = append(fields, columns.field(name, s.candidates[name]))
	}
	t, err := table.Read(s.path, s.settings, fields)
	if err != nil {
		return nil, err
	}
	for _, w := range s.where {
		if err := t.Keep(w[0], w[1]); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (s source) fields(names []string) []table.Field {
	fields := make([]table.Field, len(names))
	for i, name := range names {
		fields[i] = usualFields[name]
		fields[i].Name, fields[i].Key, fields[i].Heading = name, name+" = %q", s.headings[name]
	}
	return fields
}

// onTabulator names a batch whose own name is not enough, as Colorado imprints it.
func onTabulator(tabulator, batch string) string {
	if tabulator == "" {
		return batch
	}
	return tabulator + "-" + batch
}

// report records how a table was read.
func (l *loader) report(key string, t *table.Table) {
	read := Table{Key: key, Path: t.Path, Sheet: t.Sheet}
	for _, column := range t.Filled() {
		read.Columns = append(read.Columns, Column{Heading: t.Heading(column), Use: t.Field(column)})
	}
	l.Tables = append(l.Tables, read)
}
