package state

import (
	"reflect"

	"github.com/ballotroom/ballotroom/core"
)

// A VerdictError refuses an [Event.Cautious] change to the record that would itself bring a
// verdict, or alter one. Nothing was recorded.
type VerdictError struct {
	Outcome core.Outcome // as it would be; of several contests, those that it would not decide are zero
}

func (*VerdictError) Error() string {
	return "that change would itself decide the result, so it must be confirmed"
}

// checkCaution returns a [*VerdictError] if the record is a change that decides the result. Such
// a change may be only the first of two, as when one box is emptied into another.
func (m *Machine) checkCaution(r *Record) error {
	change := r
	if r.Kind == Undo {
		change = r.Undid
	}
	if !change.has(amends) {
		return nil
	}
	before, after, decides := m.count.Verdicts(), m.verdictsAfter(r.steps), false
	for i := range after {
		if reflect.DeepEqual(before[i], after[i]) {
			after[i] = core.Outcome{}
		}
		decides = decides || after[i].Kind != ""
	}
	switch {
	case !decides:
		return nil
	case len(after) == 1:
		return &VerdictError{after[0]}
	}
	return &VerdictError{core.Outcome{Kind: core.Contests, Contests: after}}
}

// verdictsAfter returns [core.Count.Verdicts] once admitted steps are made. It leaves the count as it was.
func (m *Machine) verdictsAfter(steps []core.Step) []core.Outcome {
	must(m.count.Apply(steps...))
	defer m.count.Revert(steps...)
	return m.count.Verdicts()
}
