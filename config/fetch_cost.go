package config

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/manifest"
	"github.com/ballotroom/ballotroom/core"
)

// readFetchCost gives the election's fetch cost to the batches that have none of their own.
func (l *loader) readFetchCost() error {
	value := l.root.Get(lexicon.FetchCostField)
	if !value.IsSet() {
		l.noteLoneFetchCost()
		return nil
	}
	cost := value.Number(0)
	if fault := l.faultOf(core.Batch{FetchCost: cost}); fault != nil {
		value.Fault("%s", fault.Problem)
	}
	for i, o := range l.origins {
		if !o.HasFetchCost {
			l.Election.Batches[i].FetchCost = cost
		}
	}
	return l.doc.Err()
}

// noteLoneFetchCost looks for a key that was added at the end of the file for the whole
// election, where TOML gives it to the last batch alone.
func (l *loader) noteLoneFetchCost() {
	first := slices.IndexFunc(l.origins, func(o manifest.Origin) bool { return o.HasFetchCost })
	if first < 1 || first < len(l.origins)-1 || l.sections[first] == nil {
		return
	}
	if value := l.sections[first].Get(lexicon.FetchCostField); value.IsSet() {
		l.warnf("%v", value.Errorf("applies to this box alone; if it is for every box, move it to the top of the file"))
	}
}

// faultOf validates figures that are meant for many batches on one sample batch, so that
// an error can name the key that gave them.
func (l *loader) faultOf(figures core.Batch) *core.InvalidError {
	figures.Name, figures.Count, figures.Weight = "sample", 1, 1
	candidates := l.questions()[0].Election.Candidates
	sample := core.Election{Candidates: candidates, Rule: core.Rule{Kind: core.Relative}, Batches: []core.Batch{figures}}
	if fault := firstInvalid(&sample); fault != nil && fault.Batch == 0 {
		return fault
	}
	return nil
}
