package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

const maxHeading = 4 * core.MaxTextLength // bytes

// A Field is something that a column can hold.
type Field struct {
	Name     string // what it is to a reader: "count", "votes for Ada"
	Key      string // the setting that names its column, with %q for the heading
	Heading  string // that setting's value: a heading or a column's letter
	Exact    string // a heading that is taken before any wording
	IsNumber bool
	HasUnit  bool // its heading can end in a unit: "Cost (s)"
	// Wordings are the usual headings, the likeliest first. Those that are as likely
	// as each other share a string, parted by "|".
	Wordings []string
}

// ranks returns the headings to look for, in order, folded or squashed.
func (f Field) ranks() [][]string {
	if f.Heading != "" {
		return [][]string{{core.Fold(f.Heading)}}
	}
	ranks := [][]string{{core.Fold(f.Exact)}}
	for _, wordings := range f.Wordings {
		rank := strings.Split(wordings, "|")
		for i := range rank {
			rank[i] = squash(rank[i])
		}
		ranks = append(ranks, rank)
	}
	return ranks
}

// squash keeps the letters and digits of a heading, so that "# of Ballots",
// "number_of_ballots" and "NumberOfBallots" are the same.
func squash(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) {
			return r
		}
		return -1
	}, signs.Replace(core.Fold(heading)))
}

var signs = strings.NewReplacer("#", "number", "%", "percent")

// bind gives each field its column: first those named by a setting or an exact
// heading, then the rest by their wordings. No column serves two fields.
func (t *Table) bind() error {
	t.columns = make(map[string]int)
	free := make([]bool, t.width())
	var folded, squashed, unitless []string
	for i := range free {
		heading := t.header.Text(i)
		bare, _, _ := strings.Cut(strings.ReplaceAll(heading, "[", "("), "(")
		free[i], folded, squashed, unitless = true, append(folded, core.Fold(heading)), append(squashed, squash(heading)), append(unitless, squash(bare))
	}
	for _, heading := range t.settings.Ignore {
		column, err := t.named(heading, folded)
		if err != nil {
			return err
		}
		free[column] = false
	}
	for _, f := range t.fields {
		if f.Heading == "" {
			continue
		}
		column, err := t.named(f.Heading, folded)
		if err != nil {
			return err
		}
		if !free[column] {
			return t.Errorf(t.header.Number, "%s is named by two keys; give each a column of its own", t.label(column))
		}
		t.columns[f.Name], free[column] = column, false
	}
	for _, f := range t.fields {
		if err := t.take(f, f.ranks()[:1], folded, free); err != nil {
			return err
		}
	}
	for _, f := range t.fields {
		headings := squashed
		if f.HasUnit {
			headings = unitless
		}
		if err := t.take(f, f.ranks()[1:], headings, free); err != nil {
			return err
		}
	}
	return nil
}

// take gives a field that has no column the free one with the best-ranked heading.
func (t *Table) take(f Field, ranks [][]string, headings []string, free []bool) error {
	for _, rank := range ranks {
		for i, heading := range headings {
			if !free[i] || heading == "" || !slices.Contains(rank, heading) {
				continue
			}
			if first := t.Column(f.Name); first >= 0 && slices.Contains(rank, headings[first]) && f.Heading == "" {
				return t.Errorf(t.header.Number, "both %s (column %s) and %s (column %s) could be the %s; rename one of them%s",
					t.label(first), letter(first), t.label(i), letter(i), f.Name, t.Or(f.Key, letter(first)))
			} else if first < 0 {
				t.columns[f.Name], free[i] = i, false
			}
		}
	}
	return nil
}

// named returns the column that a setting names by its heading or its letter.
func (t *Table) named(heading string, folded []string) (int, error) {
	want := core.Fold(heading)
	if i := slices.Index(folded, want); i >= 0 {
		if slices.Contains(folded[i+1:], want) {
			return 0, t.Errorf(t.header.Number, "two columns are headed %s; name the one you mean by its letter, such as %q", spell.Quote(heading), letter(i))
		}
		return i, nil
	}
	for i := range folded {
		if letter(i) == heading {
			return i, nil
		}
	}
	if t.header.cells == nil {
		return 0, t.Errorf(0, "there is no column %s; with no header, name a column by its letter, from A to %s", spell.Quote(heading), letter(len(folded)-1))
	}
	return 0, t.Errorf(t.header.Number, "there is no column %s; %s", spell.Quote(heading), spell.Hint(heading, t.header.cells))
}

