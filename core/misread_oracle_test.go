package core_test

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

// A room is a small count, ballot by ballot, under a rule that is not ranked.
type room struct {
	*core.Election
	ballots []roomBallot
}

type roomBallot struct {
	weight   int64
	says     core.Marking
	readings int // 0, 1 or 2
}

// totals are the final votes of up to five candidates, and of nobody last.
type totals [6]int64

func (t totals) with(m core.Marking, weight int64) totals {
	if m.Vote == core.Blank || m.Vote == core.Spoiled {
		t[len(t)-1] += weight
	}
	for _, v := range m.Candidates() {
		t[v] += weight
	}
	return t
}

// validMarkings lists all that a ballot may say, by the rule's own words.
func validMarkings(e *core.Election) (all []core.Marking) {
	most := e.Rule.Marks
	if most == 0 {
		most = max(e.Rule.Seats, 1)
	}
	for set := range 1 << len(e.Candidates) {
		var votes []core.Vote
		for v := range core.Vote(len(e.Candidates)) {
			if set>>v&1 == 1 {
				votes = append(votes, v)
			}
		}
		if len(votes) <= 1 || (most == core.AnyMarks || len(votes) <= most) && !slices.ContainsFunc(votes, e.Rule.IsAbstain) {
			all = append(all, core.MarkingOf(votes...))
		}
	}
	return append(all, core.Marking{Vote: core.Spoiled})
}

func drawRule(t *rapid.T, n int) core.Rule {
	one := func(in int, label string) bool { return rapid.IntRange(1, in).Draw(t, label) == in }
	places := rapid.Permutation([]core.Vote{0, 1, 2, 3, 4}[:n]).Draw(t, "places")
	r := core.Rule{Kind: core.Relative}
	if n > 2 && one(3, "abstain") {
		r.HasAbstain, r.Abstain, n = true, places[2], n-1
	}
	if one(3, "write-in") {
		r.HasWriteIn, r.WriteIn = true, places[1]
	}
	if !one(3, "absolute") {
		r.Seats, r.Marks = rapid.IntRange(0, n-1).Draw(t, "seats"), rapid.IntRange(-1, n).Draw(t, "marks")
		return r
	}
	r.Kind, r.OfValid = core.Absolute, one(2, "of valid")
	shares := []core.Threshold{{}, {Num: 3, Den: 5}, twoThirds, {Num: 1, Den: 1, AtLeast: true}}
	if !r.HasWriteIn && one(2, "motion") {
		r.IsMotion, r.Motion = true, places[0]
		shares = append(shares, core.Threshold{Num: 1, Den: 3}, core.Threshold{Num: 1, Den: 2, AtLeast: true})
	}
	r.Threshold = rapid.SampledFrom(shares).Draw(t, "threshold")
	return r
}

func drawRoom(t *rapid.T) room {
	n := rapid.IntRange(2, 5).Draw(t, "candidates")
	r := room{Election: &core.Election{Rule: drawRule(t, n)}}
	for v := range n {
		r.Candidates = append(r.Candidates, core.Candidate{Name: fmt.Sprint("C", v)})
	}
	if rapid.Bool().Draw(t, "counted") {
		r.Counted.Votes = rapid.SliceOfN(rapid.Int64Range(0, 9), n, n).Draw(t, "votes")
		r.Counted.Blank = rapid.Int64Range(0, 2).Draw(t, "blank")
	}
	r.Miscount = rapid.SampledFrom([]core.Miscount{{}, {Ballots: 1}, {Ballots: 2}, {Num: 1, Den: 3}, {Num: 1, Den: 1}}).Draw(t, "miscount")
	weights := rapid.SampledFrom([][]int64{{1}, {3}, {1, 2, 3}, {2, 4}}).Draw(t, "weights")
	markings := rapid.SampledFrom(validMarkings(r.Election))
	for i := range rapid.IntRange(1, 9-n).Draw(t, "ballots") {
		b := roomBallot{rapid.SampledFrom(weights).Draw(t, "weight"), markings.Draw(t, "says"), rapid.SampledFrom([]int{1, 0, 2, 1}).Draw(t, "readings")}
		r.ballots = append(r.ballots, b)
		r.Batches = append(r.Batches, core.Batch{Name: fmt.Sprint("B", i), Count: 1, Weight: b.weight})
	}
	return r
}

