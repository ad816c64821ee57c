package compare

import "github.com/ballotroom/ballotroom/tui/internal/protocol"

// The fields are a promise to other programs; docs/strategies.md lists them.
type resultJSON struct {
	TotalCost   float64           `json:"total_cost"`
	CostUnit    string            `json:"cost_unit"`
	Ballots     int64             `json:"ballots"`
	Trials      int               `json:"trials"`
	Seed        uint64            `json:"seed"`
	Optimum     *float64          `json:"optimum"`
	Floor       *float64          `json:"floor"`
	Outcome     *protocol.Outcome `json:"outcome"`
	Recommended string            `json:"recommended"`
	Strategies  []rowJSON         `json:"strategies"`
	Tables      int               `json:"tables,omitempty"`
	Call        *callJSON         `json:"call,omitempty"`
}

type rowJSON struct {
	Name            string   `json:"name"`
	Cost            float64  `json:"cost"`
	Exact           bool     `json:"exact"`
	CI95            float64  `json:"ci95"`
	Opened          float64  `json:"opened"`
	Changes         float64  `json:"changes"`
	FetchesPerBatch float64  `json:"fetches_per_batch"`
	Saving          float64  `json:"saving"`
	SavingVsListed  float64  `json:"saving_vs_listed"`
	Ratio           *float64 `json:"ratio"`
	Bound           *float64 `json:"bound"`
	Reread          *float64 `json:"reread,omitempty"`
	*roomJSON
}

// roomJSON holds the fields that a strategy has in a room.
type roomJSON struct {
	Time       float64  `json:"time"`
	TimeCI95   float64  `json:"time_ci95"`
	Sooner     *float64 `json:"sooner"`
	DeskCost   float64  `json:"desk_cost"`
	DeskOpened float64  `json:"desk_opened"`
}

// JSON returns the result as a value to encode.
func (r *Result) JSON() any {
	out := resultJSON{
		TotalCost: protocol.Cost(r.FullCost), CostUnit: r.Election.CostUnit, Ballots: r.Ballots, Trials: r.Trials, Seed: r.Seed,
		Optimum: r.Optimum, Floor: r.floor(), Recommended: r.recommended().Name, Tables: r.Tables, Call: r.callJSON(),
	}
	if r.Replay != nil {
		out.Outcome = protocol.OutcomeOf(r.Election, r.Replay.Outcome)
	}
	for _, row := range r.Rows {
		figures := rowJSON{
			Name: row.Name, Cost: protocol.Cost(row.Cost), Exact: row.Exact, CI95: row.Margin,
			Opened: row.Opened, Changes: row.Changes, FetchesPerBatch: r.fetchesPerBatch(row),
			Saving: saving(row.Cost, r.FullCost), SavingVsListed: saving(row.Cost, r.Listed),
			Ratio: ratio(row.Cost, r.Optimum),
		}
		if row.Bound > 0 {
			figures.Bound = &row.Bound
		}
		if r.countsTwice() {
			figures.Reread = &row.Reread
		}
		if r.Tables > 0 {
			figures.roomJSON = &roomJSON{protocol.Cost(row.Time), row.TimeMargin, row.sooner(), protocol.Cost(row.Desk.Cost), row.Desk.Opened}
		}
		out.Strategies = append(out.Strategies, figures)
	}
	return out
}
