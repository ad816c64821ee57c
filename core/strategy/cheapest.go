package strategy

// cheapest opens the ballots in order of rising cost. It has no bound: Section 1.1
// of the article has an election of n ballots where it costs about n/2 times the
// optimum. After one sort, a step takes constant amortised time.
type cheapest struct {
	sweep
	oneRound
}

func startCheapest(t *table) (chooser, error) { return &cheapest{sweep: newSweep(t, byCost)}, nil }

func (c *cheapest) streak(t *table, batch int) int64 { return t.weight(batch) }

func (c *cheapest) why(t *table, batch int) string {
	return say("It costs %s to open, and no other available ballot costs less.", t.costText(batch))
}

func (c *cheapest) order(t *table) []Pull { return startWith(c.next(t), c.pulls(t)) }

func (c *cheapest) clone() chooser { return new(*c) }
