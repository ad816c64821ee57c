package state

import (
	"fmt"
	"iter"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// NextBundle returns the event that hands a table its next bundle. It returns false if the table
// has a bundle, or there is none for it now. AtWork names the tables that are connected and want
// bundles, this one included.
func (m *Machine) NextBundle(table string, atWork []string) (Event, bool) {
	return m.now().mode().nextBundle(m, table, atWork)
}

// Due returns the next event that the session must record by itself, if there is one. A call
// is recorded as soon as it is made. A single desk is handed its bundles and, once nothing else is left, takes back those that tables held when
// their room closed. A room is opened, and takes back the bundles of the desk that came before it.
func (m *Machine) Due() (Event, bool) {
	if e, ok := m.callDue(); ok {
		return e, true
	}
	if m.Supervised {
		if !m.now().room {
			return Event{Kind: OpenRoom}, true
		}
		if b := m.inHand(""); b != nil {
			return Event{Kind: Return, Bundle: b.Number, Reason: "the desk's count went on in a room"}, true
		}
		return Event{}, false
	}
	at := slices.IndexFunc(m.Held(), func(b *Bundle) bool { return b.Holder() != "" && m.asksFor(b) })
	if at < 0 || !m.drawing() { // the test cannot get past a bundle that a table was left with
		if e, ok := m.NextBundle("", []string{""}); ok || m.busy("") {
			return e, ok
		}
	}
	if at >= 0 {
		return Event{Kind: Return, Bundle: m.held[at], Reason: "the count went on at one desk"}, true
	}
	return Event{}, false
}

// HeldElsewhere returns the notices for whoever opens the count, about bundles that were left
// unfinished: at tables, if a single desk goes on, or at the desk, if a room does.
func (m *Machine) HeldElsewhere() (notices []string) {
	var atTables []*Bundle
	for _, b := range m.Held() {
		if b.Holder() != "" {
			atTables = append(atTables, b)
		} else if m.Supervised && b.Draw > 0 && b.Opened > 0 && b.Second == nil && m.now().sample.open() {
			notices = append(notices, fmt.Sprintf("The desk had not finished bundle %d. Set its unopened ballots aside, and NOT back in their box.", b.Number))
		} else if m.Supervised && b.Opened > 0 && b.Second == nil {
			notices = append(notices, fmt.Sprintf("The desk had not finished bundle %d. Put its unopened ballots back in their box.", b.Number))
		}
	}
	if m.Supervised || len(atTables) == 0 || m.stopped() {
		return notices
	}
	if m.drawing() {
		return []string{fmt.Sprintf("Tables still held unfinished bundles (%d, the first at %s). Keep their unopened ballots under their labels, and NOT in their boxes.", len(atTables), atTables[0].Holder())}
	}
	return []string{fmt.Sprintf("Tables still hold unfinished bundles (%d, the first at %s). This desk is asked for their unopened ballots last; put them back in their boxes by then.",
		len(atTables), atTables[0].Holder())}
}

// chooseBundle chooses a table's next bundle: the clerk's own choice, then one that must be
// counted again, then a random draw, then whatever the strategy expects to bring the verdict most cheaply.
func (m *Machine) chooseBundle(table string, atWork []string) (Event, bool) {
	fresh := func(pull strategy.Pull) Event {
		return Event{Batch: m.count.Election().Batches[pull.Batch].Name, Size: pull.N}
	}
	if m.awaitsSeed() {
		return Event{}, false
	}
	station, stopped := m.station(table), m.stopped()
	if batch := int(station.chosen); batch != noBatch && !stopped && m.free(batch) > 0 {
		return fresh(strategy.Pull{Batch: batch, N: min(m.free(batch), m.bundleSize())}), true
	}
	suits := func(b *Bundle) bool { return m.suits(b, table, atWork) }
	unsettled := slices.DeleteFunc(m.Unsettled(), func(b *Bundle) bool { return !suits(b) })
	if at := slices.IndexFunc(unsettled, func(b *Bundle) bool { return b.Wanted }); at >= 0 {
		return Event{Bundle: unsettled[at].Number}, true
	}
	if stopped {
		return Event{}, false
	} else if m.drawing() {
		return m.chooseDraw(suits, max(len(atWork), 1))
	}

	request := strategy.Request{
		Hand: int(station.hand), Tables: max(len(atWork), 1), Most: m.bundleSize(), Full: m.FullBundles, CheckAll: m.now().full && m.owesDoubleEntry(),
	}
	for _, b := range m.Held() {
		request.Held = append(request.Held, strategy.Pull{Batch: b.Batch, N: b.Left()})
	}
	if len(unsettled) > 0 && m.waitsOnDoubt() { // a disputed ballot that nobody rules on is counted again
		return Event{Bundle: unsettled[0].Number}, true
	}
	var again *Bundle
	pull, ok := m.pickers.at(m.path).HandOut(request, func(outcome core.Outcome) (othersCan bool) {
		again, othersCan = m.bestToRecount(outcome, suits)
		return again != nil || othersCan
	})
	if again != nil {
		return Event{Bundle: again.Number}, true
	}
	return fresh(pull), ok
}

// waitsOnDoubt reports whether an apparent verdict depends on ballots that are in doubt, and no
// ballot of its contest is left in a box.
func (m *Machine) waitsOnDoubt() bool {
	for i, contest := range m.count.Contests() {
		free := contest.Ballots().Available()
		for _, b := range m.Held() {
			if m.count.Election().ContestsIn(b.Batch).Has(i) {
				free -= b.Left()
			}
		}
		_, apparent := contest.Apparent()
		if _, firm := contest.Firm().Apparent(); free == 0 && apparent && !firm {
			return true
		}
	}
	return false
}

// suits reports whether the table is the one to count the bundle again. Another clerk is unlikely
// to repeat a misreading, so the bundle goes to a table at work that has never counted it or,
// failing that, to the table that counted it longest ago.
func (m *Machine) suits(b *Bundle, table string, atWork []string) bool {
	last := b.lastCountAt(table)
	if b.Held() || last > 0 && slices.ContainsFunc(atWork, func(other string) bool { return b.lastCountAt(other) < last }) {
		return false
	}
	// A table that has found the same totals twice needs another table, or the supervisor, to agree.
	for i, count := range b.unsettled {
		repeats := func(earlier laterCount) bool {
			return earlier.table == table && agree(m.count.Election(), b.Batch, earlier.totals, count.totals)
		}
		if count.table == table && slices.ContainsFunc(b.unsettled[:i], repeats) {
			return m.countsAlone(table, b)
		}
	}
	return true
}

// owesDoubleEntry reports whether a full count has still to read some ballot twice.
func (m *Machine) owesDoubleEntry() bool {
	share := m.header.Election.Miscount
	return share.Num > 0 && share.Num == share.Den && m.count.Once() > 0
}

// bestToRecount returns the bundle of the highest [strategy.SecondCountWorth] among those that suit
// the table, and whether there are bundles left to confirm that suit only other tables.
func (m *Machine) bestToRecount(outcome core.Outcome, suits func(*Bundle) bool) (best *Bundle, others bool) {
	var most float64
	for _, b := range m.bundles {
		if b.Twice >= b.Opened || !confirms(m.count.Election().ContestsIn(b.Batch), outcome) {
			continue
		}
		if !suits(b) {
			others = true
			continue
		}
		worth := strategy.SecondCountWorth(&m.count.Election().Batches[b.Batch], b.Size, outcome, m.countedOnce(b))
		if best == nil || worth > most {
			best, most = b, worth
		}
	}
	return best, others
}

// confirms reports whether papers with these contests bear on an outcome that awaits confirming.
func confirms(on core.ContestSet, outcome core.Outcome) bool {
	for i := range on.All {
		if outcome.Contests == nil || outcome.Contests[i].Kind != "" {
			return true
		}
	}
	return false
}

// countedOnce yields the piles of the bundle that have had one reading only.
func (m *Machine) countedOnce(b *Bundle) iter.Seq2[core.Marking, int64] {
	return func(yield func(core.Marking, int64) bool) {
		for e := b.entries; e != nil; e = e.earlier {
			entry := &m.entries[e.number-1]
			for _, p := range entry.Piles {
				if !entry.Twice && !yield(p.Marking(), p.N) {
					return
				}
			}
		}
	}
}
