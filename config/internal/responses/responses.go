// Package responses reads votes that were cast online: a table with a row for each ballot, as Google
// Forms and Microsoft Forms export it.
package responses

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// The fields of an export, besides its weights. Each is also the key that names its columns.
const QuestionField, RespondentField = "question", "respondent"

// Keys are what the election file says about an export, beyond its [tabular.Source].
type Keys struct {
	Question  []string // the headings under the key question
	HasWeight bool     // the key weight is set
	Each      int64    // the weight of every response, if that key gives one
}

// A reader holds what is known while one export is read.
type reader struct {
	*tabular.File
	election *core.Election
	names    []string // of the candidates
	source   tabular.Source
	answers  *answerReader
	question question
	weights  *tabular.Weights // nil unless a column gives them
	each     int64            // otherwise the weight of every ballot

	account account.Account
	ballots []tabular.Row
	piles   map[core.Marking]int64 // by weight
	ordered orderCheck
}

// Count adds the responses to the election's Counted, and accounts for the table's rows. The election
// must be valid. Weigh is called to make the election's unit fine enough for a weight.
func Count(s tabular.Source, keys Keys, e *core.Election, weigh func(core.Weight) (int64, error)) (_ *tabular.File, _ []account.RowGroup, err error) {
	r := &reader{election: e, names: e.CandidateNames(), source: s, each: keys.Each, account: make(account.Account), piles: make(map[core.Marking]int64)}
	r.answers = newAnswerReader(e, s.Candidates)
	s.Settings.AsSpreadsheet = true // that is where an export is looked at, and its comments have several lines
	fields := s.Fields([]string{QuestionField, RespondentField, lexicon.WeightField}, map[string]tabular.Field{lexicon.WeightField: {IsNumber: true}})
	if r.File, err = tabular.Read(s.Path, s.Settings, fields); err != nil {
		return nil, nil, err
	}
	if err = r.findQuestion(keys.Question); err == nil {
		err = r.findWeights(keys.HasWeight, weigh)
	}
	if err == nil {
		err = r.readRows()
	}
	if err != nil {
		return nil, nil, err
	}
	r.warnOfRows()
	r.warnOfRespondents()
	return r.File, r.account.Groups(), r.count()
}

// findWeights settles the weight of each response. Where the paper ballots have weights, it is never assumed.
func (r *reader) findWeights(hasKey bool, weigh func(core.Weight) (int64, error)) (err error) {
	e, column := r.election, r.Column(lexicon.WeightField)
	unread := lexicon.UnreadWeights(r.File, !hasKey)
	switch {
	case column >= 0:
		if r.weights, err = r.Weights(column); err != nil {
			return err
		}
		if _, err := weigh(core.Weight{N: 1, Unit: r.weights.Unit}); err != nil {
			return r.Errorf(0, "%s %v", spell.Quote(r.Heading(column)), err)
		}
	case hasKey:
	case e.Weighted() || e.Batches[0].Weight != 1 || e.Unit != (core.Unit{}):
		var advice tabular.Offer
		if len(unread) > 0 {
			advice = r.Or(tabular.Setting(lexicon.WeightField, r.Reference(unread[0]))) + " if that column has them"
		}
		return r.Errorf(0, "the paper ballots have weights, and these have none; add a column with each voter's weight, and name it under the key weight%s; if all have the same, give that figure as the key", advice)
	default:
		r.each = 1
	}
	lexicon.WarnOfWeights(r.File, unread)
	return nil
}

func (r *reader) readRows() error {
	// The sum is kept so small that no total can overflow, however many marks a ballot has.
	room := core.MaxVotes / int64(r.election.MostMarks())
	for _, row := range r.Rows {
		if err := r.CheckReadable(row); err != nil {
			return err
		}
		if r.isNote(row) {
			r.account.Add(account.NoteRow, row.Number, 0)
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
		r.account.Add(kind, row.Number, 1)
		r.ballots = append(r.ballots, row)
	}
	for _, o := range r.Omitted {
		kind := account.OmittedKinds[o.Reason]
		r.account.Add(kind, o.Number, int64(account.OneIf(kind == account.FilteredRow || kind == account.UnassignedRow)))
	}
	return r.account.Check(r.File)
}

// isNote reports whether a row is a remark or a total, and not a ballot. An export fills its first
// column in every row, with a time or a number.
func (r *reader) isNote(row tabular.Row) bool {
	isStamped := func(row tabular.Row) bool { return strings.ContainsAny(row.Text(0), "0123456789@") }
	if slices.ContainsFunc(r.question.columns, func(column int) bool { return !row.IsEmpty(column) }) {
		return r.question.candidates != nil && lexicon.IsTotal(row.Text(0)) && r.Mostly(0, isStamped)
	}
	return row.IsEmpty(0) && r.question.columns[0] != 0 || lexicon.IsTotal(row.Text(0)) || !isStamped(row) && r.Mostly(0, isStamped)
}

// readBallot takes a response with too many marks as spoiled, as a paper would be.
func (r *reader) readBallot(row tabular.Row) (core.Marking, account.RowKind, error) {
	ranks, err := r.readRanks(row)
	if err != nil {
		return core.Marking{}, "", err
	}
	m := r.election.Rule.MarkingOf(ranks...)
	switch err := r.election.CheckMarking(m); {
	case errors.Is(err, core.ErrTooManyMarks):
		return core.Marking{Vote: core.Spoiled}, account.OvervoteRow, nil
	case err != nil:
		return m, "", r.Errorf(row.Number, "%v", err)
	case m.Vote == core.Blank:
		return m, account.BlankRow, nil
	}
	return m, account.BallotRow, nil
}

func (r *reader) weightOf(row tabular.Row) (int64, error) {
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

func (r *reader) warnOfRows() {
	if rows := r.account[account.OvervoteRow].Rows; rows != nil {
		r.Warnf(0, "counted as spoiled, for more marks than a ballot may have: row %s; if the form allowed them, check the election's seats and marks", account.ListRows(rows))
	}
	if rows := r.account[account.NoteRow].Rows; rows != nil {
		r.Warnf(0, "skipped for not being responses: row %s", account.ListRows(rows))
	}
	if rows := slices.Concat(r.account[account.FilteredRow].Rows, r.account[account.UnassignedRow].Rows); len(rows) > 0 {
		slices.Sort(rows)
		r.Warnf(0, "the key where leaves out %s: row %s", account.Plural(int64(len(rows)), "response"), account.ListRows(rows))
	}
	if r.ordered.isSuspect() {
		r.Warnf(0, "every answer lists its names in one and the same order, as checkboxes do; they were read as rankings, so check that the form asked for those")
	}
}

// count adds the piles in a fixed order, which keeps nothing of who voted when.
func (r *reader) count() error {
	for _, m := range slices.SortedFunc(maps.Keys(r.piles), core.Marking.Compare) {
		if err := r.election.AddCounted(m, r.piles[m]); err != nil {
			return r.Errorf(0, "%v", err)
		}
	}
	return nil
}
