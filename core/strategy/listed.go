package strategy

import "github.com/ballotroom/ballotroom/core"

// listed opens the ballots in file order. A step takes constant amortised time.
type listed struct {
	oneRound
	first int // no batch before this one has a ballot available
}

func startListed(*table) (chooser, error) { return &listed{}, nil }

func (l *listed) next(t *table) int {
	for !t.has(l.first) {
		l.first++
	}
	return l.first
}

func (l *listed) streak(t *table, batch int) int64 { return t.weight(batch) }

func (l *listed) why(*table, int) string { return "It is the next ballot in file order." }

func (l *listed) observe(t *table, steps []core.Step) {
	for _, s := range steps {
		if t.has(s.Batch) {
			l.first = min(l.first, s.Batch)
		}
	}
}

func (l *listed) order(t *table) []Pull {
	var pulls []Pull
	for batch := l.first; batch < len(t.Election().Batches); batch++ {
		if t.has(batch) {
			pulls = append(pulls, Pull{batch, t.Batch(batch).Available()})
		}
	}
	return pulls
}

func (l *listed) clone() chooser { return new(*l) }
