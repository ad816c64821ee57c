// Package document reads a TOML file strictly, with errors that name the line.
//
// It decodes into maps and checks each value by hand. Decoding into structs would
// merge keys that differ in case (and drop tables at random), let nan and inf
// through, and name the wrong line inside an array of tables.
package document

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/textfile"
)

// A Document is a parsed file. It keeps the first fault that is found in it, so a
// caller reads all the values it wants and then asks for [Document.Err] once.
type Document struct {
	name     string
	text     textfile.Text
	values   map[string]any
	index    map[path]statement // built when first needed
	err      error
	warnings []string
}

// Parse reads the text of the named file. It refuses text that would be slow to
// parse before it tries.
func Parse(name string, text textfile.Text) (*Document, error) {
	d := &Document{name: name, text: text}
	if line, err := skim(text.Body, func(statement) {}); err != nil {
		return nil, fmt.Errorf("%s: %w", d.place(line), err)
	}
	if _, err := toml.Decode(text.Body, &d.values); err != nil {
		return nil, d.syntaxError(err)
	}
	return d, nil
}

// Root returns the top level of the file.
func (d *Document) Root() *Section { return &Section{doc: d, values: d.values} }

// Empty returns a section with no keys, to stand for one that the file leaves out.
func (d *Document) Empty() *Section { return &Section{doc: d} }

// Err returns the first fault found in the document's values.
func (d *Document) Err() error { return d.err }

// Warnings returns the doubts about the values that have been read.
func (d *Document) Warnings() []string { return d.warnings }

func (d *Document) place(line int) string {
	if line == 0 {
		return d.name
	}
	return fmt.Sprintf("%s, line %d", d.name, line)
}

// accidents are the usual reasons why a line is not TOML, each with its remedy.
var accidents = [][2]string{
	{`[“”„‘’]`, `use straight quotes (") rather than curly ones`},
	{`\x{a0}`, "type the line again, as it holds a non-breaking space"},
	{`"[^"]*\\`, "write a path with forward slashes, or put it in single quotes"},
	{`=\s*[\d.,]+\s*%`, `put a percentage in double quotes, as in "1%"`},
	{`=\s*\d+\s*/\s*\d`, `put a fraction in double quotes, as in "87/1000"`},
	{`=\s*\d+[, ']\d`, "write a number with a decimal point and no thousands separator, as in 1200 or 12.5"},
	{`^\[\s*(batch|group)\s*\]`, "write [[batch]] and [[group]] with double brackets"},
	{`^[^="'\[]*(\S\s+[^\s=]|[^\x00-\x7f])[^=]*=`, `put a name with spaces or accents in double quotes, as in "Ada Byron" = 12`},
	{`=\s*\[?\s*\pL`, "put text in double quotes"},
	{`^[^=\[]*$`, "write each line as key = value, and start a comment with #"},
}

func (d *Document) syntaxError(err error) error {
	syntax, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return fmt.Errorf("%s: %w", d.name, err)
	}
	line := d.text.Line(syntax.Position.Line)
	remedy := "correct this line, or an unclosed quote or bracket above it"
	for _, accident := range accidents {
		if line != "" && regexp.MustCompile(accident[0]).MatchString(line) {
			remedy = accident[1]
			break
		}
	}
	switch key := strings.Trim(line, "[] "); {
	case !d.repeatsKey(syntax.Position.Line):
	case key == "manifest" || key == "history" || key == "counted":
		remedy = fmt.Sprintf(`name it once, with all its keys, as in %s = { file = "table.csv", sheet = "One" }`, key)
	case !strings.HasPrefix(line, "["):
		remedy = "give each key once, and start each box with its own [[batch]] line"
	}
	return fmt.Errorf("%s: %s is not valid TOML (%.200s); %s",
		d.place(syntax.Position.Line), spell.Quote(line), strings.TrimSuffix(syntax.Message, "."), remedy)
}

// repeatsKey reports whether the parser's fault at a line is a key that is given twice. It is, if the
// statement there is valid by itself, or if it is an inline table that has one key twice.
func (d *Document) repeatsKey(line int) bool {
	var at statement
	_, _ = skim(d.text.Body, func(s statement) { // Parse has seen to the limits
		if s.line <= line && line <= s.line+strings.Count(s.text, "\n") {
			at = s
		}
	})
	var keys []string
	for _, match := range regexp.MustCompile(`[{,]\s*([\w-]+)\s*=`).FindAllStringSubmatch(at.text, -1) {
		keys = append(keys, match[1])
	}
	slices.Sort(keys)
	isFlat := strings.Count(at.text, "{") == 1
	return at.text != "" && toml.Unmarshal([]byte(at.text), new(map[string]any)) == nil || isFlat && len(slices.Compact(slices.Clone(keys))) < len(keys)
}
