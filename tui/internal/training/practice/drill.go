package practice

import (
	"math/rand/v2"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Paper is one ballot of a drill.
type Paper struct {
	Missing bool        // its sleeve is empty, so it is to be set aside
	Marks   []core.Vote // in ballot-paper order
	Pen     rune        // what the voter drew
}

// Vote returns how a paper that is there should be keyed.
func (p Paper) Vote() core.Vote {
	switch len(p.Marks) {
	case 0:
		return core.Blank
	case 1:
		return p.Marks[0]
	}
	return core.Spoiled
}

// A Drill is a small count, with an election's candidates and rule, whose papers
// must be read.
type Drill struct {
	Election *core.Election
	Papers   [][]Paper    // by batch
	Truth    core.Outcome // what the papers say
}

const (
	drillCandidates = 30 // the most that fit on a drawn paper
	// Each kind of awkward paper appears within this many papers. No drill is decided so
	// soon, so the trainee meets them all.
	awkwardWithin = 9
	awkwardShare  = 0.12 // of the later papers
)

// NewDrill makes a drill for an election. The same seed gives the same papers.
func NewDrill(model *core.Election, seed uint64) *Drill {
	d := &Drill{Election: drillElection(model)}
	r := rand.New(rand.NewPCG(seed, 0))
	for decided := false; !decided; { // the missing paper must not be what decides
		d.deal(r)
		d.Truth, decided = d.Election.Rule.Outcome(d.tally())
	}
	return d
}

func drillElection(model *core.Election) *core.Election {
	e := &core.Election{
		Title: model.Title, Rule: model.Rule, Strategy: "listed",
		Candidates: model.Candidates[:min(len(model.Candidates), drillCandidates)],
		Batches: []core.Batch{
			{Name: "Tray A", Location: "On your left", Count: 14, Cost: 1, Weight: 1},
			{Name: "Tray B", Location: "On your right", Count: 14, Cost: 1, Weight: 1},
			{Name: "Tray C", Location: "Behind you", Count: 12, Cost: 1, Weight: 1},
		},
	}
	// A share near 0 or 1 would be settled by the first few papers.
	share := e.Rule.Share()
	if 4*share.Num > 3*share.Den || 4*share.Num < share.Den || int(e.Rule.Motion) >= len(e.Candidates) {
		e.Rule = core.Rule{Kind: core.Absolute}
	}
	return e
}

// deal draws a race that is close between two candidates, so that a slip can matter.
func (d *Drill) deal(r *rand.Rand) {
	candidates := len(d.Election.Candidates)
	race := core.Batch{Prior: slices.Repeat([]float64{0.25 / float64(candidates)}, candidates)}
	rivals := r.Perm(candidates)
	race.Prior[rivals[0]] += 0.45
	race.Prior[rivals[1]] += 0.3
	double := func() []core.Vote {
		two := r.Perm(candidates)[:2]
		return []core.Vote{core.Vote(slices.Min(two)), core.Vote(slices.Max(two))}
	}

	d.Papers = make([][]Paper, len(d.Election.Batches))
	for batch, b := range d.Election.Batches {
		for range b.Count {
			p := Paper{Pen: []rune("XXx✓")[r.IntN(4)]}
			switch luck := r.Float64(); {
			case luck >= awkwardShare:
				p.Marks = []core.Vote{draw(r, &race, candidates)}
			case luck >= awkwardShare/2:
				p.Marks = double()
			}
			d.Papers[batch] = append(d.Papers[batch], p)
		}
	}
	first, places := d.Papers[0][1:], r.Perm(awkwardWithin-1)
	first[places[0]] = Paper{Missing: true}
	first[places[1]].Marks = nil
	first[places[2]].Marks = double()
}

// tally counts every paper rightly.
func (d *Drill) tally() core.Tally {
	t := core.Tally{Votes: make([]int64, len(d.Election.Candidates))}
	for _, p := range slices.Concat(d.Papers...) {
		switch v := p.Vote(); {
		case p.Missing:
			t.Unopened++
		case v == core.Blank:
			t.Blank++
		case v == core.Spoiled:
			t.Spoiled++
		default:
			t.Votes[v]++
		}
	}
	return t
}
