package results

import (
	"cmp"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/manifest"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// smoothing is added to each candidate's earlier votes (Jeffreys's prior), so that
// no vote is taken to be impossible and a small place says less than a large one.
const smoothing = 0.5

// A history is a table of earlier results, with what is needed to match its places
// to the batches.
type history struct {
	*voteTable
	details    []detail
	placeKind  lexicon.ColumnKind
	byPrecinct bool
	rule       core.Rule
	byNumber   map[string]*place // by looseName
}

// SetPriors reads a table of earlier results, and gives a prior to each of the election's batches
// that has none. The table's Warnings are fit for a clerk, and the doubts may tell of priors.
func SetPriors(s tabular.Source, e *core.Election, origins []manifest.Origin) (_ *tabular.File, doubts []string, _ error) {
	batches, candidates := e.Batches, e.CandidateNames()
	names := newBatchNames(batches, origins)
	v, err := readVoteTable(s, candidates, names, false)
	if err != nil {
		return nil, nil, showLayout(s, err, candidates, names)
	}
	h := &history{voteTable: v, rule: e.Rule, byNumber: make(map[string]*place)}
	h.details, h.placeKind = h.findDetails()
	h.dropSums()
	overall := make([]int64, len(candidates))
	for _, p := range v.places {
		h.byNumber[looseName(core.Fold(p.name))] = p
		for i := range overall {
			overall[i] = account.AddCapped(overall[i], p.votes[i])
		}
	}
	if sumOf(overall) == 0 {
		return nil, nil, cmp.Or(v.firstSkip, showLayout(s, v.Unsure(0, "no place has votes for any candidate; check the columns, and that the file is complete"), candidates, names))
	}
	h.chooseMatching(batches, origins)

	var without []core.Batch
	var used []*place
	priors := map[*place][]float64{nil: smoothed(overall)}
	for i := range batches {
		b, p := &batches[i], h.placeFor(batches[i], origins[i])
		if priors[p] == nil {
			priors[p], used = smoothed(p.votes[:len(candidates)]), append(used, p)
		}
		if b.Prior != nil {
			continue
		}
		if b.Prior = priors[p]; p == nil {
			without = append(without, *b)
		}
	}
	h.warnOfSums(used)
	h.warnOfPlaces(without, priors, len(batches))
	forClerk := len(v.Warnings)
	h.warnOfBlocks()
	h.warnOfEqualVotes()
	h.warnOfCandidates()
	v.Warnings, doubts = v.Warnings[:forClerk], v.Warnings[forClerk:]
	return v.File, doubts, nil
}

// chooseMatching settles on names or on precincts for all batches together, since
// batch 7 need not come from precinct 7.
func (h *history) chooseMatching(batches []core.Batch, origins []manifest.Origin) {
	var byName, byPrecinct bool
	for i, b := range batches {
		byName = byName || h.find(b.Name) != nil
		byPrecinct = byPrecinct || h.find(origins[i].Precinct) != nil
	}
	isOfBatches := strings.Contains(core.Fold(h.Heading(h.Column(lexicon.BatchField))), "batch")
	h.byPrecinct = byPrecinct && !(byName && isOfBatches)
}

func (h *history) placeFor(b core.Batch, o manifest.Origin) *place {
	if h.byPrecinct && o.Precinct != "" {
		return h.find(o.Precinct)
	}
	return cmp.Or(h.find(b.Name), h.find(o.Label))
}

// find returns the place with that name, or nil if there is none or it has no votes.
func (h *history) find(name string) *place {
	name = core.Fold(name)
	p := cmp.Or(h.byName[name], h.byNumber[looseName(name)])
	if name == "" || p == nil || h.votesAt(p) == 0 {
		return nil
	}
	return p
}

// votesAt returns the votes of all the candidates in a place.
func (h *history) votesAt(p *place) int64 { return sumOf(p.votes[:len(h.candidates)]) }

func smoothed(votes []int64) []float64 {
	prior := make([]float64, len(votes))
	for i, n := range votes {
		prior[i] = float64(n) + smoothing
	}
	return prior
}
