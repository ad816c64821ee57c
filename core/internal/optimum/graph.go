package optimum

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Positions are numbered within their level.
const (
	decided       int32 = iota // stands for every tally with a verdict
	firstPosition              // of the undecided ones
)

// A graph holds the positions that a count can reach, and the moves between them.
type graph struct {
	rule     core.Rule
	weights  []int64          // of single ballots, each once
	weightOf []int            // each kind's index in weights
	levels   map[int64]*level // by unopened weight
}

// A level is the undecided positions with one unopened weight.
type level struct {
	rows      int // remainders of this weight
	positions map[string]int32
	// moves holds, for each weight of ballot, the position that follows from each
	// position and vote in turn.
	moves [][]int32
	votes []int64 // a tally for each position, kept until the level is explored
}

// newGraph gives up as soon as there are more than so many levels.
func newGraph(rule core.Rule, kinds []kind, maxLevels int) (*graph, bool) {
	g := &graph{rule: rule}
	rows := map[int64]int{0: 1}
	for _, k := range kinds {
		if !slices.Contains(g.weights, k.weight) {
			g.weights = append(g.weights, k.weight)
		}
		g.weightOf = append(g.weightOf, slices.Index(g.weights, k.weight))
		grown := make(map[int64]int, len(rows))
		for weight, n := range rows {
			for left := range k.ballots + 1 {
				if grown[weight+left*k.weight] += n; len(grown) > maxLevels {
					return nil, false
				}
			}
		}
		rows = grown
	}
	g.levels = make(map[int64]*level, len(rows))
	for weight, n := range rows {
		g.levels[weight] = &level{rows: n}
	}
	return g, true
}

// explore finds every position that follows from the tally, and returns the number
// of states. It gives up as soon as the limit is passed.
func (g *graph) explore(from core.Tally, limit Limit) (states int, fits bool) {
	var (
		namer      namer
		moves      int
		candidates = len(from.Votes)
		tally      = from.Clone()
	)
	g.levels[from.Unopened].enter(namer.name(g.rule, from), from.Votes)
	for _, unopened := range slices.Backward(slices.Sorted(maps.Keys(g.levels))) {
		l := g.levels[unopened]
		if len(l.positions) == 0 {
			continue
		}
		if l.rows > (limit.States-states)/l.width() {
			return 0, false
		}
		states += l.rows * l.width()
		l.moves = make([][]int32, len(g.weights))
		for w, weight := range g.weights {
			below := g.levels[unopened-weight]
			if below == nil {
				continue
			}
			// A move takes longer in a large field, so it is charged more.
			if moves += len(l.votes) * (1 + candidates/8); moves > limit.Moves {
				return 0, false
			}
			tally.Unopened = unopened - weight
			l.moves[w] = make([]int32, 0, len(l.votes))
			for votes := range slices.Chunk(l.votes, candidates) {
				copy(tally.Votes, votes)
				for v := range votes {
					tally.Votes[v] += weight
					to := decided
					if !g.rule.Decided(tally) {
						to = below.enter(namer.name(g.rule, tally), tally.Votes)
					}
					l.moves[w] = append(l.moves[w], to)
					tally.Votes[v] -= weight
				}
			}
		}
		l.votes = nil
	}
	return states, true
}

func (g *graph) find(t core.Tally) (l *level, position int32, ok bool) {
	if l = g.levels[t.Unopened]; l != nil {
		position, ok = l.positions[string(new(namer).name(g.rule, t))]
	}
	return l, position, ok
}

// width returns the length of a row at this level.
func (l *level) width() int { return int(firstPosition) + len(l.positions) }

// enter returns the number of the named position, adding it if it is new.
func (l *level) enter(name []byte, votes []int64) int32 {
	position, ok := l.positions[string(name)]
	if !ok {
		if l.positions == nil {
			l.positions = map[string]int32{}
		}
		position = int32(l.width())
		l.positions[string(name)] = position
		l.votes = append(l.votes, votes...)
	}
	return position
}

// A namer gives the same name to tallies that, with the same weight unopened, come
// to a verdict alike whatever votes follow. The zero value is ready to use.
type namer struct {
	standings []core.Standing
	buffer    []byte
}

// name lists how far each viable candidate is from the threshold or, where there is
// none, from passing the leader. The result is valid until the next call.
func (n *namer) name(rule core.Rule, t core.Tally) []byte {
	n.standings, n.buffer = rule.Standings(n.standings[:0], t), n.buffer[:0]
	target := n.standings[0].Line
	if !rule.HasThreshold() {
		target = slices.Max(t.Votes) + 1
	}
	for v, s := range n.standings {
		var short int64
		if s.Viable() {
			short = target - t.Votes[v]
		}
		n.buffer = binary.AppendUvarint(n.buffer, uint64(short))
	}
	return n.buffer
}
