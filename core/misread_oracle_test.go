package core_test

import (
	"cmp"
	"fmt"
	"maps"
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
	readings int  // 0, 1 or 2
	upTo     bool // its box was not counted first, so while it is unopened it may not exist
}

// totals are the final votes of up to five candidates, and the figures that a base or a quorum is made of.
type totals struct {
	votes                  [5]int64
	blank, spoiled, marked int64 // by weight; marked includes the abstentions
	papers                 int64
}

func (r room) start() (t totals) {
	t.blank = r.Counted.Blank
	for v, n := range r.Counted.Votes {
		t.votes[v], t.marked = n, t.marked+n
	}
	return t
}

func (t totals) with(m core.Marking, weight int64) totals {
	switch t.papers++; m.Vote {
	case core.Blank:
		t.blank += weight
	case core.Spoiled:
		t.spoiled += weight
	default:
		t.marked += weight
	}
	for _, v := range m.Candidates() {
		t.votes[v] += weight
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

func drawRule(t *rapid.T, candidates int) core.Rule {
	one := func(in int, label string) bool { return rapid.IntRange(1, in).Draw(t, label) == in }
	places, n := rapid.Permutation([]core.Vote{0, 1, 2, 3, 4}[:candidates]).Draw(t, "places"), candidates
	r := core.Rule{Kind: core.Relative}
	if n > 1 && one(3, "abstain") {
		r.HasAbstain, r.Abstain, n = true, places[n-1], n-1
	}
	if n > 1 && one(3, "write-in") {
		r.HasWriteIn, r.WriteIn = true, places[1]
	}
	if n > 1 && one(3, "withdrawn") {
		r.Withdrawn = core.SetOf(places[rapid.IntRange(1, n-1).Draw(t, "who")])
	}
	form := rapid.SampledFrom([]string{"relative", "seats", "runoff", "one seat", "motion", "relative", "seats"}).Draw(t, "form")
	if form == "relative" || form == "seats" {
		r.Seats, r.Marks = rapid.IntRange(0, n+1).Draw(t, "seats"), rapid.IntRange(-1, n).Draw(t, "marks")
	}
	if form == "relative" {
		return r
	}
	of := rapid.IntRange(0, 2).Draw(t, "of")
	r.Kind, r.OfValid, r.OfCast = core.Absolute, of == 1, of == 2
	if form == "runoff" && n > 1 {
		r.Runoff = rapid.IntRange(2, min(n, 3)).Draw(t, "runoff")
	}
	if form == "motion" && n > 1 {
		r.IsMotion, r.Motion, r.HasWriteIn, r.Withdrawn = true, places[0], false, core.CandidateSet{}
	}
	shares := []core.Threshold{{}, {Num: 3, Den: 5}, twoThirds, {Num: 1, Den: 1, AtLeast: true}}
	if r.IsMotion || r.Seats > 1 {
		shares = append(shares, core.Threshold{Num: 1, Den: 3}, core.Threshold{Num: 1, Den: 2, AtLeast: true})
	}
	r.Threshold = rapid.SampledFrom(shares).Draw(t, "threshold")
	return r
}

func drawRoom(t *rapid.T) room {
	n := rapid.SampledFrom([]int{3, 2, 4, 5, 1, 3, 4}).Draw(t, "candidates")
	r := room{Election: &core.Election{Rule: drawRule(t, n)}}
	for v := range n {
		r.Candidates = append(r.Candidates, core.Candidate{Name: fmt.Sprint("C", v)})
	}
	if rapid.Bool().Draw(t, "counted") && (r.Rule.OneMark() || !r.Rule.HasThreshold()) {
		r.Counted.Votes = rapid.SliceOfN(rapid.Int64Range(0, 9), n, n).Draw(t, "votes")
		r.Counted.Blank = rapid.Int64Range(0, 2).Draw(t, "blank")
	}
	r.Miscount = rapid.SampledFrom([]core.Miscount{{}, {Ballots: 1}, {Ballots: 2}, {Num: 1, Den: 3}, {Num: 1, Den: 1}}).Draw(t, "miscount")
	weights := rapid.SampledFrom([][]int64{{1}, {3}, {1, 2, 3}, {2, 4}}).Draw(t, "weights")
	markings := rapid.SampledFrom(validMarkings(r.Election))
	hasUncounted := rapid.Bool().Draw(t, "boxes not counted")
	for i := range rapid.IntRange(1, 9-n).Draw(t, "ballots") {
		b := roomBallot{
			rapid.SampledFrom(weights).Draw(t, "weight"), markings.Draw(t, "says"), rapid.SampledFrom([]int{1, 0, 2, 1}).Draw(t, "readings"),
			hasUncounted && rapid.Bool().Draw(t, "up to"),
		}
		r.ballots = append(r.ballots, b)
		r.Batches = append(r.Batches, core.Batch{Name: fmt.Sprint("B", i), Count: 1, Weight: b.weight, UpTo: b.upTo})
	}
	if rapid.IntRange(0, 3).Draw(t, "has a quorum") == 3 {
		r.Voters = core.Voters{Quorum: core.Quorum{Voters: int64(len(r.ballots) + rapid.IntRange(-2, 1).Draw(t, "quorum"))}}
		r.Voters.Quorum.Voters = max(r.Voters.Quorum.Voters, 1)
		r.Voters.SignedIn = rapid.SampledFrom([]int64{0, 0, 3}).Draw(t, "signed in")
	}
	return r
}

func (r room) count(t *rapid.T) *core.Count {
	e, late := *r.Election, []core.Vote(nil)
	if rapid.Bool().Draw(t, "withdraws in mid-count") {
		late, e.Rule.Withdrawn = e.Rule.Withdrawn.List(), core.CandidateSet{}
	}
	c := ballottest.Count(&e)
	defer func() {
		for _, v := range late {
			if err := c.Apply(core.Step{Kind: core.Withdraw, Vote: v, N: 1}); err != nil {
				t.Fatal(err)
			}
		}
	}()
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
	all, markings := map[totals]int64{r.start(): 0}, validMarkings(r.Election)
	for _, b := range r.ballots {
		next := map[totals]int64{}
		if b.upTo && b.readings == 0 {
			next = maps.Clone(all)
		}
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
	if cmp.Or(r.Voters.SignedIn, t.papers) < r.Voters.Quorum.Voters {
		return core.Outcome{Kind: core.NoQuorum}, prospects
	}
	runs := func(v core.Vote) bool { return !rule.IsAbstain(v) && !rule.IsWithdrawn(v) }
	seats := max(rule.Seats, 1)
	if rule.Kind == core.Relative {
		return r.fill(t, seats, runs)
	}
	o, prospects = r.fill(t, seats, func(v core.Vote) bool { return runs(v) && r.passes(t, v) })
	switch {
	case o.Kind != core.Winner || len(o.Candidates) == seats:
	case seats > 1:
		o.Kind = core.SeatsOpen
	case rule.Runoff == 0:
		o.Kind = core.NoMajority
	default:
		o, prospects = r.fill(t, rule.Runoff, runs)
		for v := range prospects {
			prospects[v] = min(prospects[v], core.CanWin)
		}
		if o.Through, o.Elected = o.Elected, nil; o.Kind == core.Winner && len(o.Candidates) == 1 {
			return core.Outcome{Kind: core.NoMajority}, [5]core.Prospect{}
		} else if o.Kind == core.Winner {
			o.Kind = core.FurtherRound
		}
	}
	return o, prospects
}

// fill gives the seats to those with the most votes among the eligible.
func (r room) fill(t totals, seats int, eligible func(core.Vote) bool) (o core.Outcome, prospects [5]core.Prospect) {
	rule, votes, sortPool := r.Rule, t.votes, false
	var in, tied []core.Vote
	for v := range core.Vote(len(r.Candidates)) {
		var above, level int
		for rival := range core.Vote(len(r.Candidates)) {
			if rival != v && eligible(rival) && !rule.IsWriteIn(rival) && votes[rival] >= votes[v] {
				if level++; votes[rival] > votes[v] {
					above++
				}
			}
		}
		switch {
		case !eligible(v) || above >= seats:
		case rule.IsWriteIn(v):
			if sortPool = votes[v] > 0; sortPool {
				prospects[v] = core.CanWin
			}
		case level >= seats:
			tied, prospects[v] = append(tied, v), core.CanTie
		case rule.HasWriteIn && eligible(rule.WriteIn) && votes[rule.WriteIn] >= max(votes[v], 1):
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

// passes reports whether v meets the threshold.
func (r room) passes(t totals, v core.Vote) bool {
	rule, base := r.Rule, t.marked+t.spoiled+t.blank
	if rule.OfValid || rule.OfCast {
		if base -= t.blank; rule.HasAbstain {
			base -= t.votes[rule.Abstain]
		}
	}
	if rule.OfValid {
		base -= t.spoiled
	}
	if t.votes[v] == 0 || rule.IsMotion && v != rule.Motion {
		return false
	}
	share := rule.Share()
	order := big.NewRat(t.votes[v], base).Cmp(big.NewRat(share.Num, share.Den))
	return order > 0 || order == 0 && share.AtLeast
}

func TestVerdictAgainstEveryCompletionAndMisreading(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRoom(t)
		c := r.count(t)
		var once int64
		actual := r.start()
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
			if !reflect.DeepEqual(o, want) {
				survives = min(survives, misread-1)
			}
			for v, p := range prospects {
				if misread <= allowed {
					worst[v], best[v] = min(worst[v], p), max(best[v], p)
				}
			}
		}

		// These are the limits that docs/rules.md states.
		places := max(r.Rule.SeatCount(), r.Rule.Runoff)
		poolAmongSeats := want.Kind == core.WriteIns && places > 1
		marksRunShort := r.Weighted() && r.MostMarks() < places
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
			exactOut := allowed == 0 && r.Rule.Runoff == 0 && c.Quorum() != core.QuorumOpen
			switch {
			case s.Prospect == core.Won && worst[v] != core.Won, s.Prospect < best[v] && s.Prospect < core.CanWin:
				t.Fatalf("candidate %d has prospect %d too soon; it ranges from %d to %d", v, s.Prospect, worst[v], best[v])
			case s.Prospect != core.Won && worst[v] == core.Won && exactIn, s.Viable() && best[v] == core.Out && exactOut:
				t.Fatalf("candidate %d still has prospect %d; it ranges from %d to %d", v, s.Prospect, worst[v], best[v])
			case (s.Prospect == core.Won) != (c.Tally().Votes[v] >= s.Line) && s.Viable() && r.Rule.Electable(core.Vote(v)) && c.Quorum() != core.QuorumOpen:
				t.Fatalf("candidate %d stands at %+v with %d votes", v, s, c.Tally().Votes[v])
			}
		}
	})
}
