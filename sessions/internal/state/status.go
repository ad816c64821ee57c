package state

import (
	"slices"
	"time"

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

	Table     string // whose status this is; "" for a single desk and for the supervisor
	AsPrinted bool   // this desk or table keys a ranked ballot box by box; see [Keying]
	Bundled   bool   // ballots are handed out in bundles
	Room      bool   // a room has been opened on this count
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

	Quorum      core.QuorumState
	Difference  core.Difference // between the papers and the voters
	Explanation string          // the reason that was given for that very difference, or ""
	Tied        []core.Vote     // those among whom a lot is due
	Reports     []EmptyReport   // that wait for the supervisor

	Sample *Sample // nil unless the election has a risk
	// Call is the result that the sample gives at the election's risk, or nil. It is no verdict. Where
	// there are several contests, only they have one.
	Call *core.Outcome
	// Announced is the last call that was made, even if Call is nil because it has been withdrawn.
	Announced *core.Outcome

	// Runoff holds the rounds of a ranked count as they stand, and is nil under any other
	// rule. Statuses share it, so do not modify it.
	Runoff []core.Round
	// Transfers holds the stages of a single transferable vote, once every paper is known.
	Transfers *core.Transfers

	// Contests holds each contest of a paper that has several, as if it were counted alone, and is
	// otherwise nil. Only the fields that follow from a count are set. Statuses share it, so do
	// not modify it. The paper's own Outcome is nil until all are certain, and it has no Standings.
	Contests []Status
}

// Each returns the status of each contest. A count of one contest is its own only one.
func (s Status) Each() []Status {
	if s.Contests == nil {
		return []Status{s}
	}
	return s.Contests
}

// AwaitsSeed reports whether no ballot is asked for until the draws have a seed.
func (s Status) AwaitsSeed() bool { return s.Sample != nil && s.Sample.AwaitsSeed }

// Drawing reports whether the next bundle is drawn at random.
func (s Status) Drawing() bool { return s.Sample != nil && s.Sample.Drawing }

// Called reports whether the count could end on its calls: it has no verdict, and each contest
// is called or certain.
func (s Status) Called() bool {
	return s.Sample != nil && s.Outcome == nil && !slices.ContainsFunc(s.Each(), func(c Status) bool { return c.Call == nil && c.Outcome == nil })
}

// Overturned reports whether a contest's verdict differs from the call that was announced for it.
func (s Status) Overturned() bool {
	return s.Outcome != nil && s.Announced != nil && !sameResult(*s.Outcome, *s.Announced)
}

// Asked returns the contests on the paper that is asked for, or all of them if none is.
func (s Status) Asked() core.ContestSet {
	if s.Next == nil {
		return s.Election.AllContests()
	}
	return s.Election.ContestsIn(s.Next.Batch)
}

// A CopyStatus says how far the second copy of a session file has got.
type CopyStatus struct {
	Path     string        // of the copy itself, even if a folder was given
	Behind   int           // lines of the session file that the copy lacks
	Lag      time.Duration // how long the copy has lacked any
	Err      error         // why the copy cannot be written now, or nil
	SameDisk bool          // the copy is known to be on the same disk as the session file
}

// A Ballot is the one that the clerk is asked to open.
type Ballot struct {
	Batch    int // index in the election
	Number   int64
	Of       int64 // the size of the batch
	UpTo     bool  // Of is only the most that the batch can hold
	NewBatch bool  // the last ballot handled came from another batch, or there was none
	Chosen   bool  // the clerk picked the batch, not the strategy

	// The rest is zero where there are no bundles.
	Bundle     int
	Place      int64 // in the bundle, from 1
	BundleSize int64
	Second     bool  // this is a second count, of ballots that are already in the tallies
	ByTotals   bool  // the second count is compared only at the bundle's end
	Again      bool  // the last reading of this ballot differed from the first count's
	Recheck    bool  // earlier counts of the bundle differ, so the wrong pile may have been fetched
	Draw       int   // the bundle's number among the random draws, in its first count; otherwise 0
	CountOff   bool  // no ballot of the drawn bundle has been handled
	Skip       int64 // with CountOff, the papers to move from the top of the batch to its bottom before taking the bundle
	Replaces   int   // with Draw, a bundle that was given back unopened and may have been taken out already; or 0
	// Differs, with Again, is the contests in which the reading differed, where there are several.
	Differs core.ContestSet
}

