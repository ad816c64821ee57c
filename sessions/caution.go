package sessions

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
func (l *Log) checkCaution(r *Record) error {
	change := r
	if r.Kind == Undo {
		change = r.Undid
	}
	switch change.Kind {
	case Resize, Void, Move, Correct:
		if after := l.outcomeAfter(r.steps); after != nil && !sameOutcome(after, l.outcomeAfter(nil)) {
			return &VerdictError{*after}
		}
	}
	return nil
}

// outcomeAfter returns the verdict once admitted steps are made, or nil. It leaves the count as it was.
func (l *Log) outcomeAfter(steps []core.Step) *core.Outcome {
	must(l.count.Apply(steps...))
	defer l.count.Revert(steps...)
	if outcome, ok := l.count.Outcome(); ok {
		return &outcome
	}
	return nil
}

func sameOutcome(a, b *core.Outcome) bool { return reflect.DeepEqual(a, b) }
