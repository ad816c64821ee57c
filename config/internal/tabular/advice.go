package tabular

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// An Offer is a next step that gives the table more keys, worded to end a message, or "".
type Offer string

// A KeyError is an error that has an [Offer] in its message.
type KeyError struct {
	error
	Table string // the key that names the table in the election file, such as "manifest"
}

func (e KeyError) Unwrap() error { return e.error }

// Offering marks an error as one that offers keys for the table.
func (t *File) Offering(err error) error { return KeyError{err, t.settings.Key} }

// Or offers settings as the last of the next steps in a message. It returns "" where
// settings cannot be given. Each must work as it stands when it is pasted in.
func (t *File) Or(settings ...string) Offer {
	if t.settings.Advise == nil || len(settings) == 0 {
		return ""
	}
	return Offer(", or " + t.settings.Advise(settings))
}

// Setting writes a key with a text, or with a list of several, in TOML.
func Setting(key string, values ...string) string {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = Quote(value)
	}
	if len(quoted) == 1 {
		return Key(key) + " = " + quoted[0]
	}
	return Key(key) + " = [" + strings.Join(quoted, ", ") + "]"
}

// Key writes a name as a key in TOML.
func Key(name string) string {
	if name != "" && strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz0123456789_-") == "" {
		return name
	}
	return Quote(name)
}

// Quote writes a TOML string. It differs from strconv.Quote, some of whose escapes TOML does not have.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case core.CheckText(string(r)) != nil:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// Reference returns what a setting must say to name a column: its heading or, if that
// is missing or not the only one, its letter.
func (t *File) Reference(column int) string {
	heading := t.header.Text(column)
	if i, err := t.named(heading, t.foldedHeadings()); heading == "" || len(heading) > maxHeading || err != nil || i != column {
		return Letter(column)
	}
	return heading
}

// Ignoring returns the setting that ignores some columns as well as those ignored already.
func (t *File) Ignoring(columns ...int) string {
	headings := slices.Clone(t.settings.Ignore)
	for _, column := range columns {
		headings = append(headings, t.Reference(column))
	}
	return Setting("ignore", headings...)
}

// Keeping returns the setting that adds one condition to those given already.
func (t *File) Keeping(column int, value string) string {
	var conditions []string
	for _, c := range t.settings.Where {
		conditions = append(conditions, Setting(c.Heading, c.Value))
	}
	return "where = { " + strings.Join(append(conditions, Setting(t.Reference(column), value)), ", ") + " }"
}

// Missing returns the error for a field that has no column. It offers the likely
// columns, if there are any, as the field's setting.
func (t *File) Missing(field string, likely ...int) error {
	f := t.fieldNamed(field)
	usual := f.Exact
	if usual == "" {
		usual, _, _ = strings.Cut(f.Wordings[0], "|")
	}
	var references []string
	for _, column := range likely {
		references = append(references, t.Reference(column))
	}
	var advice Offer
	if references != nil && t.settings.Advise != nil {
		advice = t.Or(f.setting(references...)) + " if that is right"
	}
	if t.header.cells == nil {
		return t.Unsure(0, "no key gives the column of the %s; add a header that names it %q%s", f.Name, usual, advice)
	}
	return t.Unheaded(f.Name, usual, t.header.cells, advice)
}

// Unheaded returns the error for a field that none of the headings names.
func (t *File) Unheaded(field, usual string, headings []string, advice Offer) error {
	problem := "no column is headed as the " + field
	err := LayoutError{error: t.Errorf(t.header.Number, "%s (the headings are %s); head it %q%s", problem, spell.List(headings, 12), usual, advice), Table: t}
	if advice == "" {
		err.Brief = t.Errorf(t.header.Number, "%s; these are the table's first rows:", problem)
	}
	return err
}
