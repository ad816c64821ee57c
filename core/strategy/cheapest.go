package strategy

// cheapest opens the ballots in order of rising cost. It has no bound: Section 1.1
// of the article has an election of n ballots where it costs about n/2 times the
// optimum. After one sort, a step takes constant amortised time.
type cheapest struct {
	sweep
	oneRound
}

func startCheapest(cv *countView) (chooser, error) {
	return &cheapest{sweep: newSweep(cv, byCost)}, nil
}

func (c *cheapest) streak(cv *countView, batch int) int64 { return cv.weight(batch) }

func (c *cheapest) why(cv *countView, batch int) string {
	return say("It costs %s to open, and no other available ballot costs less.", cv.costText(batch))
}

func (c *cheapest) order(cv *countView) []Pull { return startWith(c.next(cv), c.pulls(cv)) }

func (c *cheapest) clone() chooser { return new(*c) }
