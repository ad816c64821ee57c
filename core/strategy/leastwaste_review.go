package strategy

import (
	"maps"
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core/internal/waste"
)

// An update is what has happened to one batch since the last snapshot.
type update struct {
	batch      int
	sample     *waste.Sample // all that has come out of the batch
	nextReview int64         // is due when so many of its ballots are opened
	review     *review       // the latest, or nil
}

// A review judges a batch afresh, by its state at one moment. Like a plan, it is worked out
// when it is first wanted, and clones share it.
type review struct {
	state waste.Batch
	once  sync.Once
	risk  waste.Risk
}

// updates holds an update for each batch that has changed since the last snapshot. They
// are few, which keeps a clone cheap. The zero value is empty.
type updates struct {
	list   []update
	places map[int]int // in the list, by batch; nil while the list is short
}

// shortList is the most updates that are quicker to search than to index.
const shortList = 16

// find returns the batch's update, or nil. It is valid until another is added.
func (u *updates) find(batch int) *update {
	if u.places != nil {
		if at, ok := u.places[batch]; ok {
			return &u.list[at]
		}
		return nil
	}
	for at := range u.list {
		if u.list[at].batch == batch {
			return &u.list[at]
		}
	}
	return nil
}

// of returns the batch's update, starting it from the snapshot if it has none.
func (u *updates) of(batch int, s *waste.Snapshot) *update {
	if found := u.find(batch); found != nil {
		return found
	}
	was := s.Batch(batch)
	u.list = append(u.list, update{
		batch: batch, sample: was.Sample.Clone(len(s.Count.Election().Candidates)),
		nextReview: nextReview(was.Size, was.Opened),
	})
	if len(u.list) > shortList {
		if u.places == nil {
			u.places = map[int]int{}
		}
		for at := len(u.places); at < len(u.list); at++ {
			u.places[u.list[at].batch] = at
		}
	}
	return &u.list[len(u.list)-1]
}

func (u *updates) clone() updates {
	clone := updates{slices.Clone(u.list), maps.Clone(u.places)}
	for at := range clone.list {
		clone.list[at].sample = clone.list[at].sample.Clone(0)
	}
	return clone
}

func (u *update) startReview(cv *countView) {
	u.review = &review{state: waste.Batch{Ballots: cv.Batch(u.batch), Sample: u.sample.Clone(0)}}
}

// risk returns what the batch's latest review found.
func (u *update) risk(plan *waste.Plan) waste.Risk {
	r := u.review
	r.once.Do(func() { r.risk = plan.Review(u.batch, r.state, false) })
	return r.risk
}

// nextReview returns how many ballots of a batch will have been opened at its next
// review. Each after the first comes at twice as many.
func nextReview(size, opened int64) int64 {
	at := waste.FirstReview(size)
	for at <= opened {
		at *= 2
	}
	return at
}
