package state

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file says which session format a count needs, and raises a count to it.

// LeastFormat returns the format that a count of the election needs for its verdict to be read
// rightly. An earlier release would misjudge the second counts of a count in bundles, and a pool
// of write-ins under any rule but a threshold. It would take an unopposed seat, and a threshold
// with several seats or marks, for damage.
func LeastFormat(e *core.Election, room bool) int {
	r, options := e.Rule, len(e.Candidates)
	if r.HasAbstain {
		options--
	}
	isNew := options <= r.SeatCount() || r.HasThreshold() && (r.SeatCount() > 1 || !r.OneMark())
	if room || startsBundled(e) || isNew || r.HasWriteIn && !r.HasThreshold() {
		return 3
	}
	return 1
}

// UpgradeTo returns the event that raises a count to the format.
func UpgradeTo(version int) Event { return Event{Kind: Upgrade, version: int8(max(version, 0))} }

// UpgradesTo returns the format that an [Upgrade] raised the count to, or 0 for any other record.
func UpgradesTo(r *Record) int { return int(r.version) }

// OnResume returns the events that mark the resuming of a count, by the given clerk or by the last
// one if that is "", and a notice of what an upgrade among them undoes.
func (m *Machine) OnResume(clerk string, room bool) (events []Event, notices []string) {
	version := max(m.Version, LeastFormat(m.header.Election, room || m.now().room))
	if version > m.Version {
		events = append(events, UpgradeTo(version))
	}
	if version >= kinds[Reopen].format {
		events = append(events, Event{Kind: Reopen})
	}
	if clerk != "" && clerk != m.now().desk.clerk {
		events = append(events, Event{Kind: SignIn, Clerk: clerk})
	}
	if len(m.provisional) > 0 {
		notices = []string{fmt.Sprintf("An earlier release left second counts unfinished or unsettled (%d, the first of bundle %d). "+
			"They no longer count, and those bundles are asked for again if the result needs them.", len(m.provisional), m.provisional[0])}
	}
	return events, notices
}

// admitUpgrade raises the format. From format 3 on, the bundles follow that format's rules.
func (d *draft) admitUpgrade(e Event) error {
	if int(e.version) <= d.machine.Version {
		return fmt.Errorf("the session is in format %d already", d.machine.Version)
	}
	if d.version = e.version; e.version < 3 {
		return nil
	}
	for _, b := range d.machine.bundles {
		if b.format2 {
			d.Bundle = b.Number
			d.upgradeBundle(b)
		}
	}
	d.Bundle = 0
	return nil
}

// upgradeBundle drops the bundle's unfinished second counts, with all that they changed, and puts
// the bundle in doubt if its counts still differ.
func (d *draft) upgradeBundle(was *Bundle) {
	d.changeBundle(func(b *Bundle) { b.Second, b.partial, b.format2 = nil, nil, false })
	for _, r := range slices.Backward(was.partial) {
		if r.Finding == Amended {
			d.takeBack(r.Entry, r.Was, r.Piles)
		}
	}
	for _, r := range was.partial {
		d.credit(was.Table, Work{Checked: -Ballots(d.entry(r.Entry).confirmed())})
		d.unconfirm([]int{r.Entry})
	}
	if was.Totals != nil || was.Disputes != nil {
		d.doubtBundle()
	}
}

// provisional reports whether an upgrade to format 3 would withdraw a confirmation or raise a doubt in the bundle.
func (b *Bundle) provisional() bool {
	return b.format2 && (b.partial != nil || b.Totals != nil || b.Disputes != nil)
}

// restsOnFormat2 reports whether the verdict would fall under the rules of format 3.
func (m *Machine) restsOnFormat2() bool {
	if len(m.provisional) == 0 || !m.count.Decided() {
		return false
	}
	d := draft{machine: m, Record: &Record{effect: &effect{}}}
	for _, b := range m.bundlesIn(m.provisional) {
		d.Bundle = b.Number
		d.upgradeBundle(b)
	}
	return !reflect.DeepEqual(m.verdictsAfter(d.steps), m.count.Verdicts())
}
