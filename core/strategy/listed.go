package strategy

import "github.com/ballotroom/ballotroom/core"

// listed opens the ballots in file order. A step takes constant amortised time.
type listed struct {
	oneRound
	first int // no batch before this one has a ballot available
}

func startListed(*countView) (chooser, error) { return &listed{}, nil }

func (l *listed) next(cv *countView) int {
	for !cv.has(l.first) {
		l.first++
	}
	return l.first
}

func (l *listed) streak(cv *countView, batch int) int64 { return cv.weight(batch) }

func (l *listed) why(*countView, int) string { return "It is the next ballot in file order." }

func (l *listed) observe(cv *countView, steps []core.Step) {
	for _, s := range steps {
		if cv.has(s.Batch) {
			l.first = min(l.first, s.Batch)
		}
	}
}

func (l *listed) order(cv *countView) []Pull {
	var pulls []Pull
	for batch := l.first; batch < len(cv.Election().Batches); batch++ {
		if cv.has(batch) {
			pulls = append(pulls, Pull{batch, cv.Batch(batch).Available()})
		}
	}
	return pulls
}

func (l *listed) clone() chooser { return new(*l) }
