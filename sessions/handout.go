package sessions

import (
	"fmt"
	"iter"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// HandOutAmong records the next bundle for a table that has none, and returns that record.
// It returns nil if the table has a bundle, or there is nothing to hand it for now.
// AtWork names the tables that are connected and want bundles, this one included.
//
// A room calls it for its tables. A single desk is handed its bundles without asking.
func (s *Session) HandOutAmong(table string, atWork []string) (*Record, error) {
	if !s.now().bundled || s.busy(table) {
		return nil, nil
	}
	e, ok := s.nextBundle(table, atWork)
	if !ok {
		return nil, nil
	}
	e.Kind, e.Table = Take, table
	return s.commit(e)
}

// HandOut is [Session.HandOutAmong] for a caller that knows only how many tables are at work,
// this one included. It takes the others to be those that were admitted first.
func (s *Session) HandOut(table string, present int) (*Record, error) {
	atWork := []string{table}
	for _, t := range s.Tables() {
		if len(atWork) < present && t.Name != table && !t.Removed {
			atWork = append(atWork, t.Name)
		}
	}
	return s.HandOutAmong(table, atWork)
}

// supplyDesk keeps a single desk in work. It is alone, so once nothing else is left it
// takes back the bundles that tables held when their room was closed.
func (s *Session) supplyDesk() error {
	for !s.supervised && s.now().bundled {
		if _, err := s.HandOutAmong("", []string{""}); err != nil || s.busy("") {
			return err
		}
		at := slices.IndexFunc(s.Held(), s.asksFor)
		if at < 0 {
			return nil
		}
		if _, err := s.commit(Event{Kind: Return, Bundle: s.held[at], Reason: "the count went on at one desk"}); err != nil {
			return err
		}
	}
	return nil
}

// leftAtTables tells a single desk of the bundles that tables still hold, or is "".
func (l *Log) leftAtTables() string {
	held := slices.DeleteFunc(l.Held(), func(b *Bundle) bool { return b.Holder() == "" })
	if len(held) == 0 || l.stopped() {
		return ""
	}
	return fmt.Sprintf("Tables still hold unfinished bundles (%d, the first at %s). This desk is asked for their unopened ballots last; put them back in their boxes by then.",
		len(held), held[0].Holder())
}

// nextBundle chooses a table's next bundle: the clerk's own choice, then one that the
// supervisor sent for a second count, then whatever brings the verdict most cheaply.
func (s *Session) nextBundle(table string, atWork []string) (Event, bool) {
	l := s.Log
	fresh := func(pull strategy.Pull) Event {
		return Event{Batch: l.count.Election().Batches[pull.Batch].Name, Size: pull.N}
	}
	seat, stopped := l.seat(table), l.stopped()
	if batch := int(seat.chosen); batch != noBatch && !stopped && l.free(batch) > 0 {
		return fresh(strategy.Pull{Batch: batch, N: min(l.free(batch), l.bundleSize())}), true
	}
	suits := func(b *Bundle) bool { return l.suits(b, table, atWork) }
	for _, b := range l.Unsettled() {
		if b.Wanted && suits(b) {
			return Event{Bundle: b.Number}, true
		}
	}
	if stopped {
		return Event{}, false
	}

	request := strategy.Request{Hand: int(seat.hand), Tables: max(len(atWork), 1), Most: l.bundleSize(), Full: s.fullBundles}
	free := l.count.Ballots().Available()
	for _, b := range l.Held() {
		request.Held, free = append(request.Held, strategy.Pull{Batch: b.Batch, N: b.Left()}), free-b.Left()
	}
	picker := l.pickers.at(l.path)
	outcome, apparent := l.count.Apparent()
	lacking := apparent && !l.count.Decided()
	_, firm := l.count.Firm().Apparent()
	if lacking && !firm && free == 0 { // a disputed ballot that nobody rules on is counted again
		for _, b := range l.Unsettled() {
			if suits(b) {
				return Event{Bundle: b.Number}, true
			}
		}
	}
	lacking = lacking && l.header.Election.Miscount != core.Miscount{}
	if lacking && (free == 0 || firm && picker.PrefersSecondCount()) || free == 0 && l.owesDoubleEntry() && l.now().full {
		best, others := l.bestToRecount(outcome, suits)
		if best != nil {
			return Event{Bundle: best.Number}, true
		}
		if others {
			return Event{}, false // other tables have cheaper work that will do
		}
	}
	pull, ok := picker.NextBundle(request)
	return fresh(pull), ok
}

// suits reports whether the table is the one to count the bundle again. Fresh eyes do not repeat
// a misreading, so the bundle goes to a table at work that has not had it or, failing that, to
// the one that had it longest ago.
func (l *Log) suits(b *Bundle, table string, atWork []string) bool {
	last := b.lastCountAt(table)
	if b.Held() || last > 0 && slices.ContainsFunc(atWork, func(other string) bool { return b.lastCountAt(other) < last }) {
		return false
	}
	// A table that has agreed with itself needs another table, or the supervisor, to agree too.
	for i, count := range b.unsettled {
		repeats := func(earlier laterCount) bool {
			return earlier.table == table && slices.Equal(earlier.totals, count.totals)
		}
		if count.table == table && slices.ContainsFunc(b.unsettled[:i], repeats) {
			return l.countsAlone(table, b)
		}
	}
	return true
}

// owesDoubleEntry reports whether a full count has still to read some ballot twice.
func (l *Log) owesDoubleEntry() bool {
	m := l.header.Election.Miscount
	return m.Num > 0 && m.Num == m.Den && l.count.Once() > 0
}

// bestToRecount returns the bundle that suits and does most for its cost to confirm the
// outcome, and whether there are others that would help but do not suit.
func (l *Log) bestToRecount(outcome core.Outcome, suits func(*Bundle) bool) (best *Bundle, others bool) {
	var most float64
	for _, b := range l.bundles {
		if b.Twice >= b.Opened {
			continue
		}
		if !suits(b) {
			others = true
			continue
		}
		worth := strategy.SecondCountWorth(&l.count.Election().Batches[b.Batch], b.Size, outcome, l.countedOnce(b))
		if best == nil || worth > most {
			best, most = b, worth
		}
	}
	return best, others
}

// countedOnce yields the piles of the bundle that have had one reading only.
func (l *Log) countedOnce(b *Bundle) iter.Seq2[core.Marking, int64] {
	return func(yield func(core.Marking, int64) bool) {
		for e := b.entries; e != nil; e = e.earlier {
			entry := &l.entries[e.number-1]
			for _, p := range entry.Piles {
				if !entry.Twice && !yield(p.Marking(), p.N) {
					return
				}
			}
		}
	}
}