// width returns the number of columns, up to the last that has anything in it.
func (t *Table) width() int {
	width := len(t.header.cells)
	for _, row := range t.Rows {
		width = max(width, len(row.cells))
	}
	return width
}

// Column returns the column of the named field, or -1.
func (t *Table) Column(field string) int {
	if column, ok := t.columns[field]; ok {
		return column
	}
	return -1
}

// Assign gives a field a column after all or, with -1, takes its column away.
func (t *Table) Assign(field string, column int) { t.columns[field] = column }

// Field returns the name of the field that a column holds, or "".
func (t *Table) Field(column int) string {
	for _, f := range t.fields {
		if t.Column(f.Name) == column {
			return f.Name
		}
	}
	return ""
}

// Missing returns the error for a field that has no column.
func (t *Table) Missing(field string) error {
	f := t.fields[slices.IndexFunc(t.fields, func(f Field) bool { return f.Name == field })]
	usual := f.Exact
	if usual == "" {
		usual, _, _ = strings.Cut(f.Wordings[0], "|")
	}
	return t.Errorf(t.header.Number, "no column is headed as the %s (the headings are %s); head it %q%s",
		f.Name, spell.List(t.header.cells, 12), usual, t.Or(f.Key, "its heading"))
}

// Heading returns a column's heading or, if it has none, its letter.
func (t *Table) Heading(column int) string {
	if heading := t.header.Text(column); heading != "" {
		return heading
	}
	return "column " + letter(column)
}

// label is [Table.Heading] for a message.
func (t *Table) label(column int) string {
	if t.header.Text(column) == "" {
		return t.Heading(column)
	}
	return spell.Quote(t.Heading(column))
}

// Filled returns the columns that have a heading or anything under one.
func (t *Table) Filled() []int {
	filled := make([]bool, t.width())
	mark := func(row Row) {
		for i, cell := range row.cells {
			filled[i] = filled[i] || cell != ""
		}
	}
	mark(t.header)
	for _, row := range t.Rows {
		mark(row)
	}
	var columns []int
	for i := range filled {
		if filled[i] {
			columns = append(columns, i)
		}
	}
	return columns
}

// Unused returns the filled columns that no field has, and that no setting ignores.
func (t *Table) Unused() []int {
	return slices.DeleteFunc(t.Filled(), func(column int) bool {
		return t.Field(column) != "" || slices.ContainsFunc(t.settings.Ignore, func(heading string) bool {
			return heading == letter(column) || core.Fold(heading) == core.Fold(t.header.Text(column))
		})
	})
}

// Keep drops the rows that do not have the value in the named column.
func (t *Table) Keep(heading, value string) error {
	folded := make([]string, t.width())
	for i := range folded {
		folded[i] = core.Fold(t.header.Text(i))
	}
	column, err := t.named(heading, folded)
	if err != nil {
		return err
	}
	values, want := t.Values(column), core.Fold(value)
	if t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool { return core.Fold(r.Text(column)) != want }); len(t.Rows) == 0 {
		return t.Errorf(0, "no row has %s under %s; %s", spell.Quote(value), t.label(column), spell.Hint(value, values))
	}
	return nil
}

// Values returns the different things that a column holds, in the order met.
func (t *Table) Values(column int) []string {
	var values []string
	seen := map[string]bool{"": true}
	for _, row := range t.Rows {
		if folded := core.Fold(row.Text(column)); !seen[folded] {
			values, seen[folded] = append(values, row.Text(column)), true
		}
	}
	return values
}

// letter returns a spreadsheet's name for a column: A for 0, AA for 26.
func letter(column int) string {
	if column < 26 {
		return fmt.Sprintf("%c", 'A'+column)
	}
	return letter(column/26-1) + letter(column%26)
}
