package state

import "errors"

// ErrDecided refuses a ballot after the verdict, until a [Continue] is recorded.
var ErrDecided = errors.New("the result is already certain")

// decided reports whether there is a verdict or, while a stored event is judged, whether there
// is supposed to have been one.
func (m *Machine) decided() bool {
	if m.supposing {
		return m.supposedVerdict
	}
	return m.count.Decided()
}

// stopped reports whether a verdict keeps further ballots closed.
func (m *Machine) stopped() bool { return !m.now().full && m.decided() }

// Reapply judges an event that was stored earlier, and applies it. Check is given the event's
// record, or the rules' refusal, and returns an error unless the record is the one that was stored.
//
// Whether there was a verdict at that moment was the finding of the release that stored the event,
// whose test may have been sharper or duller than this one's. So the event is accepted if it is
// right under either finding that [core.Count.VerdictBounds] allows. Reading therefore makes no
// search, and a change to a test cannot make an old file unreadable.
func (m *Machine) Reapply(e Event, check func(r *Record, refusal error) error) error {
	try := func(verdict bool) error {
		m.supposing, m.supposedVerdict = true, verdict
		r, err := m.admit(e)
		m.supposing = false
		if err = check(r, err); err == nil {
			m.Apply(r)
		}
		return err
	}
	surely, possibly := m.count.VerdictBounds()
	err := try(surely)
	if err != nil && possibly != surely && try(possibly) == nil {
		return nil
	}
	return err
}

// admitAfterVerdict refuses a ballot after the verdict, with one exception: each table may enter
// the one ballot that it had in hand when another table reached the verdict.
func (d *draft) admitAfterVerdict() error {
	if !d.machine.stopped() {
		if d.Table != "" {
			d.after.lastBeforeVerdict = int32(d.Number)
		}
		return nil
	}
	// If any table has keyed a ballot with no verdict since this table's late ballot, that verdict
	// was withdrawn. The present verdict is then a new one, and allows one more late ballot.
	last := d.station.last
	hadLateBallot := last != nil && last.late && last.Number > int(d.after.lastBeforeVerdict)
	if d.Table == "" || d.Kind == Skip || hadLateBallot {
		return ErrDecided
	}
	d.late = true
	return nil
}
