package format

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// SameCount refuses to resume a session as the count of something else.
func SameCount(stored, wanted state.Header) error {
	switch {
	case wanted.Practice != nil:
		return errors.New("already holds a count, and is never overwritten; choose another name for the practice session")
	case stored.Practice != nil:
		return errors.New("holds a practice count; move it away, or give the real count another session file")
	}
	var c changes
	c.compareFields(reflect.ValueOf(encodeElection(stored.Election)), reflect.ValueOf(encodeElection(wanted.Election)))
	if len(c) == 0 {
		return nil
	}
	const shown = 8
	if len(c) > shown {
		c = append(c[:shown], fmt.Sprintf("and %d more", len(c)-shown))
	}
	const advice = "To go on as it began, count the session file itself. To start again, move it away or name another session file."
	return fmt.Errorf("the election has changed since this count began:\n  %s\n%s", strings.Join(c, "\n  "), advice)
}

// changes lists how two elections differ, in the words of the election file.
type changes []string

func (c *changes) add(format string, args ...any) { *c = append(*c, fmt.Sprintf(format, args...)) }

// compareFields compares two structs of the format. It goes by reflection, so that a
// member added to the format cannot be missed here.
func (c *changes) compareFields(was, now reflect.Value) {
	for _, field := range reflect.VisibleFields(was.Type()) {
		if field.Anonymous {
			continue
		}
		member, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		c.compare(cmp.Or(field.Tag.Get("key"), member), was.FieldByIndex(field.Index).Interface(), now.FieldByIndex(field.Index).Interface())
	}
}

func (c *changes) compare(what string, was, now any) {
	switch was := was.(type) {
	case list[candidateJSON]:
		compareLists(c, what, was, now.(list[candidateJSON]), func(x candidateJSON) string { return x.Name })
	case list[batchJSON]:
		compareLists(c, what, was, now.(list[batchJSON]), func(x batchJSON) string { return x.Name })
	case list[rankingJSON]:
		compareLists(c, what, was, now.(list[rankingJSON]), func(x rankingJSON) string { return x.Ranking })
	case list[questionJSON]:
		compareLists(c, what, was, now.(list[questionJSON]), func(x questionJSON) string { return x.Title })
	case []string:
		if !slices.Equal(was, now.([]string)) {
			c.add("%s changed", what)
		}
	case [][]float64:
		if !slices.EqualFunc(was, now.([][]float64), func(a, b []float64) bool { return slices.EqualFunc(a, b, nearlyEqual) }) {
			c.add("%s changed", what)
		}
	case []float64:
		if !slices.EqualFunc(was, now.([]float64), nearlyEqual) {
			c.add("%s changed", what)
		}
	case fmt.Stringer:
		// A threshold that comes or goes is part of a change of rule.
		if none := (thresholdJSON{}); was != now && was != none && now != none {
			c.add("%s was %q, is now %q", what, was, now)
		}
	default:
		if was != now {
			c.add("%s was %#v, is now %#v", what, was, now)
		}
	}
}

// nearlyEqual allows for priors that another machine worked out from the same history.
func nearlyEqual(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }

// compareLists pairs the items of two lists by name.
func compareLists[T any](c *changes, noun string, was, now []T, name func(T) string) {
	index := make(map[string]int, len(now))
	for i, item := range now {
		index[name(item)] = i
	}
	last, reordered := -1, false
	for _, item := range was {
		i, ok := index[name(item)]
		if !ok {
			c.add("%s %q was removed", noun, name(item))
			continue
		}
		delete(index, name(item))
		last, reordered = i, reordered || i < last
		first := len(*c)
		if !reflect.DeepEqual(item, now[i]) {
			c.compareFields(reflect.ValueOf(item), reflect.ValueOf(now[i]))
		}
		for k := first; k < len(*c); k++ {
			(*c)[k] = fmt.Sprintf("%s %q: %s", noun, name(item), (*c)[k])
		}
	}
	for _, item := range now {
		if _, added := index[name(item)]; added {
			c.add("%s %q was added", noun, name(item))
		}
	}
	if reordered {
		c.add("the %s order changed", noun)
	}
}
