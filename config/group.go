package config

import (
	"path"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// maxMatching bounds the time that groups take: patterns times batches.
const maxMatching = 20_000_000

var groupKeys = []string{"match", "cost", "fetch_cost", "prior", "contests"}

// A group gives a cost, a fetch cost, a prior or contests to the batches that it matches and that have none.
type group struct {
	match                 document.Value
	patterns              []string // as for path.Match
	cost, fetchCost       float64
	hasCost, hasFetchCost bool
	prior                 []float64
	priors                [][]float64 // by contest, where there are several
	contests              []string
	omits                 core.ContestSet
}

// escapeForMatch keeps slashes and brackets from meaning anything to path.Match.
var escapeForMatch = strings.NewReplacer("/", "\x00", `\`, "\x01", "[", "\x02")

func (l *loader) readGroups() error {
	var groups []group
	patterns := 0
	for _, s := range l.root.Get("group").Tables() {
		g := l.readGroup(s)
		if patterns += len(g.patterns); patterns*len(l.origins) > maxMatching {
			g.match.Fault("takes patterns times boxes past the limit of %d; give the costs and priors in columns of the manifest", maxMatching)
		}
		if err := l.doc.Err(); err != nil {
			return err
		}
		groups = append(groups, g)
	}
	if groups == nil {
		return l.doc.Err()
	}
	names := make([][3]string, len(l.origins))
	for i, b := range l.Election.Batches {
		for j, name := range []string{b.Name, l.origins[i].Label, b.Location} {
			names[i][j] = escapeForMatch.Replace(core.Fold(name))
		}
	}
	for _, g := range groups {
		l.applyGroup(g, names)
	}
	return nil
}

func (l *loader) readGroup(s *document.Section) group {
	allowKeys(s, groupKeys)
	cost := s.Get("cost")
	g := group{match: s.Get("match"), cost: cost.Number(1), hasCost: cost.IsSet()}
	g.prior, g.priors = l.readPriors(s.Get("prior"))
	g.contests, g.omits = s.Get("contests").Names(), l.readOmits(s.Get("contests"))
	g.fetchCost, g.hasFetchCost = s.Get(lexicon.FetchCostField).Number(0), s.Get(lexicon.FetchCostField).IsSet()
	for _, pattern := range g.match.Names() {
		if err := core.CheckText(pattern); err != nil {
			g.match.Fault("%v", err)
		}
		g.patterns = append(g.patterns, escapeForMatch.Replace(core.Fold(pattern)))
	}
	switch {
	case len(g.patterns) == 0:
		g.match.Fault(`is missing; add a line such as match = "Provisional*"`)
	case !g.hasCost && !g.hasFetchCost && g.prior == nil && g.priors == nil && g.contests == nil:
		cost.Fault("is missing, and so are prior and fetch_cost; give the group one of them, or remove it")
	}
	if fault := l.faultOf(core.Batch{Cost: g.cost, FetchCost: g.fetchCost, Prior: g.prior}); fault != nil {
		s.Get(fault.Field).Fault("%s", fault.Problem)
	}
	return g
}

func (l *loader) applyGroup(g group, names [][3]string) {
	matched, changed := make([]bool, len(g.patterns)), false
	for i := range names {
		b, o := &l.Election.Batches[i], &l.origins[i]
		for j, pattern := range g.patterns {
			if !slices.ContainsFunc(names[i][:], func(name string) bool { return matches(pattern, name) }) {
				continue
			}
			matched[j] = true
			if g.hasCost && !o.HasCost {
				b.Cost, o.HasCost, changed = g.cost, true, true
			}
			if g.hasFetchCost && !o.HasFetchCost {
				b.FetchCost, o.HasFetchCost, changed = g.fetchCost, true, true
			}
			if g.prior != nil && b.Prior == nil {
				b.Prior, changed = g.prior, true
			}
			if g.contests != nil && o.Contests == "" {
				b.Omits, o.Contests, changed = g.omits, strings.Join(g.contests, "|"), true
			}
			changed = fillPriors(b, g.priors) || changed
		}
	}
	for j, pattern := range g.match.Names() {
		if !matched[j] {
			l.warnf("%v", g.match.Errorf("is %s, which fits no box's name or location; correct it (* stands for any text), or remove it", spell.Quote(pattern)))
		}
	}
	if !changed && slices.Contains(matched, true) {
		l.warnf("%v", g.match.Errorf("fits only boxes that have their figures from their own row or an earlier group; move the group up, or remove it"))
	}
}

func matches(pattern, name string) bool {
	ok, _ := path.Match(pattern, name) // escapeForMatch has removed all that could be malformed
	return ok && name != ""
}
