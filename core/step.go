package core

import (
	"errors"
	"fmt"
)

// A StepKind is one of the ways a count can change.
type StepKind uint8

const (
	// Open records N ballots of the batch, all with the step's vote.
	Open StepKind = iota
	// Amend has the effect of Open, but alters the record rather than handling a
	// ballot. A correction amends by -1 for the old vote and +1 for the new.
	Amend
	// SetAside puts N unopened ballots of the batch out of reach.
	SetAside
	// Resize adds N unopened ballots to the batch.
	Resize
	// Fetch charges the batch's fetch cost N times.
	Fetch
	// Reread charges for handling N opened ballots of the batch again.
	Reread
	// Confirm notes that N opened ballots of the batch, all with the step's vote, have
	// been counted twice. They are no longer among those that may be misread.
	Confirm
)

// A Step is one change to one batch. A negative N has the opposite effect.
type Step struct {
	Kind  StepKind
	Batch int
	Vote  Vote // for Open, Amend and Confirm
	N     int64
	Marks Marks // where Vote is Marked
}

// Apply makes all the steps, or none of them and returns the reason.
func (c *Count) Apply(steps ...Step) error {
	for i, s := range steps {
		if err := c.refusal(s); err != nil {
			c.Revert(steps[:i]...)
			return err
		}
		c.move(s)
	}
	return nil
}

// Check returns the error that Apply would, and leaves the count as it was.
func (c *Count) Check(steps ...Step) error {
	err := c.Apply(steps...)
	if err == nil {
		c.Revert(steps...)
	}
	return err
}

// Revert takes back steps, which must be the ones most recently applied.
func (c *Count) Revert(steps ...Step) {
	for i := len(steps) - 1; i >= 0; i-- {
		s := steps[i]
		s.N = -s.N
		c.move(s)
	}
}

func (c *Count) refusal(s Step) error {
	if s.Batch < 0 || s.Batch >= len(c.batches) {
		return fmt.Errorf("there is no batch number %d", s.Batch+1)
	}
	if s.N > MaxBallots || s.N < -MaxBallots {
		return fmt.Errorf("an election holds at most %d ballots", MaxBallots)
	}
	b, have := &c.election.Batches[s.Batch], c.batches[s.Batch]
	takes := s.N // of the batch's available ballots
	switch s.Kind {
	case Open, Amend:
		if s.Vote < Spoiled || int(s.Vote) >= len(c.tally.Votes) {
			return fmt.Errorf("there is no candidate number %d", s.Vote+1)
		}
		if s.N < 0 && (-s.N > have.Opened || -s.N*b.Weight > c.tally.Of(s.Vote)) {
			return errors.New("more ballots would be taken back than were opened")
		}
	case SetAside:
		if -s.N > have.Aside {
			return errors.New("more ballots would be brought back than were set aside")
		}
	case Resize:
		if s.N > MaxBallots-c.total.Size || s.N > (MaxVotes-c.tally.Total())/b.Weight {
			return fmt.Errorf("an election holds at most %d ballots and %d votes", MaxBallots, MaxVotes)
		}
		takes = -s.N
	case Fetch, Reread, Confirm:
		return nil
	default:
		return fmt.Errorf("there is no step of kind %d", s.Kind)
	}
	if takes > have.Available() {
		return fmt.Errorf("%s has only %d left to open, not %d", b.Name, have.Available(), takes)
	}
	return nil
}

func (c *Count) move(s Step) {
	b, have := &c.election.Batches[s.Batch], &c.batches[s.Batch]
	// The outer conversion forbids a fused multiply-add, which would round differently.
	votes, cost := s.N*b.Weight, float64(float64(s.N)*b.Cost)
	switch s.Kind {
	case Open, Amend:
		have.Opened += s.N
		c.total.Opened += s.N
		*c.tally.cell(s.Vote) += votes
		c.tally.Unopened -= votes
		c.spent.add(cost)
	case SetAside:
		have.Aside += s.N
		c.total.Aside += s.N
	case Resize:
		have.Size += s.N
		c.total.Size += s.N
		c.tally.Unopened += votes
		c.fullCost.add(cost)
	case Fetch:
		c.spent.add(float64(float64(s.N) * b.FetchCost))
	case Reread:
		c.spent.add(cost)
	}
}
