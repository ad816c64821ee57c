package document

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// Limits on the shape of a file. The parser's time and memory grow with the square
// of the depth, and with the length of a table's name times the number of its keys.
const (
	maxDepth     = 8 // of brackets, and of the parts of a dotted key
	maxTableName = 256
	maxItems     = 2_000_000 // keys, tables and list items together
)

// A statement is a table header, or a key with its value.
type statement struct {
	line int
	head string // "[[batch]]", or the key as written
	text string // all of it, without a comment at its end
}

// skim calls visit for each statement, following only strings, comments and
// brackets. It stops at a line that is past a limit, and leaves every other fault
// to the parser.
func skim(body string, visit func(statement)) (line int, err error) {
	var (
		current            statement
		start, end, keyAt  int
		names              []int // for each open bracket, the length of the name that leads to it
		name, dots, items  int
		inStatement, isKey bool
	)
	line = 1
	for i := 0; i <= len(body); i++ {
		if i == len(body) || body[i] == '\n' {
			if inStatement && len(names) == 0 {
				if current.text = body[start:end]; !isKey {
					current.head = current.text
				}
				visit(current)
				inStatement = false
			}
			line, dots, keyAt = line+1, 0, i+1
			continue
		}
		c := body[i]
		if c == ' ' || c == '\t' {
			continue
		}
		if c == '#' {
			rest, _, _ := strings.Cut(body[i:], "\n")
			i += len(rest) - 1
			continue
		}
		if !inStatement {
			current, start, name = statement{line: line}, i, 0
			inStatement, isKey = true, c != '['
		}
		switch c {
		case '"', '\'':
			n := stringLength(body[i:])
			line += strings.Count(body[i:i+n], "\n")
			i += n - 1
		case '.':
			dots++
		case '=':
			if current.head == "" {
				current.head = body[start:i]
			}
			name, dots, items = len(strings.TrimSpace(body[keyAt:i])), 0, items+1
			keyAt = i + 1
		case ',':
			name, dots, items, keyAt = 0, 0, items+1, i+1
		case '[', '{':
			if len(names) > 0 {
				name += names[len(names)-1]
			}
			names = append(names, name)
			name, dots, items, keyAt = 0, 0, items+1, i+1
		case ']', '}':
			names = names[:max(len(names)-1, 0)]
		}
		end = i + 1
		switch {
		case len(names) > maxDepth || dots >= maxDepth && (len(names) > 0 || c == '.'):
			return line, fmt.Errorf("brackets or dotted keys are nested more than %d deep; check that this is an election file, and that every bracket is closed", maxDepth)
		case len(names) > 0 && (names[len(names)-1] > maxTableName || !isKey && end-start > maxTableName):
			return line, fmt.Errorf("a table's name is longer than %d bytes; check that this is an election file, and that every bracket is closed", maxTableName)
		case items > maxItems:
			return line, fmt.Errorf("the file holds more than the limit of %d keys and values; list the boxes in a manifest", maxItems)
		}
	}
	return 0, nil
}

// stringLength returns the length of the TOML string that text starts with.
func stringLength(text string) int {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	for i := len(quote); i < len(text); i++ {
		switch {
		case text[i] == '\\' && text[0] == '"':
			i++
		case text[i] == '\n' && len(quote) == 1:
			return i
		case strings.HasPrefix(text[i:], quote):
			end := i + len(quote)
			for len(quote) > 1 && end < len(text) && text[end] == text[0] {
				end++ // quotes just before the closing three belong to the string
			}
			return end
		}
	}
	return len(text)
}

// A path names a value: its keys and its places in lists, each after a zero byte.
type path string

func (p path) key(key string) path { return p + "\x00" + path(key) }
func (p path) item(i int) path     { return p.key(strconv.Itoa(i)) }

// find returns the statement that sets the value at p or, if it has none of its
// own, the nearest value around it.
func (d *Document) find(p path) statement {
	if d.index == nil {
		d.buildIndex()
	}
	for ; p != ""; p = p[:strings.LastIndexByte(string(p), 0)] {
		if s, ok := d.index[p]; ok {
			return s
		}
	}
	return statement{}
}

func (d *Document) buildIndex() {
	d.index = make(map[path]statement)
	lengths := make(map[path]int) // of the arrays of tables, so far
	parts := make(map[string][]string)
	var table path
	// Parse has seen to the limits.
	_, _ = skim(d.text.Body, func(s statement) {
		p, isHeader := table, strings.HasPrefix(s.head, "[")
		if isHeader {
			p = ""
		}
		if parts[s.head] == nil {
			parts[s.head] = splitKey(strings.Trim(s.head, "[]"))
		}
		for i, part := range parts[s.head] {
			p = p.key(part)
			if i == len(parts[s.head])-1 && strings.HasPrefix(s.head, "[[") {
				lengths[p]++
			}
			d.note(p, s)
			if n := lengths[p]; n > 0 {
				p = p.item(n - 1)
				d.note(p, s)
			}
		}
		if isHeader {
			table = p
		}
	})
}

func (d *Document) note(p path, s statement) {
	if _, ok := d.index[p]; !ok {
		d.index[p] = s
	}
}

// splitKey returns the parts of a key that may be dotted and quoted.
func splitKey(key string) []string {
	meta, err := toml.Decode(key+" = 0", new(map[string]any))
	if keys := meta.Keys(); err == nil && len(keys) > 0 {
		return keys[len(keys)-1]
	}
	return nil
}
