package config

import (
	"cmp"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/core"
)

// weigh returns a weight as a figure in the election's unit. If the weight needs a finer unit,
// the election changes to that first, so the caller must store each figure before the next call.
func (l *loader) weigh(w core.Weight) (int64, error) {
	e, unit := l.Election, w.Unit
	if w.N <= 0 {
		return w.N, nil
	}
	if l.hasUnit {
		var err error
		if unit, err = e.Unit.Join(w.Unit); err != nil {
			return 0, err
		}
	}
	n, ok := w.In(unit)
	whole := cmp.Or(l.whole, l)
	for _, part := range append([]*loader{whole}, whole.contests...) {
		ok = ok && (unit == part.Election.Unit || rescale(part.Election, unit))
	}
	if l.hasUnit = true; !ok {
		return 0, core.ErrTooFine
	}
	return n, nil
}

// rescale restates every weight of the election in a finer unit, or returns false.
func rescale(e *core.Election, to core.Unit) bool {
	figures := []*int64{&e.Counted.Blank, &e.Counted.Spoiled}
	for i := range e.Counted.Votes {
		figures = append(figures, &e.Counted.Votes[i])
	}
	for i := range e.Counted.Ballots {
		figures = append(figures, &e.Counted.Ballots[i].Weight)
	}
	for i := range e.Batches {
		figures = append(figures, &e.Batches[i].Weight)
	}
	for _, n := range figures {
		var ok bool
		if *n, ok = (core.Weight{N: *n, Unit: e.Unit}).In(to); !ok {
			return false
		}
	}
	e.Unit = to
	return true
}

// readWeight reads a key that gives the weight of one ballot, which is 1 if the key is not set.
func (l *loader) readWeight(v document.Value) int64 {
	w, isTwoWays := v.Weight(1)
	if isTwoWays && !l.warnedOfPoint {
		l.warnedOfPoint = true
		l.warnf("%v", v.Errorf("is read as %s, with a decimal point; if the point parts the thousands, remove it, and otherwise put the figure in double quotes", w.Unit.Format(w.N)))
	}
	n, err := l.weigh(w)
	switch {
	case err != nil && !v.IsSet():
		v.Fault("is missing; give it as the other weights are written, as in weight = %q", l.Election.Unit.Format(1))
	case err != nil:
		v.Fault("%v", err)
	}
	return n
}
