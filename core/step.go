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
	// been counted twice. They are no longer among those that may be misread. To
	// amend such a ballot, first take its confirmation back.
	Confirm
	// Doubt notes that N ballots of the batch, all counted once and with the step's vote,
	// are in doubt. They stay in the tally, and count as unopened for the verdict. To
	// amend or confirm such a ballot, first take the doubt back.
	Doubt
	// Unsure notes that N more of the batch's ballots may not exist; see [Ballots].
	Unsure
)

// These kinds of step are about no batch.
const (
	// Entitle adds N to the voters on the roll.
	Entitle StepKind = Unsure + 1 + iota
	// SignIn adds N to the voters who were given a paper.
	SignIn
	// Withdraw, with an N of 1, withdraws the candidate Vote from the step's Contest.
	Withdraw
	// Lot records the breaking of a tie. [Count.LotFor] makes such a step.
	Lot
)

// A Step is one change to a count, and mostly to one batch. A negative N has the opposite effect.
type Step struct {
	Kind    StepKind
	Contest uint8 // for Withdraw and Lot: its index
	Batch   int
	Vote    Vote // for Open, Amend, Confirm and Doubt
	N       int64
	Marks   Marks // see [Marking]
}

// Opening returns the step that opens n ballots of the batch, which all say m.
func Opening(batch int, m Marking, n int64) Step {
	return Step{Kind: Open, Batch: batch, Vote: m.Vote, Marks: m.Marks, N: n}
}

// Marking returns what each ballot of the step says.
func (s Step) Marking() Marking { return Marking{Vote: s.Vote, Marks: s.Marks} }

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

// rulingRefusal is refusal for a step that is about no batch.
func (c *Count) rulingRefusal(s Step) error {
	switch contests := c.Contests(); {
	case s.Kind == Entitle || s.Kind == SignIn:
		return c.votersRefusal(s)
	case int(s.Contest) >= len(contests):
		return fmt.Errorf("there is no contest number %d", s.Contest+1)
	case s.Kind == Withdraw:
		return contests[s.Contest].withdrawalRefusal(s)
	case s.Kind == Lot:
		return contests[s.Contest].lotRefusal(s)
	}
	return fmt.Errorf("there is no step of kind %d", s.Kind)
}

func (c *Count) refusal(s Step) error {
	if s.Kind > Unsure {
		return c.rulingRefusal(s)
	}
	if s.Batch < 0 || s.Batch >= len(c.batches) {
		return fmt.Errorf("there is no box number %d", s.Batch+1)
	}
	if s.N > MaxBallots || s.N < -MaxBallots {
		return fmt.Errorf("an election holds at most %d ballots", MaxBallots)
	}
	if s.Marks != "" && s.N%s.Marking().Papers() != 0 {
		return fmt.Errorf("the tally sheet is of %d papers, and cannot stand for %d", s.Marking().Papers(), s.N)
	}
	if c.contests != nil {
		if err := c.paperRefusal(s); err != nil {
			return err
		}
	}
	b, have := &c.election.Batches[s.Batch], c.batches[s.Batch]
	takes := s.N // of the batch's available ballots
	switch s.Kind {
	case Open, Amend:
		if s.Vote < Spoiled || int(s.Vote) >= len(c.at.Votes) || s.Marks != "" {
			if err := c.election.CheckMarking(s.Marking()); err != nil {
				return err
			}
		}
		if s.N < 0 && !c.hasOnce(s.Batch, s.Marking(), -s.N) {
			return errors.New("more ballots would be taken back than were opened and not confirmed")
		}
	case SetAside:
		if -s.N > have.Aside {
			return errors.New("more ballots would be brought back than were set aside")
		}
	case Resize:
		if limit := c.election.voteLimit(); s.N > MaxBallots-c.total.Size || s.N > (limit-c.at.Total())/b.Weight {
			return fmt.Errorf("an election holds at most %d ballots and %s votes", MaxBallots, c.election.Unit.Format(limit))
		}
		takes = -s.N
	case Fetch, Reread:
		return nil
	case Confirm:
		return c.confirmRefusal(s)
	case Doubt:
		return c.doubtRefusal(s)
	case Unsure:
		return c.unsureRefusal(s)
	}
	if takes > have.Available() {
		return fmt.Errorf("%s has only %d left to open, not %d", b.Name, have.Available(), takes)
	}
	return nil
}

