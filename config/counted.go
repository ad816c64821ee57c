package config

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/core"
)

var invalidKeys = []string{"blank", "spoiled", "spoilt"}

// hasResponses reports whether the key counted names a file.
func (l *loader) hasResponses() bool {
	counted := l.root.Get("counted")
	return counted.IsText() || counted.IsTable() && counted.Table().Get("file").IsText()
}

// readCounted reads the totals under the key counted. They can stand beside the keys of a file.
func (l *loader) readCounted() error {
	value, c := l.root.Get("counted"), &l.Election.Counted
	var totals *document.Section
	switch {
	case value.IsText():
		return nil
	case l.hasResponses():
		totals = value.Table()
	default:
		totals = l.byCandidate(value, invalidKeys...)
	}
	spoiled := totals.Get("spoiled")
	if other := totals.Get("spoilt"); other.IsSet() && spoiled.IsSet() {
		other.Fault("is the same as spoiled; give one figure")
	} else if other.IsSet() {
		spoiled = other
	}
	c.Blank = l.readTotal(totals.Get("blank"))
	c.Spoiled = l.readTotal(spoiled)
	c.Votes = make([]int64, len(l.names))
	for i, name := range l.names {
		c.Votes[i] = l.readTotal(totals.Get(name))
	}
	if !slices.ContainsFunc(c.Votes, func(n int64) bool { return n != 0 }) {
		c.Votes = nil
	}
	return l.doc.Err()
}

// readTotal reads a number of votes by weight.
func (l *loader) readTotal(v document.Value) int64 {
	w, isTwoWays := v.Weight(0)
	if isTwoWays && l.Election.Unit == (core.Unit{}) {
		v.Fault("has a point that could part the thousands; write a whole number with no point, or a decimal in double quotes")
	}
	n, err := l.weigh(w)
	if err != nil {
		v.Fault("%v", err)
	}
	return n
}
