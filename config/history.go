package config

import (
	"cmp"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// smoothing is added to each candidate's earlier votes (Jeffreys's prior), so that
// no vote is taken to be impossible and a small place says less than a large one.
const smoothing = 0.5

// A history is earlier results, as they bear on this election.
type history struct {
	*voteTable
	candidates int
	byPrecinct bool
	byNumber   map[string]*place // without leading zeros, which spreadsheets drop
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
	known := foldedNames(batches)
	for _, o := range l.origins {
		if o.precinct != "" {
			known[core.Fold(o.precinct)] = true
		}
	}
	v, err := readVoteTable(s, l.names, known)
	if err != nil {
		return err
	}
	h := &history{voteTable: v, candidates: len(l.names), byNumber: make(map[string]*place)}
	overall := make([]int64, h.candidates)
	for _, p := range v.places {
		h.byNumber[strings.TrimLeft(core.Fold(p.name), "0")] = p
		for i := range overall {
			overall[i] = addCapped(overall[i], p.votes[i])
		}
	}
	if sumOf(overall) == 0 {
		return v.Errorf(0, "no batch has votes for any candidate; check that the file is complete")
	}
	h.chooseMatching(batches, l.origins)

	var without []string
	priors := map[*place][]float64{nil: smoothed(overall)}
	for i := range batches {
		b, p := &batches[i], h.placeFor(batches[i], l.origins[i])
		if priors[p] == nil {
			priors[p] = smoothed(p.votes[:h.candidates])
		}
		if b.Prior != nil {
			continue
		}
		if b.Prior = priors[p]; p == nil {
			without = append(without, b.Name)
		}
	}
	h.warnOfPlaces(without, priors, len(batches))
	l.Warnings = append(l.Warnings, v.Warnings...)
	v.Warnings = nil
	h.warnOfCandidates()
	l.Doubts = append(l.Doubts, v.Warnings...)
	l.report("history", v.Table)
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

// find returns the place with that name, if it has any votes to go by.
func (h *history) find(name string) *place {
	name = core.Fold(name)
	p := cmp.Or(h.byName[name], h.byNumber[strings.TrimLeft(name, "0")])
	if name == "" || p == nil || sumOf(p.votes[:h.candidates]) == 0 {
		return nil
	}
	return p
}

func smoothed(votes []int64) []float64 {
	prior := make([]float64, len(votes))
	for i, n := range votes {
		prior[i] = float64(n) + smoothing
	}
	return prior
}

func (h *history) warnOfPlaces(without []string, used map[*place][]float64, batches int) {
	var unused []string
	for _, p := range h.places {
		if used[p] == nil && sumOf(p.votes[:h.candidates]) > 0 {
			unused = append(unused, p.name)
		}
	}
	switch {
	case len(without) == batches:
		h.Warnf(0, "nothing under %s matches a batch, so all get the overall shares; use the batches' names, or give the manifest a precinct column%s",
			spell.Quote(h.Heading(h.Column(batchField))), h.Or(`batch = "another heading"`))
	case len(without) > 0:
		h.Warnf(0, "no earlier results for %d of %d batches, which get the overall shares: %s", len(without), batches, spell.List(without, mostListed))
	}
	if len(unused) > 0 {
		h.Warnf(0, "no batch matches %d of its %d places: %s", len(unused), len(h.places), spell.List(unused, mostListed))
	}
}

func (h *history) warnOfCandidates() {
	unread := h.unusedFigures()
	for _, s := range h.strangers {
		unread = append(unread, s.name)
	}
	if len(unread) > 0 {
		h.Warnf(0, "left out for not being candidates now: %s", spell.List(unread, mostListed))
	}
	for _, name := range h.absent() {
		near, ok := spell.Nearest(name, unread)
		if !ok {
			near = "their name or party here"
		}
		h.Warnf(0, "%s has no earlier votes, and so a prior near 0; add some%s", spell.Quote(name), h.Or(voteColumns.field(name, "").Key, near))
	}
}
