package practice

import (
	"math/rand/v2"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
)

// A Paper is one ballot of a drill.
type Paper struct {
	Missing bool          // its sleeve is empty, so it is to be set aside
	Ranks   [][]core.Vote // the marks at each rank; a paper that is not ranked has one at most
	Pen     rune          // what the voter drew, where that is not a number
	Parts   []Paper       // what it says in each contest, where there are several
}

// A Drill is a small count, with an election's candidates and rule, whose papers
// must be read.
type Drill struct {
	Election *core.Election
	Papers   [][]Paper    // by batch
	Truth    core.Outcome // what the papers say

	contests []*Drill // one for each, where there are several
}

// Says returns how a paper that is there should be keyed.
func (d *Drill) Says(p Paper) core.Marking {
	if d.contests != nil {
		parts := make([]core.Marking, len(d.contests))
		for i, contest := range d.contests {
			parts[i] = contest.Says(p.Parts[i])
		}
		return core.PaperOf(parts...)
	}
	if m := core.RankingOf(p.Ranks...); d.Election.CheckMarking(m) == nil {
		return m
	}
	return core.MarkingOf(core.Spoiled)
}

const (
	drillCandidates = 30 // the most that fit on a drawn paper
	drillRanks      = 5  // the most that a voter fills in
	// Each kind of awkward paper appears within this many papers. No drill is decided so
	// soon, so the trainee meets them all.
	awkwardWithin = 9
	awkwardShare  = 0.12 // of the later papers
)

// NewDrill makes a drill for an election. The same seed gives the same papers.
func NewDrill(model *core.Election, seed uint64) *Drill {
	r := rand.New(rand.NewPCG(seed, 0))
	if model.Contests != nil {
		return drillOfContests(model, r)
	}
	return newDrill(drillElection(model, drillCandidates), r, nil)
}

// PaperColumns and PaperRows are the room on a drawn paper that has several contests. Each contest
// takes a row for its name and one for each candidate, all in one column.
const PaperColumns, PaperRows = 3, 12

// drillOfContests deals each of the first contests as a drill of its own, and joins their papers.
func drillOfContests(model *core.Election, r *rand.Rand) *Drill {
	d := &Drill{Election: &core.Election{Title: model.Title, Rule: model.Rule, Strategy: "listed"}}
	column, used := 1, 0
	for i := range model.Contests {
		e := drillElection(model.Question(i), PaperRows-1)
		if used += 1 + len(e.Candidates); used > PaperRows {
			column, used = column+1, 1+len(e.Candidates)
		}
		if column > PaperColumns {
			break
		}
		contest := newDrill(e, r, d.Papers)
		if d.Papers == nil {
			d.Election.Batches, d.Papers = e.Batches, make([][]Paper, len(e.Batches))
			for batch, papers := range contest.Papers {
				d.Papers[batch] = slices.Clone(papers)
			}
		}
		for batch, papers := range contest.Papers {
			for place, part := range papers {
				p := &d.Papers[batch][place]
				part.Pen = p.Pen
				p.Parts = append(p.Parts, part)
			}
		}
		d.contests, d.Election.Contests = append(d.contests, contest), append(d.Election.Contests, core.Contest{Name: e.Title, Candidates: e.Candidates, Rule: e.Rule})
	}
	d.Truth, _ = d.outcome() // each contest is decided
	return d
}

// newDrill deals one contest. Its missing paper is the same as among the given ones, if there are any.
func newDrill(e *core.Election, r *rand.Rand, like [][]Paper) *Drill {
	const patience = 100 // deals, before it is taken that so few papers cannot fill the seats
	d := &Drill{Election: e}
	for deals, decided := 0, false; !decided; deals++ { // the missing paper must not be what decides
		if rule := &d.Election.Rule; deals%patience == patience-1 && rule.Seats > 1 {
			rule.Marks, rule.Seats = d.Election.MostMarks(), rule.Seats/2
		}
		d.deal(r)
		for batch, papers := range like {
			for place, p := range papers {
				d.Papers[batch][place].Missing = p.Missing
			}
		}
		d.Truth, decided = d.outcome()
	}
	return d
}

