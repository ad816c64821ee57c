package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// advice returns the paragraphs under the table. The last is the recommendation.
func (r *Result) advice() []string {
	var advice []string
	switch {
	case r.floor() != nil && r.countsTwice():
		advice = append(advice, "The floor is what someone who knew each box's true shares would spend, with no miscount.")
	case r.floor() != nil:
		advice = append(advice, "The floor is what someone who knew each box's true shares would spend.")
	case r.Replay != nil:
		advice = append(advice, "There is no floor, since totals alone cannot prove this result.")
	}
	rows, best := r.ranked(), r.recommended()
	if best.Opened == 0 {
		return append(advice, "The result is certain already, so no ballot need be opened.")
	}
	if at := slices.IndexFunc(rows, hasSheet); at >= 0 && rows[at] != best && r.Tables == 0 {
		advice = append(advice, fmt.Sprintf("For a printed order (ballotroom plan), the best of these is %s.", rows[at].Name))
	}
	switch first := rows[0]; {
	case r.hidesFetches(first):
		advice = append(advice, fmt.Sprintf("%s fetches each box about %s times, which its cost leaves out; fetch_cost would count it.",
			first.Name, wording.Decimal(math.Round(r.fetchesPerBatch(first)))))
	case len(rows) > 1 && order(rows[1].Time, first.Time) > 0 && level(rows[1], first):
		advice = append(advice, fmt.Sprintf("%s is within the interval of the best; try more --trials.", rows[1].Name))
	}
	return append(advice, r.recommendation(best))
}

func hasSheet(row Row) bool {
	_, rounds := row.picker.Round()
	return rounds > 0
}

func (r *Result) recommendation(best Row) string {
	switch {
	case r.Tables > 0:
		return fmt.Sprintf("Recommended: %s, with the verdict after %s at %s.", best.Name, r.cost(best.Time), wording.Count(r.Tables, "table"))
	case saving(best.Cost, r.FullCost) <= 0:
		return fmt.Sprintf("Recommended: %s.", best.Name)
	case saving(best.Cost, r.Listed) <= 0:
		return fmt.Sprintf("Recommended: %s, saving %s on a full count.", best.Name, r.cost(r.FullCost-best.Cost))
	}
	return fmt.Sprintf("Recommended: %s, saving %s on a full count and %s on file order.", best.Name, r.cost(r.FullCost-best.Cost), r.cost(r.Listed-best.Cost))
}
