package waste

import "sort"

// maxCheckpoints bounds the memory of a queue.
const maxCheckpoints = 256

// A queue is a summary of one outcome's order of the batches, by rising price. The summary is enough
// to find the risk of a batch whose price has changed, without planning again.
type queue struct {
	goal
	checkpoints []checkpoint // the first is at the head of the queue
}

// A checkpoint is a place in a queue.
type checkpoint struct {
	price  float64 // of the last batch ahead
	weight float64 // of all the batches ahead
	chance float64 // that the batches ahead complete the proof
	// lastPrices is the sum over the batches ahead of price * P(the proof is completed in that batch).
	lastPrices float64
}

// regretted returns the expected share of its cost that is lost by opening a ballot at this place and
// price. An unneeded ballot still replaces some of the last needed batch, at that batch's price:
//
//	regretted = max(chance - lastPrices/price, 0)
func (m *checkpoint) regretted(price float64) float64 {
	if price > 0 {
		return greater(m.chance-m.lastPrices/price, 0)
	}
	return 0
}

func (l *queue) chance() float64 { return l.checkpoints[len(l.checkpoints)-1].chance }

// place returns the checkpoint of a batch at a new price. The queue was built with the batch at the old
// price, so if the price has risen, the batch's own weight is taken off the weight ahead.
func (l *queue) place(price, oldPrice, weight float64) checkpoint {
	rest := l.checkpoints[1:]
	at := sort.Search(len(rest), func(i int) bool { return rest[i].price >= price })
	if price > oldPrice {
		const rounding = 1 + 1e-9
		others := l.checkpoints[at].weight*rounding - weight
		at = sort.Search(at, func(i int) bool { return rest[i].weight > others })
	}
	return l.checkpoints[at]
}
