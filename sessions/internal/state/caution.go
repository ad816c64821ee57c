package state

import (
	"reflect"

	"github.com/ballotroom/ballotroom/core"
)

// A VerdictError refuses an [Event.Cautious] change to the record that would itself bring a
// verdict, or alter one. Nothing was recorded.
type VerdictError struct {
	Outcome core.Outcome // as it would be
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
	if after := m.outcomeAfter(r.steps); after != nil && !sameOutcome(after, m.outcomeAfter(nil)) {
		return &VerdictError{*after}
	}
	return nil
}

// outcomeAfter returns the verdict once admitted steps are made, or nil. It leaves the count as it was.
func (m *Machine) outcomeAfter(steps []core.Step) *core.Outcome {
	must(m.count.Apply(steps...))
	defer m.count.Revert(steps...)
	if outcome, ok := m.count.Outcome(); ok {
		return &outcome
	}
	return nil
}

func sameOutcome(a, b *core.Outcome) bool { return reflect.DeepEqual(a, b) }
