package sessions

import "github.com/ballotroom/ballotroom/core"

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
}

// A Ballot is the one that the clerk is asked to open.
type Ballot struct {
	Batch    int // index in the election
	Number   int64
	Of       int64 // the size of the batch
	NewBatch bool  // the last ballot handled came from another batch, or there was none
	Chosen   bool  // the clerk picked the batch, not the strategy
}

// Status returns the state of the count.
func (l *Log) Status() Status {
	now, count := l.now(), l.count
	s := Status{
		Election:  l.header.Election,
		Phase:     count.Phase(),
		Tally:     count.Tally().Clone(),
		Standings: count.Standings(nil),
		Ballots:   count.Ballots(),
		Spent:     count.Spent(),
		FullCost:  count.FullCost(),
		Entries:   len(l.entries),
		FullCount: now.full,
		Clerk:     now.clerk,
	}
	if outcome, ok := count.Outcome(); ok {
		s.Outcome = &outcome
	}
	if s.Phase == core.Blocked {
		s.Waiting = l.batchesAside()
	}
	if s.Next = l.next(); s.Next != nil {
		s.Round, s.Rounds = l.guide.at(l.standing).Round()
	}
	return s
}

func (l *Log) next() *Ballot {
	if l.guide == nil || l.stopped() || l.count.Ballots().Available() == 0 {
		return nil
	}
	now := l.now()
	batch := int(now.chosen)
	chosen := batch != noBatch && l.count.Batch(batch).Available() > 0
	if !chosen {
		batch, _ = l.guide.at(l.standing).Next()
	}
	have := l.count.Batch(batch)
	return &Ballot{Batch: batch, Number: nextNumber(have), Of: have.Size, NewBatch: batch != int(now.hand), Chosen: chosen}
}
