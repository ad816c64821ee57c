package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// JSON readers disagree about an object that repeats a member, and package json also takes "Vote"
// for "vote". A line with either could say one thing to us and another to an observer.

// checkMembers refuses such a line. The text must be valid JSON.
func checkMembers(text []byte) error {
	type object struct {
		first  int  // the index in names of its first member
		byVote bool // its members are votes, and not names of the format
	}
	var open []object
	var names [][]byte // of the members of all open objects
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '{':
			open = append(open, object{len(names), len(names) > 0 && bytes.HasSuffix(names[len(names)-1], []byte("votes"))})
		case '}':
			last := open[len(open)-1]
			if err := checkNames(names[last.first:], last.byVote); err != nil {
				return err
			}
			open, names = open[:len(open)-1], names[:last.first]
		case '"':
			start := at
			for at++; text[at] != '"'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
			if bytes.HasPrefix(bytes.TrimLeft(text[at+1:], " \t\r\n"), []byte(":")) {
				names = append(names, unquote(text[start:at+1]))
			}
		}
	}
	return nil
}

// unquote returns the text of a valid JSON string.
func unquote(quoted []byte) []byte {
	var text string
	if bytes.IndexByte(quoted, '\\') < 0 || json.Unmarshal(quoted, &text) != nil {
		return quoted[1 : len(quoted)-1]
	}
	return []byte(text)
}

// checkNames sorts the names of one object's members, and checks them.
func checkNames(names [][]byte, byVote bool) error {
	slices.SortFunc(names, bytes.Compare)
	for i, name := range names {
		if i > 0 && bytes.Equal(name, names[i-1]) {
			return fmt.Errorf("it gives the member %.60q twice, so it can be read in two ways", name)
		}
		if byVote || memberNames()[string(name)] {
			continue
		}
		for known := range memberNames() {
			if strings.EqualFold(known, string(name)) {
				return fmt.Errorf("it has the member %.60q, which only some programs would read as %q", name, known)
			}
		}
	}
	return nil
}

// memberNames returns the name of every member in the format.
var memberNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{"hash": true}
	var add func(reflect.Type)
	add = func(t reflect.Type) {
		switch t.Kind() {
		case reflect.Pointer, reflect.Slice:
			add(t.Elem())
		case reflect.Struct:
			for field := range t.Fields() {
				name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
				if name != "" {
					names[name] = true
				}
				if name != "" || field.Anonymous {
					add(field.Type)
				}
			}
		}
	}
	add(reflect.TypeFor[headerLine]())
	add(reflect.TypeFor[eventLine]())
	return names
})
