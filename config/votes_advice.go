package config

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

// guessColumns offers columns for a table of results that has no header.
func (v *voteTable) guessColumns(t *table.Table) []string {
	v.Table = t
	columns := t.Unused()
	label, _ := v.columnOfLabels(columns)
	columns = slices.DeleteFunc(columns, func(column int) bool { return column == label })
	if len(columns) < 2 {
		return nil
	}
	batch, matched := v.bestPlaceColumn(columns, columns[0])
	if matched == 0 {
		batch = columns[0]
	}
	columns = slices.DeleteFunc(columns, func(column int) bool { return column == batch || !t.IsNumeric(column) })
	settings := []string{table.Setting(batchField, table.Letter(batch))}
	switch {
	case label >= 0 && len(columns) > 0:
		return append(settings, table.Setting(candidateField, table.Letter(label)), table.Setting(votesField, table.Letter(columns[len(columns)-1])))
	case len(columns) >= len(v.candidates):
		labels := make(map[string][]string)
		for i, column := range columns[len(columns)-len(v.candidates):] {
			labels[v.candidates[i]] = []string{table.Letter(column)}
		}
		return append(settings, v.source.calling(labels))
	}
	return nil
}

// leftoverWords mark a name that stands for no one candidate.
var leftoverWords = newVocabulary("other write writein scattering")

// likelyLabels pairs each of the candidates with the stranger that the table most
// likely means by them: one of a like name or, failing that, the largest that is left.
func (v *voteTable) likelyLabels(candidates []string) map[string][]string {
	labels, left := make(map[string][]string), slices.Clone(v.strangers[:min(len(v.strangers), 10*core.MaxCandidates)])
	take := func(candidate string, i int) {
		if i >= 0 && i < len(left) && labels[candidate] == nil {
			labels[candidate] = []string{left[i].label}
			left = slices.Delete(left, i, i+1)
		}
	}
	for _, candidate := range candidates {
		take(candidate, slices.IndexFunc(left, func(s stranger) bool { return vocabulary(table.Words(s.name)).hasAll(table.Words(candidate)) }))
	}
	for _, candidate := range candidates {
		take(candidate, slices.IndexFunc(left, func(s stranger) bool {
			_, isNear := spell.Nearest(candidate, []string{s.name})
			return isNear || slices.ContainsFunc(table.Words(candidate), func(word string) bool { return len(word) > 3 && slices.Contains(table.Words(s.name), word) })
		}))
	}
	for _, candidate := range candidates {
		take(candidate, slices.IndexFunc(left, func(s stranger) bool { return !leftoverWords.hasAny(table.Words(s.name)) }))
	}
	return labels
}

// orCalling offers the key candidates with the likely labels of the given candidates.
func (v *voteTable) orCalling(candidates []string) string {
	labels := v.likelyLabels(candidates)
	if len(labels) == 0 || v.isExact {
		return ""
	}
	return v.Or(v.source.calling(labels)) + " if that is right"
}
