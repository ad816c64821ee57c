package setup

import (
	"fmt"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// An order goes to and fro if it fetches each batch this often, and the fetches are
// enough to be felt. A trial that is cut short may not get that far with many batches,
// so there it is enough to go back to batches very many times.
const (
	manyFetchesEach = 5
	manyFetches     = 50
	manyReturns     = 5_000
)

// steady names the strategies that are known to stay with a batch, and so need no trial.
var steady = []string{"least-waste", "listed", "cheapest"}

// ToAndFro warns of a strategy that will keep sending the clerk back to the same batches,
// or returns "". It finds out from a short trial count.
func ToAndFro(c *core.Count, name string) string {
	isLarge := func(b core.Batch) bool { return b.Count >= manyFetchesEach }
	batches := c.Election().Batches
	if slices.Contains(steady, name) || c.Ballots().Unopened() < manyFetches || !slices.ContainsFunc(batches, isLarge) {
		return ""
	}
	picker, err := strategy.New(name, c)
	if err != nil {
		return "" // whoever starts the count reports this
	}
	const seed = 1
	effort, whole, err := measure.Glance(picker, seed)
	fetches := effort.Changes + 1
	often := fetches >= max(manyFetches, manyFetchesEach*effort.Touched) || !whole && fetches-effort.Touched >= manyReturns
	if err != nil || !often {
		return ""
	}
	about := "about"
	if !whole {
		about = "over"
	}
	return fmt.Sprintf(`%s will go to and fro between boxes: a trial count changed box %s %s times; to avoid that, put strategy = "least-waste" in the election file`,
		name, about, wording.Number(roundDown(fetches)))
}

// roundDown keeps the first two digits of a figure that is at least 10.
func roundDown(x float64) int64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-1)
	return int64(math.Floor(x/unit) * unit)
}
