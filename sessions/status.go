package sessions

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Status is the state of a count at one moment. The screen, the status line and
// the report are all drawn from it. It stays as it is when the count moves on.
type Status struct {
	Election  *core.Election
	Next      *Ballot // nil if no ballot is wanted, or none is available
	Phase     core.Phase
	Outcome   *core.Outcome // nil until the result is certain
	Tally     core.Tally
	Standings []core.Standing
	Ballots   core.Ballots
	Spent     float64
	FullCost  float64
	Round     int // from 1; 0 if the strategy has no rounds
	Rounds    int
	Entries   int    // votes and stacks that stand
	FullCount bool   // the clerk chose to go on past the verdict
	Waiting   []int  // when blocked, the batches that have ballots set aside
	Clerk     string // "" if no name was given

	Table   string // whose status this is; "" for a single desk and for the supervisor
	Bundled bool   // ballots are handed out in bundles
	Room    bool   // a room has been opened on this count
	// Apparent is the outcome if every ballot was read rightly, while the verdict waits for the
	// ballots in doubt, or until it would survive the election's miscount. Otherwise it is nil.
	Apparent *core.Outcome
	Once     int64 // ballots that have been counted once only
	Survives int64 // how many of those could be misread without changing Outcome or Apparent
	Disputes int   // ballots that wait for the supervisor's decision

	InDoubt   int64      // ballots whose counts differ: those in dispute, and whole bundles
	FirmTally core.Tally // Tally with those ballots unopened, which is what the verdict rests on
	Slips     Slips      // what second counts have found
	SameClerk int        // bundles that one person counted twice
	// Provisional reports that the verdict, in a file of format 2, rests on a second count that
	// was not finished or a difference that was not settled. Resuming the count withdraws it.
	Provisional bool
	TakenBack   []TakenBack // from this table, since it last keyed a ballot
	Copy        *CopyStatus // of a live count's second copy, for the desk and the supervisor; otherwise nil

	// Runoff holds the rounds of a ranked count as they stand, and is nil under any other
	// rule. Statuses share it, so do not modify it.
	Runoff []core.Round
}

// A Ballot is the one that the clerk is asked to open.
type Ballot struct {
	Batch    int // index in the election
	Number   int64
	Of       int64 // the size of the batch
	NewBatch bool  // the last ballot handled came from another batch, or there was none
	Chosen   bool  // the clerk picked the batch, not the strategy

	// The rest is zero where there are no bundles.
	Bundle     int
	Place      int64 // in the bundle, from 1
	BundleSize int64
	Second     bool // this is a second count, of ballots that are already in the tallies
	ByTotals   bool // the second count is compared only at the bundle's end
	Again      bool // the last reading of this ballot differed from the first count's
	Recheck    bool // earlier counts of the bundle differ, so the wrong pile may have been fetched
}

// sameAs reports whether both name the same reading of the same ballot.
func (b *Ballot) sameAs(other *Ballot) bool {
	return b.Batch == other.Batch && b.Bundle == other.Bundle && b.Place == other.Place && b.Second == other.Second && b.Again == other.Again
}

// Status returns the state of the count, with the ballot that the desk is asked for.
func (l *Log) Status() Status { return l.StatusAt("") }

// StatusAt returns the state of the count, with the ballot that a table is asked for.
func (l *Log) StatusAt(table string) Status {
	if l.status == nil {
		l.status = l.sharedStatus()
	}
	s := *l.status
	s.Tally, s.FirmTally, s.Standings = s.Tally.Clone(), s.FirmTally.Clone(), slices.Clone(s.Standings)
	s.Table, s.Clerk = table, l.seat(table).clerk
	if t := l.tables[table]; t != nil {
		s.TakenBack = t.takenBack
	} else if l.copy != nil {
		s.Copy = new(l.copy.Status())
	}
	if s.Next = l.next(table); s.Next != nil && !s.Next.Second {
		s.Round, s.Rounds = l.pickers.at(l.path).Round()
	}
	return s
}

func (l *Log) sharedStatus() *Status {
	s, now := StatusOf(l.count), l.now()
	s.Entries, s.FullCount, s.Bundled, s.Room = l.counted, now.full, now.bundled, now.room
	s.Slips, s.SameClerk, s.Provisional = l.Slips(), len(l.sameClerk), l.restsOnFormat2()
	if s.Phase == core.Blocked {
		s.Waiting = l.batchesAside()
	}
	for _, b := range l.Unsettled() {
		s.Disputes += len(b.Disputes)
	}
	return &s
}

// StatusOf returns the part of a status that follows from a count alone.
func StatusOf(count *core.Count) Status {
	s := Status{
		Election:  count.Election(),
		Phase:     count.Phase(),
		Tally:     count.Tally().Clone(),
		Standings: count.Standings(nil),
		Ballots:   count.Ballots(),
		Spent:     count.Spent(),
		FullCost:  count.FullCost(),
		Once:      count.Once(),
		Runoff:    count.Rounds(),
		InDoubt:   count.InDoubt(),
		FirmTally: count.Firm().Tally().Clone(),
	}
	if outcome, ok := count.Outcome(); ok {
		s.Outcome, s.Survives = &outcome, count.Survives()
	} else if outcome, ok := count.Apparent(); ok {
		s.Apparent, s.Survives = &outcome, count.Survives()
	}
	return s
}

func (l *Log) next(table string) *Ballot {
	if l.pickers == nil {
		return nil
	}
	if l.now().bundled {
		if held := l.inHand(table); held != nil && l.asksFor(held) {
			return l.ballotOf(held)
		}
		return nil
	}
	if l.stopped() || l.count.Ballots().Available() == 0 {
		return nil
	}
	desk := l.now().desk
	batch := int(desk.chosen)
	chosen := batch != noBatch && l.count.Batch(batch).Available() > 0
	if !chosen {
		batch, _ = l.pickers.at(l.path).Next()
	}
	have := l.count.Batch(batch)
	return &Ballot{Batch: batch, Number: nextNumber(have), Of: have.Size, NewBatch: batch != int(desk.hand), Chosen: chosen}
}

// ballotOf returns the next ballot of a bundle in hand. In a second count it keeps the
// number that the first count gave it.
func (l *Log) ballotOf(b *Bundle) *Ballot {
	have := l.count.Batch(b.Batch)
	next := &Ballot{Batch: b.Batch, Number: nextNumber(have), Of: have.Size, Bundle: b.Number, Place: b.place(), BundleSize: b.Size}
	second := b.Second
	if second == nil {
		next.NewBatch = b.Batch != int(l.seat(b.Table).hand)
		return next
	}
	next.Number, next.Second, next.ByTotals, next.Again = next.Place, true, second.ByTotals, second.differs != nil
	if next.Recheck = b.InDoubt > 0; int64(len(second.entries)) == b.Size {
		next.Number = l.entries[second.entries[second.Done]-1].Record.Ballot
	}
	return next
}