// hasOnce reports whether the batch can hold so many ballots that say m, and are counted
// once and not in doubt.
func (c *Count) hasOnce(batch int, m Marking, ballots int64) bool {
	firm := c.Firm()
	return ballots <= firm.onceIn(batch) && ballots*c.election.Batches[batch].Weight <= firm.at.onceSaying(m)
}

func (c *Count) doubtRefusal(s Step) error {
	switch err := c.election.CheckMarking(s.Marking()); {
	case err != nil:
		return err
	case s.N > 0 && !c.hasOnce(s.Batch, s.Marking(), s.N):
		return errors.New("more ballots would be in doubt than were counted once")
	case s.N < 0 && !c.canLiftDoubt(s.Batch, s.Marking(), -s.N):
		return errors.New("more doubts would be taken back than were raised")
	}
	return nil
}

func (c *Count) confirmRefusal(s Step) error {
	m := s.Marking()
	switch err := c.election.CheckMarking(m); {
	case err != nil:
		return err
	case s.N > 0 && !c.hasOnce(s.Batch, m, s.N):
		return errors.New("more ballots would be confirmed than were counted once")
	case s.N < 0 && (-s.N > c.confirmedIn[s.Batch] || -s.N*c.election.Batches[s.Batch].Weight > c.confirmedAs[m]):
		return errors.New("more confirmations would be taken back than were made")
	}
	return nil
}

// credit adds ballots that say m to a tally; a negative weight takes them back.
func (c *Count) credit(t *Tally, m Marking, weight int64) {
	if m.Vote == Sheet {
		creditSheet(t, m, weight)
	} else {
		c.method.credit(t, m, weight)
	}
}

// addMarking counts ballots that may say more than one vote.
func (c *Count) addMarking(m Marking, weight int64) {
	if c.credit(&c.at.Tally, m, weight); c.at.piles != nil {
		c.method.record(m, weight)
		c.at.addOnce(&c.election.Rule, m, weight)
	}
}

func (c *Count) move(s Step) {
	switch {
	case s.Kind == Doubt:
		c.doubt(s)
	case s.Kind > Unsure:
		c.rule(s)
	default:
		c.moveBallots(s)
	}
	if c.contests != nil {
		for i, part := range c.election.ContestSteps(s) {
			c.contests[i].move(part)
		}
	}
	if c.election.Voters.Quorum != (Quorum{}) {
		c.judgeQuorum()
	}
}

// rule makes a step that is about no batch.
func (c *Count) rule(s Step) {
	if c.firm != nil {
		c.firm.move(s)
	}
	switch s.Kind {
	case Withdraw:
		c.withdraw(s)
	case Lot:
		if c.contests == nil {
			c.draw(s)
		}
	default:
		revised := *c.election
		revised.Voters = revised.Voters.after(s)
		c.election = &revised
	}
}

func (c *Count) moveBallots(s Step) {
	if c.firm != nil {
		c.firm.move(s)
	}
	b, have := &c.election.Batches[s.Batch], &c.batches[s.Batch]
	unsure := have.Size - have.Least()
	// The outer conversion forbids a fused multiply-add, which would round differently.
	votes, cost := s.N*b.Weight, float64(float64(s.N)*b.Cost)
	switch s.Kind {
	case Open, Amend:
		have.Opened += s.N
		c.total.Opened += s.N
		if c.at.piles == nil && s.Vote != Sheet {
			*c.at.cell(s.Vote) += votes
		} else {
			c.addMarking(s.Marking(), votes)
		}
		c.at.Unopened -= votes
		c.spent.add(cost)
	case SetAside:
		have.Aside += s.N
		c.total.Aside += s.N
	case Resize:
		have.Size += s.N
		c.total.Size += s.N
		c.at.Unopened += votes
		c.fullCost.add(cost)
	case Fetch:
		c.spent.add(float64(float64(s.N) * b.FetchCost))
	case Reread:
		c.spent.add(cost)
	case Confirm:
		c.confirm(s.Batch, s.Marking(), s.N)
	case Unsure:
		have.Unsure += s.N
	}
	c.total.Unsure += have.Size - have.Least() - unsure
}