func (r room) count(t *rapid.T) *core.Count {
	c := ballottest.Count(r.Election)
	for i, b := range r.ballots {
		open := ballottest.OpenWith(i, b.says)
		confirm := open
		confirm.Kind = core.Confirm
		if err := c.Apply([]core.Step{open, confirm}[:b.readings]...); err != nil {
			t.Fatal(err)
		}
	}
	return c
}

// finishes returns every way in which the count can really end, each with the fewest
// misread ballots that it takes.
func (r room) finishes() map[totals]int64 {
	start := totals{5: r.Counted.Blank}
	copy(start[:], r.Counted.Votes)
	all, markings := map[totals]int64{start: 0}, validMarkings(r.Election)
	for _, b := range r.ballots {
		next := map[totals]int64{}
		for t, misread := range all {
			for _, m := range markings {
				misread := misread
				if b.readings == 2 && m != b.says {
					continue
				} else if b.readings == 1 && m != b.says {
					misread++
				}
				end := t.with(m, b.weight)
				if known, ok := next[end]; !ok || misread < known {
					next[end] = misread
				}
			}
		}
		all = next
	}
	return all
}

// judge applies the rule to a finished count, as a statute words it. It also says who is
// then sure of a seat (Won), or sure of none (Out).
func (r room) judge(t totals) (o core.Outcome, prospects [5]core.Prospect) {
	rule := r.Rule
	if rule.Kind == core.Absolute {
		return r.judgeByShare(t)
	}
	seats, sortPool := max(rule.Seats, 1), false
	var in, tied []core.Vote
	for v := range core.Vote(len(r.Candidates)) {
		var above, level int
		for rival := range core.Vote(len(r.Candidates)) {
			if rival != v && !rule.IsAbstain(rival) && !rule.IsWriteIn(rival) && t[rival] >= t[v] {
				if level++; t[rival] > t[v] {
					above++
				}
			}
		}
		switch {
		case rule.IsAbstain(v) || above >= seats:
		case rule.IsWriteIn(v):
			if sortPool = t[v] > 0; sortPool {
				prospects[v] = core.CanWin
			}
		case level >= seats:
			tied, prospects[v] = append(tied, v), core.CanTie
		case rule.HasWriteIn && t[rule.WriteIn] >= max(t[v], 1):
			prospects[v] = core.CanWin
		default:
			in, prospects[v] = append(in, v), core.Won
		}
	}
	switch {
	case sortPool:
		return core.Outcome{Kind: core.WriteIns}, prospects
	case tied != nil:
		return core.Outcome{Kind: core.Tie, Candidates: tied, Elected: in}, prospects
	}
	return core.Outcome{Kind: core.Winner, Candidates: in}, prospects
}

func (r room) judgeByShare(t totals) (o core.Outcome, prospects [5]core.Prospect) {
	rule, base := r.Rule, int64(0)
	for v, n := range t {
		if !rule.OfValid || v < len(t)-1 && !rule.IsAbstain(core.Vote(v)) {
			base += n
		}
	}
	for v := range core.Vote(len(r.Candidates)) {
		if t[v] == 0 || rule.IsAbstain(v) || rule.IsMotion && v != rule.Motion {
			continue
		}
		share := rule.Share()
		if order := big.NewRat(t[v], base).Cmp(big.NewRat(share.Num, share.Den)); order < 0 || order == 0 && !share.AtLeast {
			continue
		}
		if rule.IsWriteIn(v) {
			prospects[v] = core.CanWin
			return core.Outcome{Kind: core.WriteIns}, prospects
		}
		prospects[v] = core.Won
		return core.Outcome{Kind: core.Winner, Candidates: []core.Vote{v}}, prospects
	}
	return core.Outcome{Kind: core.NoMajority}, prospects
}

