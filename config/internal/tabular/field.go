package tabular

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

const maxHeading = 4 * core.MaxTextLength // bytes

// A Field is something that a column can hold.
type Field struct {
	Name     string   // what it is to a reader: "count", "votes for Ada"
	Headings []string // of the columns that a setting gives it, or their letters
	Exact    string   // a heading that is taken before any wording
	IsNumber bool
	HasUnit  bool // its heading can end in a unit: "Cost (s)"
	// TakesFirst settles a tie between columns for the first, which is otherwise refused.
	TakesFirst bool
	// Wordings are the usual headings, the likeliest first. Those that are as likely
	// as each other share a string, parted by "|".
	Wordings []string
	// Fits judges a heading that is not among the wordings by its [Words]. It can be nil.
	Fits func(words []string) Fit
	// Setting writes the setting that gives the field columns, if its key is not Name.
	Setting func(headings ...string) string
}

// A Fit is how well the words of a heading describe a field.
type Fit int

// The degrees of [Fit].
const (
	NoFit    Fit = iota
	LooseFit     // it is the field, unless a column has one of the field's wordings
	CloseFit     // it is as good as a wording
)

func (f Field) setting(headings ...string) string {
	if f.Setting != nil {
		return f.Setting(headings...)
	}
	return Setting(f.Name, headings...)
}

// ranks returns the headings to look for, in order, folded or squashed.
func (f Field) ranks() [][]string {
	if f.Headings != nil {
		var rank []string
		for _, heading := range f.Headings {
			rank = append(rank, core.Fold(heading))
		}
		return [][]string{rank}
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

// lists reports whether a heading is among those of [Field.ranks].
func (f Field) lists(heading string) bool {
	listed := slices.Concat(f.ranks()...)
	return slices.Contains(listed, core.Fold(heading)) || squash(heading) != "" && slices.Contains(listed, squash(heading))
}

// bind gives each field its column: first those named by a setting or an exact
// heading, then by their wordings, and last by the words of the headings that are
// left. No column serves two fields.
func (t *File) bind() error {
	t.columns = make(map[string][]int)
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
	var open []Field
	for _, f := range t.fields {
		if f.Headings == nil {
			open = append(open, f)
		}
		for _, heading := range f.Headings {
			column, err := t.named(heading, folded)
			if err != nil {
				return err
			}
			if !free[column] {
				return t.Errorf(t.header.Number, "%s is named twice by the keys; give each a column of its own", t.label(column))
			}
			t.columns[f.Name], free[column] = append(t.columns[f.Name], column), false
		}
	}
	for _, f := range open {
		if err := t.take(f, f.ranks()[:1], folded, free); err != nil {
			return err
		}
	}
	for _, f := range open {
		headings := squashed
		if f.HasUnit {
			headings = unitless
		}
		if err := t.take(f, f.ranks()[1:], headings, free); err != nil {
			return err
		}
	}
	for _, f := range open {
		if err := t.takeByWords(f, free); err != nil {
			return err
		}
	}
	return nil
}

func (t *File) foldedHeadings() []string {
	folded := make([]string, t.width())
	for i := range folded {
		folded[i] = core.Fold(t.header.Text(i))
	}
	return folded
}

// take gives a field that has no column the free one with the best-ranked heading.
func (t *File) take(f Field, ranks [][]string, headings []string, free []bool) error {
	for _, rank := range ranks {
		for i, heading := range headings {
			if !free[i] || heading == "" || !slices.Contains(rank, heading) {
				continue
			}
			if first := t.Column(f.Name); first < 0 {
				t.columns[f.Name], free[i] = []int{i}, false
			} else if slices.Contains(rank, headings[first]) && !f.TakesFirst {
				return t.tie(f, first, i)
			}
		}
	}
	return nil
}

// takeByWords gives a field that has no column the first free one that fits. For a
// field of numbers, it also looks for a second column that could be meant.
func (t *File) takeByWords(f Field, free []bool) error {
	if f.Fits == nil {
		return nil
	}
	hasWording := t.Column(f.Name) >= 0
	for i := range free {
		heading := t.header.Text(i)
		if !free[i] || len(heading) > maxHeading {
			continue
		}
		switch fit, first := f.Fits(Words(heading)), t.Column(f.Name); {
		case fit == NoFit:
		case first < 0:
			t.columns[f.Name], free[i] = []int{i}, false
		case !f.IsNumber || f.TakesFirst:
		case !hasWording:
			return t.tie(f, first, i)
		case !slices.ContainsFunc(t.Rows, func(r Row) bool { return r.IsNumber(i) && r.value(i) != r.value(first) }):
			// The two columns agree, so it does not matter which is read.
		case fit == CloseFit:
			return t.tie(f, first, i)
		default:
			t.Warnf(0, "%s was read as the %s, and %s has other figures; if those are the ones, rename the columns%s", t.label(first), f.Name, t.label(i), t.Or(f.setting(t.Reference(i))))
		}
	}
	return nil
}

// Rival returns an unused column that is headed as well as the one that a field with TakesFirst
// has taken, or -1.
func (t *File) Rival(field string) int {
	f, first := t.fieldNamed(field), t.Column(field)
	if f.Headings != nil || first < 0 {
		return -1
	}
	ranks := f.ranks()[1:]
	rank := func(column int) int {
		heading := t.header.Text(column)
		squashed := squash(heading)
		i := slices.IndexFunc(ranks, func(rank []string) bool { return slices.Contains(rank, squashed) })
		if i < 0 && f.Fits != nil && f.Fits(Words(heading)) != NoFit {
			return len(f.Wordings)
		}
		return i
	}
	if own := rank(first); own >= 0 {
		for _, column := range t.Unused() {
			if rank(column) == own {
				return column
			}
		}
	}
	return -1
}

// CheckTie refuses a field that has a [File.Rival].
func (t *File) CheckTie(field string) error {
	if rival := t.Rival(field); rival >= 0 {
		return t.tie(t.fieldNamed(field), t.Column(field), rival)
	}
	return nil
}

func (t *File) fieldNamed(name string) Field {
	return t.fields[slices.IndexFunc(t.fields, func(f Field) bool { return f.Name == name })]
}

func (t *File) tie(f Field, first, second int) error {
	return t.Unsure(t.header.Number, "both %s (column %s) and %s (column %s) could be the %s; rename one of them%s",
		t.label(first), Letter(first), t.label(second), Letter(second), f.Name, t.Or(f.setting(Letter(first))))
}

// named returns the column that a setting names by its heading or its letter.
func (t *File) named(heading string, folded []string) (int, error) {
	want := core.Fold(heading)
	if i := slices.Index(folded, want); i >= 0 {
		if slices.Contains(folded[i+1:], want) {
			return 0, t.Unsure(t.header.Number, "two columns are headed %s; name the one you mean by its letter, such as %q", spell.Quote(heading), Letter(i))
		}
		return i, nil
	}
	for i := range folded {
		if Letter(i) == heading {
			return i, nil
		}
	}
	if t.header.cells == nil {
		return 0, t.Unsure(0, "there is no column %s; with no header, name a column by its letter, from A to %s", spell.Quote(heading), Letter(len(folded)-1))
	}
	return 0, t.Unsure(t.header.Number, "there is no column %s; %s", spell.Quote(heading), spell.Hint(heading, t.header.cells))
}
