package pullsheet

import (
	"fmt"
	"strconv"

	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// CSV returns a heading and then the lines of all tables, in order.
func (s *Sheet) CSV() (string, error) {
	rows := [][]string{{"line", "table", "batch", "location", "first", "last", "ballots", "cost", "sure"}}
	for _, l := range s.lines {
		rows = append(rows, []string{
			fmt.Sprint(l.number), fmt.Sprint(l.table), wording.Cell(l.batch.Name), wording.Cell(l.batch.Location),
			fmt.Sprint(l.first), fmt.Sprint(l.last()), fmt.Sprint(l.ballots),
			strconv.FormatFloat(protocol.Cost(l.cost()), 'f', -1, 64), fmt.Sprint(l.sure),
		})
	}
	return wording.CSV(rows)
}
