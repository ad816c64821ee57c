package strategy

// A streaker is a chooser that can tell how long it will stay with a batch.
type streaker interface {
	// streak is asked about the batch that next has just returned. The choice stays
	// until the ballots opened from it carry at least the returned votes, unless the
	// batch runs out or the count is decided first. Taking those ballots as one entry
	// must leave the chooser as taking them singly would.
	streak(cv *countView, batch int) (votes int64)
}

// Streak returns a number of ballots that [Picker.Next] will ask for in a row from
// its present batch, whatever they say. They may be applied as one entry, which
// changes no later choice. It is at least 1 if a ballot is available, and may be
// less than the most that holds.
func (p *Picker) Streak() (ballots int64) {
	batch, ok := p.Next()
	if !ok {
		return 0
	}
	cv := &p.view
	available := cv.Batch(batch).Available()
	if cv.forQuorum() != noBatch {
		return min(available, cv.QuorumShort())
	}
	if cv.decided() || available == 1 {
		return available
	}
	s, ok := p.chooser.(streaker)
	if !ok {
		return 1
	}
	votes := min(s.streak(cv, batch), cv.toDecide())
	return min(ceilDiv(votes, cv.Election().Batches[batch].Weight), available)
}
