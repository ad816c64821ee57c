package document

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// A Value is what a key holds. Each method that reads it as some type faults the
// document if it is of another, and returns a harmless result.
type Value struct {
	section *Section
	name    string // the key as messages spell it
	key     string // the key as the file spells it
	raw     any    // nil if the key is not set
}

// IsSet reports whether the file gives the key.
func (v Value) IsSet() bool { return v.raw != nil }

// IsTable reports whether the value is a table.
func (v Value) IsTable() bool {
	_, ok := v.raw.(map[string]any)
	return ok
}

// IsInline reports whether a table is written in braces, and not under a line of its own.
func (v Value) IsInline() bool {
	s := v.section.doc.find(v.path())
	return s.head != "" && !strings.HasPrefix(s.head, "[") && !strings.Contains(s.head, ".")
}

// IsNumber reports whether the value is a number.
func (v Value) IsNumber() bool {
	_, ok := finite(v.raw)
	return ok
}

// IsInteger reports whether the value is a number that is written without a point.
func (v Value) IsInteger() bool {
	_, ok := v.raw.(int64)
	return ok
}

// IsText reports whether the value is a string.
func (v Value) IsText() bool {
	_, ok := v.raw.(string)
	return ok
}

// Errorf returns an error that starts with the value's place and its key, so
// format should read on from the key: "is %d; give 1 or more".
func (v Value) Errorf(format string, args ...any) error {
	return v.section.errorf(v.key, "%s %w", v.name, fmt.Errorf(format, args...))
}

// Fault makes [Value.Errorf] the document's error, unless it has one already.
func (v Value) Fault(format string, args ...any) {
	if doc := v.section.doc; doc.err == nil {
		doc.err = v.Errorf(format, args...)
	}
}

func (v Value) want(what string) {
	if v.IsSet() {
		v.Fault("is %s; write %s", describe(v.raw), what)
	}
}

func describe(raw any) string {
	switch raw := raw.(type) {
	case string:
		return "the text " + spell.Quote(raw)
	case int64, float64, bool:
		return fmt.Sprint(raw)
	case []any, []map[string]any:
		return "a list"
	case map[string]any:
		return "a table"
	}
	return "a date or a time"
}

// Text returns a string without its padding, or "" if the key is not set.
func (v Value) Text() string { return strings.TrimSpace(v.Verbatim()) }

// Verbatim returns a string just as it is written.
func (v Value) Verbatim() string {
	text, ok := v.raw.(string)
	if !ok {
		v.want("text in double quotes")
	}
	v.warnOfJoined(text)
	return text
}

// joinedTexts matches the end of one text and the start of the next, as in Ada”, “Ben.
var joinedTexts = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[“”„‘’«»]\s*,\s*([\pL_]+\s*=\s*)?[“”„‘’«»]|[“”]\s+[“”„]`)
})

// warnOfJoined looks for curly quotes that were meant to part two texts.
func (v Value) warnOfJoined(text string) {
	const mostWarnings = 20
	doc := v.section.doc
	if len(doc.warnings) >= mostWarnings || !strings.ContainsAny(text, "“”„‘’«»") || !joinedTexts().MatchString(text) {
		return
	}
	warning := v.Errorf(`has %s as one name, since curly quotes do not end a name; if it is two, use straight quotes (")`, spell.Quote(text)).Error()
	if !slices.Contains(doc.warnings, warning) {
		doc.warnings = append(doc.warnings, warning)
	}
}

// Name is [Value.Text] for things that may be known by a number, such as a box.
func (v Value) Name() string {
	if n, ok := v.raw.(int64); ok {
		return fmt.Sprint(n)
	}
	return v.Text()
}

// Date is [Value.Name] for a key that may hold a TOML date, which it writes as 2026-12-24.
func (v Value) Date() string {
	date, ok := v.raw.(time.Time)
	switch {
	case !ok:
		return v.Name()
	case date.Year() == 0:
		return date.Format("15:04")
	case date.Hour()+date.Minute() == 0:
		return date.Format(time.DateOnly)
	}
	return date.Format(time.DateOnly + " 15:04")
}

// Choice returns the index of the known name that the value spells, or -1.
func (v Value) Choice(known ...string) int {
	text := v.Name()
	folded := core.Fold(text)
	i := slices.IndexFunc(known, func(name string) bool { return core.Fold(name) == folded })
	if i < 0 && v.IsSet() {
		v.Fault("is %s; %s", spell.Quote(text), spell.Hint(text, known))
	}
	return i
}

// Number returns a finite number, or fallback if the key is not set.
func (v Value) Number(fallback float64) float64 {
	x, ok := finite(v.raw)
	if !ok {
		v.want("an ordinary number, without quotes")
		return fallback
	}
	return x
}

