package document

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// A Section is one TOML table. Its keys are matched as by [core.Fold].
type Section struct {
	// Label tells a reader which section a message is about: `batch "North"`.
	Label string

	doc    *Document
	path   path
	values map[string]any
}

// Get returns the value of a key, which need not be set.
func (s *Section) Get(key string) Value {
	if raw, ok := s.values[key]; ok {
		return Value{s, key, key, raw}
	}
	value := Value{section: s, name: key, key: key}
	if s.doc.err != nil {
		return value // the section may be huge, and the value will not be used
	}
	folded := core.Fold(key)
	for written, raw := range s.values {
		if core.Fold(written) == folded && (value.raw == nil || written < value.key) {
			value.key, value.raw = written, raw
		}
	}
	return value
}

// Keys returns the keys as they are written, sorted.
func (s *Section) Keys() []string { return slices.Sorted(maps.Keys(s.values)) }

// Allow faults a key that is not among the known ones, and a key that is given
// twice in different spellings. hint gives the next step for an unknown key.
func (s *Section) Allow(known []string, hint func(key string) string) {
	seen := make([]string, len(known))
	for _, key := range s.Keys() {
		i := slices.Index(known, key)
		if i < 0 {
			folded := core.Fold(key)
			i = slices.IndexFunc(known, func(name string) bool { return core.Fold(name) == folded })
		}
		switch {
		case s.doc.err != nil:
			return
		case i < 0:
			s.doc.err = s.errorf(key, "%s %s", spell.Quote(key), hint(key))
		case seen[i] != "":
			s.doc.err = s.errorf(seen[i], "%s and %s are the same key; spell it %q throughout, and give each value once", spell.Quote(seen[i]), spell.Quote(key), known[i])
		default:
			seen[i] = key
		}
	}
}

// errorf returns an error that starts with the place of a key.
func (s *Section) errorf(key, format string, args ...any) error {
	place := s.doc.place(s.doc.find(s.path.key(key)).line)
	if s.Label != "" {
		place += ", " + s.Label
	}
	return fmt.Errorf("%s: %w", place, fmt.Errorf(format, args...))
}
