package sessions

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file says which session format a count needs, and raises a count to it.

// leastFormat returns the format that a count of the election needs for its verdict to be read
// rightly. An earlier release would misjudge the second counts of a count in bundles, and a pool
// of write-ins under any rule but a threshold.
func leastFormat(e *core.Election, bundled bool) int {
	if bundled || e.Rule.HasWriteIn && !e.Rule.HasThreshold() {
		return 3
	}
	return 1
}

// admitUpgrade raises the format. From format 3 on, the bundles follow that format's rules.
func (d *draft) admitUpgrade(version int8) error {
	if int(version) <= d.log.version {
		return fmt.Errorf("the session is in format %d already", d.log.version)
	}
	if d.version = version; version < 3 {
		return nil
	}
	for _, b := range d.log.bundles {
		if b.format2 {
			d.Bundle = b.Number
			d.upgradeBundle(b)
		}
	}
	d.Bundle = 0
	return nil
}

// upgradeBundle drops a second count that is unfinished, with all that it changed, and puts in
// doubt whatever is unsettled.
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

// provisional reports whether an upgrade to format 3 would take trust away from the bundle.
func (b *Bundle) provisional() bool {
	return b.format2 && (b.partial != nil || b.Totals != nil || b.Disputes != nil)
}

// restsOnFormat2 reports whether the verdict would fall under the rules of format 3.
func (l *Log) restsOnFormat2() bool {
	if len(l.provisional) == 0 || !l.count.Decided() {
		return false
	}
	d := draft{log: l, Record: &Record{effect: &effect{}}}
	for _, b := range l.bundlesIn(l.provisional) {
		d.Bundle = b.Number
		d.upgradeBundle(b)
	}
	return !sameOutcome(l.outcomeAfter(d.steps), l.outcomeAfter(nil))
}

// upgradeNotice tells the clerk what resuming a count of format 2 does to it, or is "".
func (l *Log) upgradeNotice() string {
	if len(l.provisional) == 0 {
		return ""
	}
	return fmt.Sprintf("An earlier release left second counts unfinished or unsettled (%d, the first of bundle %d). "+
		"They no longer count, and those bundles are asked for again if the result needs them.", len(l.provisional), l.provisional[0])
}
