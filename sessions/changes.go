package sessions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// sameCount refuses to resume a session as the count of something else.
func sameCount(stored, wanted Header) error {
	switch {
	case wanted.Practice != nil:
		return errors.New("already holds a count, and is never overwritten; choose another name for the practice session")
	case stored.Practice != nil:
		return errors.New("holds a practice count; move it away, or give the real count another session file")
	}
	var c changes
	c.compare(encodeElection(stored.Election), encodeElection(wanted.Election))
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

func note[T comparable](c *changes, what string, was, now T) {
	if was != now {
		*c = append(*c, fmt.Sprintf("%s was %#v, is now %#v", what, was, now))
	}
}

func (c *changes) compare(was, now electionJSON) {
	note(c, "title", was.Title, now.Title)
	note(c, "rule", was.Rule, now.Rule)
	if was.Rule == now.Rule {
		note(c, "threshold", core.Threshold(was.Threshold).String(), core.Threshold(now.Threshold).String())
	}
	base := map[bool]string{false: "all", true: "valid"}
	note(c, "of", base[was.OfValid], base[now.OfValid])
	note(c, "motion", was.Motion, now.Motion)
	note(c, "cost_unit", was.CostUnit, now.CostUnit)
	note(c, "strategy", was.Strategy, now.Strategy)
	note(c, "counted blank", was.Blank, now.Blank)
	note(c, "counted spoiled", was.Spoiled, now.Spoiled)

	compareLists(c, "candidate", was.Candidates, now.Candidates, func(x candidateJSON) string { return x.Name },
		func(c *changes, a, b candidateJSON) {
			note(c, "key", a.Key, b.Key)
			note(c, "counted", a.Counted, b.Counted)
		})
	compareLists(c, "batch", was.Batches, now.Batches, func(x batchJSON) string { return x.Name },
		func(c *changes, a, b batchJSON) {
			note(c, "count", a.Count, b.Count)
			note(c, "weight", a.Weight, b.Weight)
			note(c, "cost", a.Cost, b.Cost)
			note(c, "location", a.Location, b.Location)
			if !slices.EqualFunc(a.Prior, b.Prior, nearlyEqual) {
				*c = append(*c, "prior changed")
			}
		})
}

// nearlyEqual allows for priors that another machine worked out from the same history.
func nearlyEqual(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }

// compareLists pairs the items of two lists by name.
func compareLists[T any](c *changes, noun string, was, now []T, name func(T) string, compare func(c *changes, was, now T)) {
	index := make(map[string]int, len(now))
	for i, item := range now {
		index[name(item)] = i
	}
	last, reordered := -1, false
	for _, item := range was {
		i, ok := index[name(item)]
		if !ok {
			*c = append(*c, fmt.Sprintf("%s %q was removed", noun, name(item)))
			continue
		}
		delete(index, name(item))
		last, reordered = i, reordered || i < last
		first := len(*c)
		compare(c, item, now[i])
		for k := first; k < len(*c); k++ {
			(*c)[k] = fmt.Sprintf("%s %q: %s", noun, name(item), (*c)[k])
		}
	}
	for _, item := range now {
		if _, added := index[name(item)]; added {
			*c = append(*c, fmt.Sprintf("%s %q was added", noun, name(item)))
		}
	}
	if reordered {
		*c = append(*c, fmt.Sprintf("the %s order changed", noun))
	}
}
