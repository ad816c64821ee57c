package strategy

import "github.com/ballotroom/ballotroom/core"

// forQuorum returns the batch to open while the quorum is open, or noBatch. No result can be had
// without more papers from the boxes that were not counted first, so every strategy takes those
// first: the one in hand, or else the cheapest.
func (cv *countView) forQuorum() int {
	if cv.Quorum() != core.QuorumOpen {
		return noBatch
	}
	best, batches := noBatch, cv.Election().Batches
	for batch := range batches {
		if cv.has(batch) && cv.Batch(batch).UpTo() && (best == noBatch || batch == cv.hand || best != cv.hand && batches[batch].Cost < batches[best].Cost) {
			best = batch
		}
	}
	return best
}