// LeftInBundle returns how many ballots of the bundle are still to be keyed, this one included.
func (b Ballot) LeftInBundle() int64 { return b.BundleSize - b.Place + 1 }

// sameAs reports whether both name the same reading of the same ballot.
func (b *Ballot) sameAs(other *Ballot) bool {
	return b.Batch == other.Batch && b.Bundle == other.Bundle && b.Place == other.Place && b.Second == other.Second && b.Again == other.Again
}

// StatusAt returns the state of the count, with the ballot that a table is asked for, but for Copy.
func (m *Machine) StatusAt(table string) Status {
	if m.status == nil {
		m.status = m.sharedStatus()
	}
	s := *m.status
	s.Tally, s.FirmTally, s.Standings = s.Tally.Clone(), s.FirmTally.Clone(), slices.Clone(s.Standings)
	s.Table, s.Clerk, s.AsPrinted = table, m.station(table).clerk, m.station(table).asPrinted
	if t := m.tables[table]; t != nil {
		s.TakenBack = t.takenBack
	}
	if s.Next = m.next(table); s.Next != nil && !s.Next.Second {
		s.Round, s.Rounds = m.pickers.at(m.path).Round()
	}
	return s
}

func (m *Machine) sharedStatus() *Status {
	s, now := StatusOf(m.count), m.now()
	s.Entries, s.FullCount, s.Bundled, s.Room = m.counted, now.full, now.bundled, now.room
	s.Slips, s.SameClerk, s.Provisional = m.Slips(), len(m.sameClerk), m.restsOnFormat2()
	s.Difference, s.Reports = m.count.Difference(), m.reports()
	if r := now.explanation; r != nil && r.Size == s.Difference.Papers {
		s.Explanation = r.Reason
	}
	if s.Phase == core.Blocked {
		s.Waiting = m.batchesAside()
	}
	for _, b := range m.Unsettled() {
		s.Disputes += len(b.Disputes)
	}
	if m.header.Election.Sampled() {
		m.describeSample(&s)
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
		Transfers: count.Transfers(),
		InDoubt:   count.InDoubt(),
		Quorum:    count.Quorum(),
		FirmTally: count.Firm().Tally().Clone(),
	}
	for i := range s.Election.Contests {
		s.Contests = append(s.Contests, StatusOf(count.Contests()[i]))
	}
	if outcome, ok := count.Outcome(); ok {
		s.Outcome, s.Survives, s.Tied = &outcome, count.Survives(), count.Tied()
	} else if outcome, ok := count.Apparent(); ok {
		s.Apparent, s.Survives = &outcome, count.Survives()
	}
	return s
}

func (m *Machine) next(table string) *Ballot {
	if m.pickers == nil {
		return nil
	}
	return m.now().mode().next(m, table)
}

// ballotOf returns the next ballot of a bundle in hand. In a second count the ballot keeps the
// number that the first count gave it.
func (m *Machine) ballotOf(b *Bundle) *Ballot {
	have := m.count.Batch(b.Batch)
	next := &Ballot{Batch: b.Batch, Number: nextNumber(have), Of: have.Size, UpTo: have.UpTo(), Bundle: b.Number, Place: b.place(), BundleSize: b.Size}
	second := b.Second
	if second == nil {
		next.NewBatch = b.Batch != int(m.station(b.Table).hand)
		next.Draw, next.Replaces = b.Draw, b.Replaces
		if b.Draw > 0 && m.inBox(b) {
			next.Skip, next.CountOff = b.Skip, true
		}
		return next
	}
	next.Number, next.Second, next.ByTotals, next.Again = next.Place, true, second.ByTotals, second.differs != nil
	if next.Again {
		next.Differs = second.differsIn(m, b)
	}
	if next.Recheck = b.InDoubt > 0; int64(len(second.entries)) == b.Size {
		next.Number = m.entries[second.entries[second.Done]-1].Record.Ballot
	}
	return next
}
