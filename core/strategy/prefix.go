package strategy

// A prefix is the first available batches of a ranking.
//
// An [sbb] uses batches up right at the end of its prefixes, which then swing to and
// fro across the gap. So the available batches are linked in a ring, and a gap of any
// length is one step. The batch at place i is node i+1, and node 0 closes the ring.
type prefix struct {
	*ranking
	links  []link // by node
	end    int32  // the node of the last batch, or 0 if there is none
	weight int64  // of the available ballots
}

type link struct{ previous, next int32 }

var unlinked = link{-1, -1}

// newPrefix returns an empty prefix of the ranking by the criterion.
func newPrefix(cv *countView, c criterion) prefix {
	p := prefix{ranking: cv.ranked(c)}
	p.links = make([]link, 1+len(p.batches))
	var last int32
	for node := int32(1); int(node) < len(p.links); node++ {
		if p.links[node] = unlinked; cv.has(p.batch(node)) {
			p.links[last].next, p.links[node] = node, link{previous: last}
			last = node
		}
	}
	return p
}

func (p *prefix) batch(node int32) int { return int(p.batches[node-1]) }

func (p *prefix) linked(batch int) bool { return p.links[p.place[batch]+1] != unlinked }

func (p *prefix) holds(batch int) bool { return p.place[batch] < p.end }

// admits reports whether the prefix would hold the batch if ties went its way.
func (p *prefix) admits(batch int) bool { return p.tier(batch) < p.end }

func (p *prefix) unlink(batch int) {
	node := p.place[batch] + 1
	l := p.links[node]
	p.links[l.previous].next, p.links[l.next].previous, p.links[node] = l.next, l.previous, unlinked
	if p.end == node {
		p.end = l.previous
	}
}

// slack returns by how much the votes that p was fitted to exceed those priced below
// the batch, or less if the batch is far from the end of p.
func (p *prefix) slack(cv *countView, batch int, votes int64) int64 {
	const lookBack = 32
	below := p.weight
	for node, n := p.end, 0; node > p.tier(batch) && n < lookBack; node, n = p.links[node].previous, n+1 {
		below -= cv.weight(p.batch(node))
	}
	return votes - below
}