func TestVerdictAgainstEveryCompletionAndMisreading(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRoom(t)
		c := r.count(t)
		var once int64
		actual := totals{5: r.Counted.Blank}
		copy(actual[:], r.Counted.Votes)
		for _, b := range r.ballots {
			actual, once = actual.with(b.says, b.weight), once+int64(b.readings%2)
		}
		allowed := min(r.Miscount.Ballots, once)
		if m := r.Miscount; m.Den > 0 {
			allowed = (once*m.Num + m.Den - 1) / m.Den
		}

		want, _ := r.judge(actual)
		survives := once // -1 if there is no apparent verdict
		worst, best := [5]core.Prospect{core.Won, core.Won, core.Won, core.Won, core.Won}, [5]core.Prospect{}
		for end, misread := range r.finishes() {
			o, prospects := r.judge(end)
			if o.Kind != want.Kind || !slices.Equal(o.Candidates, want.Candidates) || !slices.Equal(o.Elected, want.Elected) {
				survives = min(survives, misread-1)
			}
			for v, p := range prospects {
				if misread <= allowed {
					worst[v], best[v] = min(worst[v], p), max(best[v], p)
				}
			}
		}

		// These are the limits that docs/rules.md states.
		poolAmongSeats := want.Kind == core.WriteIns && r.Rule.SeatCount() > 1
		marksRunShort := r.Weighted() && r.MostMarks() < r.Rule.SeatCount()
		exactAsRead, exactMisread := !poolAmongSeats || !marksRunShort, !poolAmongSeats && !r.Weighted()

		apparent, isApparent := c.Apparent()
		outcome, decided := c.Outcome()
		switch {
		case c.Once() != once:
			t.Fatalf("Once is %d, want %d", c.Once(), once)
		case isApparent && (survives < 0 || !reflect.DeepEqual(apparent, want)), !isApparent && survives >= 0 && exactAsRead:
			t.Fatalf("the apparent verdict is %v; the truth is %v, and survives %d", apparent, want, survives)
		case c.Survives() > max(survives, 0), c.Survives() < survives && exactMisread:
			t.Fatalf("Survives is %d, want %d", c.Survives(), survives)
		case decided != (isApparent && c.Survives() >= allowed) || decided != c.Decided() || decided && !reflect.DeepEqual(outcome, want):
			t.Fatalf("the outcome is %v with %d misreadings allowed and %d survived", outcome, allowed, c.Survives())
		case (c.Phase() == core.Decided) != decided || (c.Phase() == core.Checking) != (isApparent && !decided):
			t.Fatalf("the phase is %s", c.Phase())
		}
		if surely, possibly := c.VerdictBounds(); surely && !decided || !possibly && survives >= allowed {
			t.Fatalf("the bounds are %v and %v; the verdict is %v, and truly survives %d of %d", surely, possibly, decided, survives, allowed)
		}
		for v, s := range c.Standings(nil) {
			exactIn := !marksRunShort && (allowed == 0 || r.Rule.SeatCount() == 1 && !r.Weighted())
			switch {
			case s.Prospect == core.Won && worst[v] != core.Won, s.Prospect < best[v] && s.Prospect < core.CanWin:
				t.Fatalf("candidate %d has prospect %d too soon; it ranges from %d to %d", v, s.Prospect, worst[v], best[v])
			case s.Prospect != core.Won && worst[v] == core.Won && exactIn, s.Viable() && best[v] == core.Out && allowed == 0:
				t.Fatalf("candidate %d still has prospect %d; it ranges from %d to %d", v, s.Prospect, worst[v], best[v])
			case (s.Prospect == core.Won) != (c.Tally().Votes[v] >= s.Line) && s.Viable() && r.Rule.Electable(core.Vote(v)):
				t.Fatalf("candidate %d stands at %+v with %d votes", v, s, c.Tally().Votes[v])
			}
		}
	})
}
