package config

import (
	"cmp"
	"strings"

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
	placeKind  columnKind
	byPrecinct bool
	rule       core.Rule
	byNumber   map[string]*place // by looseName
}

// readHistory gives a prior to each batch that has none yet.
func (l *loader) readHistory() error {
	if !l.root.Get("history").IsSet() {
		return nil
	}
	s, _ := l.readSource("history", voteFields)
	if err := l.doc.Err(); err != nil {
		return err
	}
	batches := l.Election.Batches
	names := newBatchNames(batches, l.origins)
	v, err := readVoteTable(s, l.names, names, false)
	if err != nil {
		return s.showLayout(err, l.names, names)
	}
	h := &history{voteTable: v, rule: l.Election.Rule, byNumber: make(map[string]*place)}
	h.details, h.placeKind = h.findDetails()
	h.dropSums()
	overall := make([]int64, len(l.names))
	for _, p := range v.places {
		h.byNumber[looseName(core.Fold(p.name))] = p
		for i := range overall {
			overall[i] = addCapped(overall[i], p.votes[i])
		}
	}
	if sumOf(overall) == 0 {
		return cmp.Or(v.firstSkip, s.showLayout(v.Unsure(0, "no place has votes for any candidate; check the columns, and that the file is complete"), l.names, names))
	}
	h.chooseMatching(batches, l.origins)

	var without []core.Batch
	var used []*place
	priors := map[*place][]float64{nil: smoothed(overall)}
	for i := range batches {
		b, p := &batches[i], h.placeFor(batches[i], l.origins[i])
		if priors[p] == nil {
			priors[p], used = smoothed(p.votes[:len(l.names)]), append(used, p)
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
	l.Warnings = append(l.Warnings, v.Warnings...)
	v.Warnings = nil
	h.warnOfBlocks()
	h.warnOfEqualVotes()
	h.warnOfCandidates()
	l.Doubts = append(l.Doubts, v.Warnings...)
	l.recordTable("history", v.Table, nil)
	return nil
}

// chooseMatching settles on names or on precincts for all batches together, since
// batch 7 need not come from precinct 7.
func (h *history) chooseMatching(batches []core.Batch, origins []origin) {
	var byName, byPrecinct bool
	for i, b := range batches {
		byName = byName || h.find(b.Name) != nil
		byPrecinct = byPrecinct || h.find(origins[i].precinct) != nil
	}
	isOfBatches := strings.Contains(core.Fold(h.Heading(h.Column(batchField))), "batch")
	h.byPrecinct = byPrecinct && !(byName && isOfBatches)
}

func (h *history) placeFor(b core.Batch, o origin) *place {
	if h.byPrecinct && o.precinct != "" {
		return h.find(o.precinct)
	}
	return cmp.Or(h.find(b.Name), h.find(o.label))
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
