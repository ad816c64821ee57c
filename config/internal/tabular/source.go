package tabular

import (
	"maps"
	"slices"
	"strings"
)

// A Source is a table's file, and what the election file says about reading it.
type Source struct {
	Path       string
	Settings   Settings
	Headings   map[string][]string // of the columns that keys have given each field
	Candidates map[string][]string // what the table calls each candidate
}

// Fields returns the named fields, with the columns that keys have given them.
func (s Source) Fields(names []string, usual map[string]Field) []Field {
	fields := make([]Field, len(names))
	for i, name := range names {
		fields[i] = usual[name]
		fields[i].Name, fields[i].Headings = name, s.Headings[name]
	}
	return fields
}

// Read reads the table, and finds the columns of the fields and of the candidates.
func (s Source) Read(fields []Field, candidates []string, columns CandidateColumns) (*File, error) {
	for _, name := range candidates {
		f := Field{Name: columns.Name(name), Headings: s.Candidates[name], Exact: name, IsNumber: true, TakesFirst: columns.TakesFirst}
		f.Setting = func(headings ...string) string { return s.Calling(map[string][]string{name: headings}) }
		for _, form := range columns.Forms {
			f.Wordings = append(f.Wordings, strings.ReplaceAll(form, "%", strings.ReplaceAll(name, "|", " ")))
		}
		fields = append(slices.Clip(fields), f)
	}
	return Read(s.Path, s.Settings, fields)
}

// Calling writes the key candidates in TOML, with the given labels and those that the source has already.
func (s Source) Calling(labels map[string][]string) string {
	all := make(map[string][]string)
	maps.Copy(all, s.Candidates)
	maps.Copy(all, labels)
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name] != nil {
			pairs = append(pairs, Setting(name, all[name]...))
		}
	}
	return "candidates = { " + strings.Join(pairs, ", ") + " }"
}

// CandidateColumns says how a table heads the column of each candidate.
type CandidateColumns struct {
	Noun       string   // what the column holds
	Forms      []string // of its heading, the likeliest first, with % for the name
	TakesFirst bool     // of two columns with one heading
}

// Name returns the name of the candidate's field.
func (c CandidateColumns) Name(candidate string) string { return c.Noun + " for " + candidate }
