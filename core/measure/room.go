package measure

import (
	"container/heap"
	"context"
	"math"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// bundlesKeyedSingly is the most bundles for each table in a count that is simulated ballot
// by ballot throughout. In a longer one, a full bundle is entered as a stack when its last
// ballot is done. Bundles are not full near the verdict, so that moves it very little.
const bundlesKeyedSingly = 200

// hasBundles reports whether even a single desk counts the election in bundles.
func hasBundles(e *core.Election) bool { return e.Bundle > 0 || e.Miscount.Of(1) > 0 }

// A room is one trial at tables that are handed bundles by [strategy.Picker.HandOut].
// A ballot or a fetch takes as long as it costs, and nobody slips or rests.
type room struct {
	trial
	most    int64 // ballots in a bundle
	singly  bool  // every ballot is an entry
	tables  []table
	held    []strategy.Pull // by table, what its first count has still to open
	free    int64           // ballots that are available and in no bundle
	busy    agenda
	idle    []*table
	counted shelves
	handed  int // bundles so far
	now     float64
}

// A table is a clerk, with the entry that they are working on.
type table struct {
	index      int
	hand       int // the batch that it last opened a ballot of
	bundle     *bundle
	second     bool  // it is counting the bundle again
	left, n    int64 // ballots in the bundle, and in this entry
	since, due float64
}

// runRoom counts to the verdict at so many tables.
func runRoom(ctx context.Context, t trial, tables int) (sums, error) {
	c := t.picker.Count()
	r := &room{
		trial: t, most: strategy.BundleOf(c.Election()), free: c.Ballots().Available(),
		tables: make([]table, tables), held: make([]strategy.Pull, tables), counted: newShelves(tables),
	}
	r.singly = c.Ballots().Unopened()/r.most <= bundlesKeyedSingly*int64(tables)
	for i := range r.tables {
		r.tables[i] = table{index: i, hand: noBatch}
		r.idle = append(r.idle, &r.tables[i])
	}
	for entries := 0; !c.Decided(); entries++ {
		if entries%lookEvery == 0 && ctx.Err() != nil {
			return sums{}, ctx.Err()
		}
		var err error
		switch r.handOut(); {
		case len(r.busy) > 0:
			err = r.enter(r.busy[0])
		case !ended(c):
			r.free = c.Ballots().Aside
			err = bringBack(r.picker)
		default: // what is left to count again was opened before the trial began
			ballots, cost := secondCounts(c)
			r.sums.reread += ballots
			return r.finish(cost, r.now+cost/float64(tables)), nil
		}
		if err != nil {
			return sums{}, err
		}
	}
	return r.finish(r.unfinished(), r.now), nil
}

// handOut gives a bundle to each idle table that there is one for.
func (r *room) handOut() {
	c := r.picker.Count()
	if len(r.idle) == 0 {
		return
	}
	apparent := ended(c)
	if !apparent && r.free == 0 {
		return
	}
	waiting := r.idle[:0]
	for _, t := range r.idle {
		t.second = false
		request := strategy.Request{Hand: t.hand, Held: r.held, Tables: len(r.tables), Most: r.most}
		pull, ok := r.picker.HandOut(request, func(outcome core.Outcome) bool {
			t.second, t.bundle = true, r.counted.takeBest(c.Election(), outcome, t.index)
			return true
		})
		if ok {
			r.handed, r.free, r.held[t.index] = r.handed+1, r.free-pull.N, pull
			t.bundle = &bundle{Pull: pull, number: r.handed}
		}
		if t.bundle == nil {
			waiting = append(waiting, t)
			continue
		}
		t.left, t.n = t.bundle.N, 1
		if !r.singly && (t.second || t.left == r.most && !apparent) {
			t.n = t.left
		}
		r.begin(t)
		heap.Push(&r.busy, t)
	}
	r.idle = waiting
}

// begin starts the table's next entry.
func (r *room) begin(t *table) {
	t.since, t.due = r.now, r.now+r.fetchCost(t)+float64(float64(t.n)*r.batch(t).Cost)
}

func (r *room) batch(t *table) *core.Batch {
	return &r.picker.Count().Election().Batches[t.bundle.Batch]
}

// fetchCost returns what the table pays before the first ballot of its entry.
func (r *room) fetchCost(t *table) float64 {
	if t.second || t.hand == t.bundle.Batch {
		return 0
	}
	return r.batch(t).FetchCost
}

// enter records the entry of the table that is due first.
func (r *room) enter(t *table) error {
	b := t.bundle
	var steps []core.Step
	if t.second {
		steps = b.reread(t.n, t.n == t.left)
	} else {
		steps = r.draw(b.Batch, t.n)
		if r.picker.Count().Election().Miscount.Of(1) > 0 {
			b.piles = append(b.piles, steps...)
		}
		if r.fetchCost(t) > 0 {
			steps = append(steps, core.Step{Kind: core.Fetch, Batch: b.Batch, N: 1})
		}
		r.held[t.index].N -= t.n
	}
	r.note(t, t.n)
	if r.now, t.left = t.due, t.left-t.n; t.left > 0 {
		r.begin(t)
		heap.Fix(&r.busy, 0)
	} else {
		if len(b.piles) > 0 {
			r.counted.put(b, t.index)
		}
		t.bundle, r.idle = nil, append(r.idle, heap.Pop(&r.busy).(*table))
	}
	return r.picker.Apply(steps...)
}

// note adds ballots of the table's bundle to the trial's sums.
func (r *room) note(t *table, ballots int64) {
	if t.second {
		r.sums.reread += ballots
		return
	}
	r.turn(&t.hand, t.bundle.Batch)
	r.opened(ballots)
}

// unfinished notes the ballots that tables had begun when the verdict came, and returns
// their cost.
func (r *room) unfinished() (cost float64) {
	const rounding = 1e-6 // of a ballot
	for _, t := range r.busy {
		each, fetch := r.batch(t).Cost, r.fetchCost(t)
		worked := r.now - t.since
		cost += min(worked, fetch)
		if worked > fetch && each > 0 {
			if begun := min(int64(math.Ceil((worked-fetch)/each-rounding)), t.n); begun > 0 {
				r.note(t, begun)
				cost += float64(begun) * each
			}
		}
	}
	return cost
}

// An agenda is a heap of the tables at work, by when their entries are due.
type agenda []*table

func (a agenda) Len() int      { return len(a) }
func (a agenda) Swap(i, j int) { a[i], a[j] = a[j], a[i] }
func (a *agenda) Push(t any)   { *a = append(*a, t.(*table)) }

func (a agenda) Less(i, j int) bool {
	return a[i].due < a[j].due || a[i].due == a[j].due && a[i].index < a[j].index
}

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}
