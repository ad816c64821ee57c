package config

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/manifest"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/config/internal/textfile"
	"github.com/ballotroom/ballotroom/core"
)

const maxFileSize = 16 << 20

// A File is an election file that has been read and found valid.
type File struct {
	Election *core.Election
	// Warnings are notices about reading the files, fit to show to a clerk: they
	// never tell what a prior is.
	Warnings []string
	// Doubts are for whoever sets the election up, and not for a clerk: they may
	// tell of priors.
	Doubts []string
	Tables []Table
	// Readings are the ways in which the manifest could be meant, the likeliest first, if it has a
	// column that may hold weights and was not read. Warnings tells of that column too.
	Readings []Reading
}

// A Table says how a table that the election file names was read.
type Table struct {
	Key     string // "manifest", "history" or "counted"
	Contest string // whose key that is, or ""
	Path    string
	Sheet   string // "" unless the file is a workbook
	Columns []Column
	// Rows accounts for every filled row. It is nil for a history.
	Rows []RowGroup
}

// These types are defined, and their fields documented, under internal.
type (
	RowKind      = account.RowKind       // what became of a row of a manifest, or of online votes
	RowGroup     = account.RowGroup      // the rows of a table that are of one kind
	Reading      = manifest.Reading      // one way in which a manifest could be meant
	ReadingError = manifest.ReadingError // refuses a manifest that could be meant in several ways
	KeyError     = tabular.KeyError      // an error whose next step may be another key for a table
)

// The kinds of row. A ballot, a blank and an overvote are online votes. The kinds after a total are left out.
const (
	BallotRow     = account.BallotRow
	BlankRow      = account.BlankRow
	OvervoteRow   = account.OvervoteRow
	BatchRow      = account.BatchRow
	HeaderRow     = account.HeaderRow
	TotalRow      = account.TotalRow
	TitleRow      = account.TitleRow
	NoteRow       = account.NoteRow
	ZeroRow       = account.ZeroRow
	MergedRow     = account.MergedRow
	FilteredRow   = account.FilteredRow
	UnassignedRow = account.UnassignedRow
)

// Quote writes text as a string of an election file.
func Quote(text string) string { return tabular.Quote(text) }

// A Column is one column of a [Table].
type Column struct {
	Heading string // or "column C", if it has none
	Use     string // such as "count" or "prior for Ada"; "" if it was ignored
}

// Load reads the election file at path, and the tables that it names. Whether its
// strategy suits the election is for package strategy to say.
func Load(path string) (*File, error) {
	data, err := textfile.Read(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse is [Load] for a file that is already in memory. name stands for its path:
// it appears in errors, gives the default title, and is where relative paths start.
func Parse(name string, data []byte) (*File, error) {
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s is larger than the limit of %d MB for an election file; list the boxes in a manifest", name, maxFileSize>>20)
	}
	if slices.Contains([]string{".csv", ".tsv", ".xlsx", ".ods"}, strings.ToLower(filepath.Ext(name))) {
		return nil, fmt.Errorf("%s is a table, not an election file; if it lists the boxes, start with: ballotroom init --manifest %[1]s", name)
	}
	text, err := textfile.Decode(data, nil)
	if err != nil {
		return nil, fmt.Errorf("%s %w", name, err)
	}
	doc, err := document.Parse(name, text)
	if err != nil {
		return nil, err
	}
	l := &loader{findings: &findings{path: name, doc: doc}, Election: new(core.Election), root: doc.Root(), sections: map[int]*document.Section{}}
	if line := text.GuessedLine; line > 0 {
		l.warnf("%s is not UTF-8, so it was read as Windows-1252; if line %d should not read %s, save the file as UTF-8", name, line, spell.Quote(text.Line(line)))
	}
	if err := l.load(); err != nil {
		if warnings := doc.Warnings(); warnings != nil {
			err = fmt.Errorf("%w\n%s", err, warnings[0]) // it may be the cause
		}
		return nil, err
	}
	file := l.File
	file.Warnings = append(file.Warnings, doc.Warnings()...)
	return &file, nil
}
