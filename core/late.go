package core

import "slices"

// AddBatch adds a batch that arrived after the count began. The count's election is
// replaced by a copy that lists the batch last; the earlier one stays as it was.
func (c *Count) AddBatch(b Batch) error {
	grown := *c.election
	grown.Batches = append(slices.Clip(grown.Batches), b)
	if err := grown.Validate(); err != nil {
		return err
	}
	was := c.election
	c.election, c.batches = &grown, append(c.batches, Ballots{})
	if err := c.Apply(Step{Kind: Resize, Batch: len(was.Batches), N: b.Count}); err != nil {
		c.election, c.batches = was, c.batches[:len(was.Batches)]
		return err
	}
	c.fullCost.add(b.FetchCost)
	c.weigh()
	return nil
}

// RevertBatch takes back AddBatch, which must be the change most recently made.
func (c *Count) RevertBatch() {
	last := len(c.batches) - 1
	c.Revert(Step{Kind: Resize, Batch: last, N: c.batches[last].Size})
	c.fullCost.add(-c.election.Batches[last].FetchCost)
	shrunk := *c.election
	shrunk.Batches = shrunk.Batches[:last:last]
	c.election, c.batches = &shrunk, c.batches[:last]
	c.weigh()
}