func drillElection(model *core.Election, candidates int) *core.Election {
	e := &core.Election{
		Title: model.Title, Rule: model.Rule, Strategy: "listed",
		Candidates: model.Candidates[:min(len(model.Candidates), candidates)],
		Batches: []core.Batch{
			{Name: "Tray A", Location: "On your left", Count: 14, Cost: 1, Weight: 1},
			{Name: "Tray B", Location: "On your right", Count: 14, Cost: 1, Weight: 1},
			{Name: "Tray C", Location: "Behind you", Count: 12, Cost: 1, Weight: 1},
		},
	}
	if e.Rule.Kind == core.STV { // its result would wait for the missing paper, and a runoff is keyed alike
		e.Rule.Kind, e.Rule.Seats = core.Ranked, 0
	}
	if rule := &e.Rule; len(e.Candidates) < len(model.Candidates) {
		rule.HasAbstain = rule.HasAbstain && rule.Abstain < core.Vote(candidates)
		rule.HasWriteIn = rule.HasWriteIn && rule.WriteIn < core.Vote(candidates)
		most := candidates / 2
		rule.Seats, rule.Marks, rule.Ranking.Ranks = min(rule.Seats, most), min(rule.Marks, most), min(rule.Ranking.Ranks, most)
	}
	// A share near 0 or 1 would be settled by the first few papers.
	share := e.Rule.Share()
	if 4*share.Num > 3*share.Den || 4*share.Num < share.Den || e.Validate() != nil {
		e.Rule = core.Rule{Kind: core.Absolute, HasAbstain: e.Rule.HasAbstain, Abstain: e.Rule.Abstain, HasWriteIn: e.Rule.HasWriteIn, WriteIn: e.Rule.WriteIn}
	}
	return e
}

// deal draws a race that is close for the last seat, so that a slip can matter.
func (d *Drill) deal(r *rand.Rand) {
	e := d.Election
	candidates, seats := len(e.Candidates), e.Rule.SeatCount()
	race := core.Batch{Prior: slices.Repeat([]float64{0.25 / float64(candidates)}, candidates)}
	rivals := slices.DeleteFunc(someOf(r, candidates, candidates), e.Rule.IsAbstain)
	for _, v := range rivals[:seats] {
		race.Prior[v] += 0.45
	}
	race.Prior[rivals[seats]] += 0.3
	faults, model := d.faults(r, rivals), *e
	model.Batches = []core.Batch{race}

	d.Papers = make([][]Paper, len(e.Batches))
	for batch, b := range e.Batches {
		for range b.Count {
			p := Paper{Pen: []rune("XXx✓")[r.IntN(4)]}
			switch luck := r.Float64(); {
			case luck >= awkwardShare:
				ranks := measure.Draw(r, &model, 0).Ranks()
				p.Ranks = ranks[:min(len(ranks), drillRanks)]
			case luck >= awkwardShare/2 && faults != nil:
				p.Ranks = d.faults(r, rivals)[r.IntN(len(faults))]
			}
			d.Papers[batch] = append(d.Papers[batch], p)
		}
	}
	first, places := d.Papers[0][1:], r.Perm(awkwardWithin-1)
	first[places[0]] = Paper{Missing: true}
	for i, ranks := range append(faults, nil) {
		first[places[1+i]].Ranks = ranks
	}
}

// faults returns the marks of a paper for each way in which a voter can go wrong. The
// options are the candidates, less the one to abstain.
func (d *Drill) faults(r *rand.Rand, options []core.Vote) (papers [][][]core.Vote) {
	e, some := d.Election, someOf(r, len(options), 2)
	a, b := options[some[0]], options[some[1]]
	if e.Rule.Form() == core.Preferential {
		papers = [][][]core.Vote{{{a, b}}, {nil, {a}}, {{a}, {a}}}
		if e.MostRanks() > 2 && len(options) > 2 {
			c := options[slices.IndexFunc(options, func(v core.Vote) bool { return v != a && v != b })]
			papers = [][][]core.Vote{{{c}, {a, b}}, {{a}, nil, {b}}, {{b}, {c}, {b}}}
		}
		return slices.DeleteFunc(papers, func(ranks [][]core.Vote) bool { return len(ranks) > e.MostRanks() })
	}
	if n := e.MostMarks() + 1; n <= len(e.Candidates) {
		return [][][]core.Vote{{someOf(r, len(e.Candidates), n)}}
	}
	return nil
}

// someOf returns n different candidates out of so many, in a random order.
func someOf(r *rand.Rand, candidates, n int) []core.Vote {
	some := make([]core.Vote, n)
	for i, v := range r.Perm(candidates)[:n] {
		some[i] = core.Vote(v)
	}
	return some
}

// outcome counts every paper rightly.
func (d *Drill) outcome() (core.Outcome, bool) {
	count, err := core.NewCount(d.Election)
	for batch, papers := range d.Papers {
		for _, p := range papers {
			if m := d.Says(p); !p.Missing && err == nil {
				err = count.Apply(core.Opening(batch, m, 1))
			}
		}
	}
	if err != nil {
		return core.Outcome{}, true // dealing again would not help; starting the count gives the error
	}
	return count.Outcome()
}
