package config

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/manifest"
	"github.com/ballotroom/ballotroom/config/internal/responses"
	"github.com/ballotroom/ballotroom/config/internal/results"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// This file reads the keys that name a table, and hands the table to the package that reads it.

func (l *loader) readManifest() error {
	if !l.root.Get("manifest").IsSet() {
		return nil
	}
	s, keys := l.readSource("manifest", manifest.FieldsFor(l.contests != nil), "total")
	count := keys.Get(lexicon.CountField)
	given := manifest.Keys{
		Total: core.Fold(keys.Get("total").Name()), HasCount: count.IsSet(), HasWeight: keys.Get(lexicon.WeightField).IsSet(), HasContests: l.contests != nil,
	}
	if count.IsNumber() {
		if given.Each, s.Headings[lexicon.CountField] = count.Whole(1), nil; given.Each < 1 {
			count.Fault("is %d; name the column that gives the ballots, or write count = 1 if each row is one ballot", given.Each)
		}
	}
	if err := l.doc.Err(); err != nil {
		return err
	}
	m, err := manifest.Read(s, given, l.names)
	if err != nil {
		return err
	}
	l.manifest, l.Election.Batches, l.origins = m.Table, m.Batches, m.Origins
	l.Election.Unit, l.hasUnit = m.Unit, true
	for _, q := range l.contests {
		q.Election.Unit = m.Unit
	}
	l.Warnings, l.Readings = append(l.Warnings, m.Table.Warnings...), m.Readings
	l.recordTable("manifest", m.Table, m.Rows)
	return nil
}

// readHistory gives a prior to each batch that has none yet.
func (l *loader) readHistory() error {
	s, _ := l.readSource("history", results.Fields)
	if err := l.doc.Err(); err != nil {
		return err
	}
	t, doubts, err := results.SetPriors(s, l.Election, l.origins)
	if err != nil {
		return err
	}
	l.Warnings, l.Doubts = append(l.Warnings, t.Warnings...), append(l.Doubts, doubts...)
	l.recordTable("history", t, nil)
	return nil
}

// readResponses adds the votes in the file under the key counted to the election, which must be valid.
func (l *loader) readResponses() error {
	if !l.hasResponses() {
		return nil
	}
	s, keys := l.readSource("counted", []string{responses.RespondentField}, slices.Concat([]string{responses.QuestionField, lexicon.WeightField}, invalidKeys, l.names)...)
	weight := keys.Get(lexicon.WeightField)
	given := responses.Keys{Question: keys.Get(responses.QuestionField).Names(), HasWeight: weight.IsSet()}
	if weight.IsText() {
		if _, err := core.ParseWeight(weight.Text()); err != nil {
			s.Headings[lexicon.WeightField] = nonEmpty(weight.Text())
		}
	}
	if s.Headings[lexicon.WeightField] == nil && weight.IsSet() {
		if given.Each = l.readWeight(weight); given.Each < 1 {
			weight.Fault("is 0 or less; give the weight of every response, or name the column that has their weights")
		}
	}
	if err := l.doc.Err(); err != nil {
		return err
	}
	t, rows, err := responses.Count(s, given, l.Election, l.weigh)
	if err != nil {
		return err
	}
	l.Warnings = append(l.Warnings, t.Warnings...)
	l.recordTable("counted", t, rows)
	return l.validate()
}

// recordTable records how a table was read.
func (l *loader) recordTable(key string, t *tabular.File, rows []RowGroup) {
	read := Table{Key: key, Path: t.Path, Sheet: t.Sheet, Rows: rows}
	if l.whole != nil {
		read.Contest = l.Election.Title
	}
	for _, column := range t.Filled() {
		read.Columns = append(read.Columns, Column{Heading: t.Heading(column), Use: t.Field(column)})
	}
	l.Tables = append(l.Tables, read)
}
