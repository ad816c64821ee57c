package compare

import (
	"context"
	"fmt"

	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// staff replaces each row's figures by those of a room, and keeps the desk's beside them.
func (r *Result) staff(ctx context.Context, opts Options) error {
	rows := make([]*Row, len(r.Rows))
	for i := range rows {
		row := &r.Rows[i]
		rows[i], row.Desk, row.Exact, row.Bound = row, row.Effort, false, 0
	}
	r.Optimum = nil
	return r.simulate(ctx, opts, r.Tables, rows)
}

// sooner returns how many times sooner than one desk the room has its verdict, or nil if
// that takes no time.
func (row Row) sooner() *float64 { return ratio(row.Desk.Cost, &row.Time) }

// aboutRoom says how the room is taken to work.
func (r *Result) aboutRoom() string {
	text := fmt.Sprintf("At %s with bundles of %s; sooner is against one desk.",
		wording.Count(r.Tables, "table"), wording.Number(strategy.BundleOf(r.Election)))
	if !wording.IsDuration(r.Election.CostUnit) {
		text += ` Time is what each table spends; for hours, give costs with cost_unit = "s".`
	}
	return text
}
