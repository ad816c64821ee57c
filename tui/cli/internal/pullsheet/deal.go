package pullsheet

import (
	"cmp"
	"math"
	"slices"
)

const (
	// restTurns is about how many turns a table takes over its share of the lines that
	// may not be needed. Short turns keep all tables near the top of what is left, so
	// that little is opened in vain when the round ends.
	restTurns    = 4
	shortestTurn = 25 // ballots; fewer are not worth passing a box around
	// leeway is the part of a share that a table may overrun, so that no line of a
	// few ballots is cut off.
	leeway = 0.02
)

// deal gives each line to a table, keeping their order. The tables get about equal
// shares by cost of what is sure to be needed, and again of the whole. A line is cut
// only where it would overrun a share or a turn.
func deal(lines []line, tables int) []line {
	d := dealer{loads: make([]load, tables)}
	sure, rest := splitSure(lines)
	d.share(sure, 1)
	d.share(rest, restTurns)
	return d.dealt
}

type dealer struct {
	loads []load
	level float64 // what each table would hold if the work so far were divided equally
	dealt []line
}

type load struct {
	cost    float64
	ballots int64 // breaks ties, so that free ballots are spread too
}

func (d *dealer) share(lines []line, turns float64) {
	_, cost := totals(lines)
	each := cost / float64(len(d.loads))
	d.level += each
	for _, l := range lines {
		for l.ballots > 0 {
			table := d.idlest()
			n := l.ballots
			turn := max(each/turns, shortestTurn*l.batch.Cost)
			room := max(min(d.level-d.loads[table].cost, turn), leeway*each/2)
			if l.cost() > room+leeway*each/2 {
				n = min(max(int64(math.Round(room/l.batch.Cost)), 1), n)
			}
			var head line
			head, l = l.cut(n)
			d.give(head, table)
		}
	}
}

func (d *dealer) idlest() int {
	least := slices.MinFunc(d.loads, func(a, b load) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.ballots, b.ballots))
	})
	return slices.Index(d.loads, least)
}

func (d *dealer) give(l line, table int) {
	d.loads[table].cost += l.cost()
	d.loads[table].ballots += l.ballots
	l.table = table + 1
	if n := len(d.dealt); n > 0 {
		if last := &d.dealt[n-1]; last.table == l.table && last.batch == l.batch && last.sure == l.sure {
			last.ballots += l.ballots
			return
		}
	}
	d.dealt = append(d.dealt, l)
}
