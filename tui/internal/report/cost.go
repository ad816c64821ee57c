package report

import (
	"fmt"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

type cost struct {
	Spent   float64 `json:"spent"`
	Saved   float64 `json:"saved"`
	Full    float64 `json:"full"`
	Unit    string  `json:"unit"`
	Fetches float64 `json:"fetches,omitempty"`       // part of Spent
	Second  float64 `json:"second_counts,omitempty"` // part of Spent
}

func costOf(log *sessions.Log) cost {
	count := log.Count()
	e := count.Election()
	var opened, unopened, fetchAll, second, fetches float64
	for i, b := range e.Batches {
		opened += float64(count.Batch(i).Opened) * b.Cost
		unopened += float64(count.Batch(i).Unopened()) * b.Cost
		fetchAll += b.FetchCost
	}
	for _, r := range log.Standing() {
		if r.Kind == sessions.Recount && !r.Again { // a ballot that is still in the hand is not charged for again
			batch, _ := log.FindBatch(r.Batch)
			second += float64(sessions.Ballots(r.Piles)) * e.Batches[batch].Cost
		}
	}
	if rest := count.Spent() - opened - second; fetchAll > 0 && rest > 1e-12*count.Spent() {
		fetches = rest
	}
	c := cost{
		Spent: protocol.Cost(count.Spent()), Full: protocol.Cost(count.FullCost()), Unit: e.CostUnit,
		Fetches: protocol.Cost(fetches), Second: protocol.Cost(second),
	}
	if count.Decided() { // until then, nothing has been saved
		c.Saved = protocol.Cost(max(unopened+(fetchAll-fetches)-second, 0))
	}
	return c
}

func (r *Report) costNotes() []string {
	spending := wording.Spending(r.status)
	if r.Cost.Spent > r.Cost.Full {
		spending += " for a full count"
	}
	notes := []string{fmt.Sprintf("Spent %s, in the order of the strategy %s.", spending, r.Strategy)}
	var parts []string
	if r.Cost.Fetches > 0 {
		parts = append(parts, wording.Cost(r.Cost.Fetches, r.Cost.Unit)+" for fetching boxes")
	}
	if r.Cost.Second > 0 {
		parts = append(parts, wording.Cost(r.Cost.Second, r.Cost.Unit)+" for second counts")
	}
	if parts != nil {
		notes = append(notes, "That includes "+wording.List(parts)+". The full cost is that of fetching and counting everything once.")
	}
	if r.Outcome != nil && !r.Full {
		notes = append(notes, wording.Saving(r.status))
	}
	return notes
}
