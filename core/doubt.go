package core

// An opened ballot is in doubt while its readings disagree. It stays in the tally as it was
// first read, but the verdict must hold whatever it says. So while any ballot is in doubt,
// a count keeps a second count beside it, in which those ballots are unopened.

// InDoubt returns how many opened ballots are in doubt.
func (c *Count) InDoubt() int64 { return c.total.Opened - c.Firm().total.Opened }

// Firm returns the count on which the verdict rests, in which the ballots in doubt are
// unopened and set aside. It is c itself if no ballot is in doubt. Do not change it.
func (c *Count) Firm() *Count {
	if c.firm == nil {
		return c
	}
	return c.firm
}

// doubt makes a step of the kind [Doubt].
func (c *Count) doubt(s Step) {
	if c.firm == nil {
		c.firm = c.Clone()
	}
	c.firm.move(Step{Kind: Amend, Batch: s.Batch, Vote: s.Vote, Marks: s.Marks, N: -s.N})
	c.firm.move(Step{Kind: SetAside, Batch: s.Batch, N: s.N})
	if c.InDoubt() == 0 {
		c.firm = nil
	}
}

// canLiftDoubt reports whether so many ballots of the batch that say m can be in doubt now.
func (c *Count) canLiftDoubt(batch int, m Marking, ballots int64) bool {
	firm := c.Firm()
	return ballots <= c.batches[batch].Opened-firm.batches[batch].Opened &&
		ballots*c.election.Batches[batch].Weight <= c.at.onceSaying(m)-firm.at.onceSaying(m)
}