func finite(raw any) (float64, bool) {
	if n, ok := raw.(int64); ok {
		return float64(n), true
	}
	x, ok := raw.(float64)
	return x, ok && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// dottedThousand matches 2.000, which is two to TOML and two thousand in Berlin.
var dottedThousand = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`=\s*[1-9]\d{0,2}\.000\b`) })

// Whole returns a whole number, or fallback if the key is not set. It takes 2.0 for 2.
func (v Value) Whole(fallback int64) int64 {
	if n, ok := v.raw.(int64); ok {
		return n
	}
	const exactUpTo = 1 << 53
	x, ok := finite(v.raw)
	switch {
	case !ok || x != math.Trunc(x) || math.Abs(x) >= exactUpTo:
		v.want("a whole number in plain digits, without quotes")
	case dottedThousand().MatchString(v.section.doc.find(v.path()).text) && x < 1000:
		v.Fault("could be %[1]v or %[1]v000; write it without a point", x)
	default:
		return int64(x)
	}
	return fallback
}

// threeDecimals matches 1.250, which is one and a quarter to TOML and 1,250 in Berlin.
var threeDecimals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[1-9]\d{0,2}\.\d{1,3}$`) })

// Weight returns a number, or a text such as "1.25%" or "87/1000", exactly. It returns fallback
// if the key is not set. isTwoWays says that the file has a number such as 1.250, whose point may
// have been meant to part the thousands.
func (v Value) Weight(fallback int64) (w core.Weight, isTwoWays bool) {
	text, isText := v.raw.(string)
	switch x, isNumber := finite(v.raw); {
	case isText:
	case !isNumber:
		v.want(`a number, or a percentage or a fraction in double quotes`)
		return core.Weight{N: fallback}, false
	case x == math.Trunc(x):
		return core.Weight{N: v.Whole(fallback)}, false
	default:
		text = strconv.FormatFloat(x, 'f', -1, 64)
		isTwoWays = threeDecimals().MatchString(text) && strings.Contains(v.section.doc.find(v.path()).text, strconv.FormatFloat(x, 'f', 3, 64))
	}
	w, err := core.ParseWeight(text)
	if err != nil {
		v.Fault("is %s, which %v", spell.Quote(text), err)
	}
	return w, isTwoWays
}

// Numbers returns a list of finite numbers, or nil if the key is not set.
func (v Value) Numbers() []float64 {
	return list(v, "ordinary numbers, such as [50, 30, 20]", finite)
}

// Texts returns a list of strings without their padding.
func (v Value) Texts() []string {
	return list(v, `names in double quotes, such as ["Ada", "Ben"]`, func(raw any) (string, bool) {
		text, ok := raw.(string)
		v.warnOfJoined(text)
		return strings.TrimSpace(text), ok
	})
}

// Names returns a name, or a list of them.
func (v Value) Names() []string {
	if _, isList := v.raw.([]any); !isList && v.IsSet() {
		return []string{v.Name()}
	}
	return list(v, `names in double quotes, such as ["Ada", "Ben"]`, func(raw any) (string, bool) {
		_, isText := raw.(string)
		if _, isWhole := raw.(int64); !isText && !isWhole {
			return "", false
		}
		return Value{v.section, v.name, v.key, raw}.Name(), true
	})
}

func list[T any](v Value, of string, convert func(any) (T, bool)) []T {
	items, ok := v.raw.([]any)
	if !ok {
		v.want("a list of " + of)
		return nil
	}
	result := make([]T, len(items))
	for i, item := range items {
		if result[i], ok = convert(item); !ok {
			v.Fault("holds %s; write a list of %s", describe(item), of)
			return nil
		}
	}
	return result
}

func (v Value) path() path { return v.section.path.key(v.key) }

// Table returns a table, which is empty if the key is not set.
func (v Value) Table() *Section {
	values, ok := v.raw.(map[string]any)
	if !ok {
		v.want(fmt.Sprintf("a table, such as %s = { name = value }", v.name))
	}
	label := v.name
	if v.section.Label != "" {
		label = v.section.Label + ", " + label
	}
	return &Section{Label: label, doc: v.section.doc, path: v.path(), values: values}
}

// Tables returns an array of tables, each labelled with its number.
func (v Value) Tables() []*Section {
	tables, ok := v.raw.([]map[string]any)
	if !ok {
		if v.IsTable() {
			v.Fault("needs double brackets; write [[%s]]", v.name)
		}
		tables = list(v, fmt.Sprintf("tables, each under a [[%s]] line", v.name), func(raw any) (map[string]any, bool) {
			values, ok := raw.(map[string]any)
			return values, ok
		})
	}
	sections := make([]*Section, len(tables))
	for i, values := range tables {
		sections[i] = &Section{Label: fmt.Sprint(v.name, " ", i+1), doc: v.section.doc, path: v.path().item(i), values: values}
	}
	return sections
}
