package config

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

const questionField, respondentField = "question", "respondent"

// responses is a table of votes that were cast online, with a row for each ballot, as Google Forms
// and Microsoft Forms export it.
type responses struct {
	*table.Table
	election *core.Election
	names    []string // of the candidates
	source   source
	answers  *answerReader
	question question
	weights  *table.Weights // nil unless a column gives them
	each     int64          // otherwise the weight of every ballot

	account account
	ballots []table.Row
	piles   map[core.Marking]int64 // by weight
	ordered orderCheck
}

// readResponses adds the votes in the file under the key counted to the election, which must be valid.
func (l *loader) readResponses() error {
	s, keys := l.readSource("counted", []string{respondentField}, slices.Concat([]string{questionField, weightField}, invalidKeys, l.names)...)
	r := &responses{election: l.Election, names: l.names, source: s, account: make(account), piles: make(map[core.Marking]int64)}
	r.answers = newAnswerReader(l.Election, s.candidates)
	asked, weight := keys.Get(questionField).Names(), keys.Get(weightField)
	if weight.IsText() {
		if _, err := core.ParseWeight(weight.Text()); err != nil {
			s.headings[weightField] = nonEmpty(weight.Text())
		}
	}
	if s.headings[weightField] == nil && weight.IsSet() {
		if r.each = l.readWeight(weight); r.each < 1 {
			weight.Fault("is 0 or less; give the weight of every response, or name the column that has their weights")
		}
	}
	if err := l.doc.Err(); err != nil {
		return err
	}
	var err error
	s.settings.AsSpreadsheet = true // that is where an export is looked at, and its comments have several lines
	fields := s.fields([]string{questionField, respondentField, weightField}, map[string]table.Field{weightField: {IsNumber: true}})
	if r.Table, err = table.Read(s.path, s.settings, fields); err != nil {
		return err
	}
	if err := r.findQuestion(asked); err != nil {
		return err
	}
	if err := l.weighResponses(r, weight); err != nil {
		return err
	}
	if err := r.readRows(); err != nil {
		return err
	}
	r.warnOfRows()
	r.warnOfRespondents()
	l.Warnings = append(l.Warnings, r.Warnings...)
	l.recordTable("counted", r.Table, r.account.groups())
	if err := r.count(); err != nil {
		return err
	}
	return l.validate()
}

// weighResponses settles the weight of each response. Where the paper ballots have weights, it is never assumed.
func (l *loader) weighResponses(r *responses, key document.Value) (err error) {
	e, column := l.Election, r.Column(weightField)
	unread := unreadWeights(r.Table, !key.IsSet())
	switch {
	case column >= 0:
		if r.weights, err = r.Weights(column); err != nil {
			return err
		}
		if _, err := l.weigh(core.Weight{N: 1, Unit: r.weights.Unit}); err != nil {
			return r.Errorf(0, "%s %v", spell.Quote(r.Heading(column)), err)
		}
	case key.IsSet():
	case e.Weighted() || e.Batches[0].Weight != 1 || e.Unit != (core.Unit{}):
		var advice string
		if len(unread) > 0 {
			advice = r.Or(table.Setting(weightField, r.Reference(unread[0]))) + " if that column has them"
		}
		return r.Errorf(0, "the paper ballots have weights, and these have none; add a column with each voter's weight, and name it under the key weight%s; if all have the same, give that figure as the key", advice)
	default:
		r.each = 1
	}
	warnOfWeights(r.Table, unread)
	return nil
}

func (r *responses) readRows() error {
	// The sum is kept so small that no total can overflow, however many marks a ballot has.
	room := core.MaxVotes / int64(r.election.MostMarks())
	for _, row := range r.Rows {
		if err := r.CheckReadable(row); err != nil {
			return err
		}
		if r.isNote(row) {
			r.account.add(NoteRow, row.Number, 0)
			continue
		}
		m, kind, err := r.readBallot(row)
		if err != nil {
			return err
		}
		weight, err := r.weightOf(row)
		if err != nil {
			return err
		}
		if room -= min(weight, room+1); room < 0 {
			return r.Errorf(row.Number, "the weights add up to more than an election can hold; check them")
		}
		r.piles[m] += weight
		r.account.add(kind, row.Number, 1)
		r.ballots = append(r.ballots, row)
	}
	for _, o := range r.Omitted {
		kind := omittedKinds[o.Reason]
		r.account.add(kind, o.Number, int64(oneIf(kind == FilteredRow || kind == UnassignedRow)))
	}
	return r.account.check(r.Table)
}

// isNote reports whether a row is a remark or a total, and not a ballot. An export fills its first
// column in every row, with a time or a number.
func (r *responses) isNote(row table.Row) bool {
	isStamped := func(row table.Row) bool { return strings.ContainsAny(row.Text(0), "0123456789@") }
	if slices.ContainsFunc(r.question.columns, func(column int) bool { return !row.IsEmpty(column) }) {
		return r.question.candidates != nil && isTotal(row.Text(0)) && r.Mostly(0, isStamped)
	}
	return row.IsEmpty(0) && r.question.columns[0] != 0 || isTotal(row.Text(0)) || !isStamped(row) && r.Mostly(0, isStamped)
}

// readBallot takes a response with too many marks as spoiled, as a paper would be.
func (r *responses) readBallot(row table.Row) (core.Marking, RowKind, error) {
	ranks, err := r.readRanks(row)
	if err != nil {
		return core.Marking{}, "", err
	}
	m := r.election.Rule.MarkingOf(ranks...)
	switch err := r.election.CheckMarking(m); {
	case errors.Is(err, core.ErrTooManyMarks):
		return core.Marking{Vote: core.Spoiled}, OvervoteRow, nil
	case err != nil:
		return m, "", r.Errorf(row.Number, "%v", err)
	case m.Vote == core.Blank:
		return m, BlankRow, nil
	}
	return m, BallotRow, nil
}

func (r *responses) weightOf(row table.Row) (int64, error) {
	if r.weights == nil {
		return r.each, nil
	}
	n, err := r.weights.Of(row)
	if err != nil {
		return 0, err
	}
	n, ok := core.Weight{N: n, Unit: r.weights.Unit}.In(r.election.Unit)
	if !ok || n == 0 {
		return 0, r.Errorf(row.Number, "the weight is 0 or too large; correct it, or remove the row")
	}
	return n, nil
}

func (r *responses) warnOfRows() {
	if rows := r.account[OvervoteRow].Rows; rows != nil {
		r.Warnf(0, "counted as spoiled, for more marks than a ballot may have: row %s; if the form allowed them, check the election's seats and marks", listRows(rows))
	}
	if rows := r.account[NoteRow].Rows; rows != nil {
		r.Warnf(0, "skipped for not being responses: row %s", listRows(rows))
	}
	if rows := slices.Concat(r.account[FilteredRow].Rows, r.account[UnassignedRow].Rows); len(rows) > 0 {
		slices.Sort(rows)
		r.Warnf(0, "the key where leaves out %s: row %s", plural(int64(len(rows)), "response"), listRows(rows))
	}
	if r.ordered.isSuspect() {
		r.Warnf(0, "every answer lists its names in one and the same order, as tick boxes do; they were read as rankings, so check that the form asked for those")
	}
}

// count adds the piles in a fixed order, which keeps nothing of who voted when.
func (r *responses) count() error {
	for _, m := range slices.SortedFunc(maps.Keys(r.piles), core.Marking.Compare) {
		if err := r.election.AddCounted(m, r.piles[m]); err != nil {
			return r.Errorf(0, "%v", err)
		}
	}
	return nil
}
