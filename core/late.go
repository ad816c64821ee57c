package core

import "slices"

// AddBatch adds a batch that arrived after the count began. The count's election is
// replaced by a copy that lists the batch last; the earlier one stays as it was.
func (c *Count) AddBatch(b Batch) error {
	grown := *c.election
	grown.Batches = append(slices.Clip(grown.Batches), b)
	unsampled := grown
	unsampled.Risk = Risk{} // a late batch ends the draws, so it need not suit them
	if err := unsampled.Validate(); err != nil {
		return err
	}
	was := c.election
	c.setElection(&grown)
	steps := arrival(len(was.Batches), &b)
	if err := c.Apply(steps[:]...); err != nil {
		c.setElection(was)
		return err
	}
	c.fullCost.add(b.FetchCost)
	return nil
}

// RevertBatch takes back AddBatch, which must be the change most recently made.
func (c *Count) RevertBatch() {
	last := len(c.batches) - 1
	steps := arrival(last, &c.election.Batches[last])
	c.Revert(steps[:]...)
	c.fullCost.add(-c.election.Batches[last].FetchCost)
	shrunk := *c.election
	shrunk.Batches = shrunk.Batches[:last:last]
	c.setElection(&shrunk)
}

// setElection changes to an election with one batch more or fewer at its end. That batch
// must be empty in the count.
func (c *Count) setElection(e *Election) {
	c.election, c.batches = e, append(c.batches, Ballots{})[:len(e.Batches)]
	c.weigh()
	for i, contest := range c.contests {
		contest.setElection(e.Contest(i))
	}
	if c.firm != nil {
		c.firm.setElection(e)
	}
}
