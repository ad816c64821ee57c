package table

import (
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
	free, folded := make([]bool, t.width()), t.foldedHeadings()
	var squashed, unitless []string
	for i := range free {
		heading := t.header.Text(i)
		bare, _, _ := strings.Cut(strings.ReplaceAll(heading, "[", "("), "(")
		free[i], squashed, unitless = true, append(squashed, squash(heading)), append(unitless, squash(bare))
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
		if err := t.take(f, [][]string{{core.Fold(f.Exact)}}, folded, free); err != nil {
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

func (t *Table) foldedHeadings() []string {
	folded := make([]string, t.width())
	for i := range folded {
		folded[i] = core.Fold(t.header.Text(i))
	}
	return folded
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
