package responses

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// A question is the columns of an export that hold one ballot. Either their cells hold names, or
// each column is a candidate's and its cells hold a rank or a tick.
type question struct {
	title      string
	columns    []int       // in order of preference, where each is one rank
	candidates []core.Vote // one for each column; nil where the cells hold names
}

// findQuestion takes the question that the key asks for, or else the only one that speaks of the candidates.
func (r *reader) findQuestion(asked []string) (err error) {
	if asked != nil {
		err = r.takeAsked(asked)
	} else {
		r.findRespondents()
		err = r.takeOnly()
	}
	if err != nil {
		return err
	}
	r.Assign(QuestionField, r.question.columns...)
	r.findRespondents()
	return r.checkAround()
}

func (r *reader) takeAsked(asked []string) error {
	for _, q := range r.questions() {
		if len(asked) == 1 && len(q.columns) > 1 && core.Fold(q.title) == core.Fold(asked[0]) {
			return r.take(q, false)
		}
	}
	q := question{title: asked[0]}
	for _, reference := range asked {
		column, err := r.Find(reference)
		if err != nil {
			return err
		}
		q.columns = append(q.columns, column)
	}
	return r.take(q, true)
}

func (r *reader) takeOnly() error {
	var fitting, others []question
	for _, q := range r.questions() {
		switch first := q.columns[0]; {
		case r.HeaderRow() > 0 && r.Header().IsEmpty(first): // an answer that has run on, which checkAround refuses
		case slices.ContainsFunc(q.columns, r.holdsAnswers) || len(q.columns) > 1 && slices.ContainsFunc(q.columns, r.isHeadedByName):
			fitting = append(fitting, q)
		case !r.HoldsWeights(first) && !r.Mostly(first, func(row tabular.Row) bool { return isTime(row.Text(first)) }) && len(r.Values(first)) > 0:
			others = append(others, q)
		}
	}
	if fitting == nil && len(others) == 1 {
		fitting, others = others, nil // its first answer is then refused by row
	}
	switch {
	case fitting == nil:
		return r.Errorf(r.HeaderRow(), "no column holds the candidates' names (the headings are %s); name the right one under the key question, and what it calls each candidate under the key candidates", spell.List(r.Header().Cells(), 12))
	case len(fitting) > 1:
		return r.severalQuestions(fitting[0].title, fitting[1].title)
	}
	// An answer such as "Yes" could belong to a question beside the vote.
	if i := slices.IndexFunc(others, r.isChoice); i >= 0 {
		r.Warnf(0, "the votes were read from %s, and not from %s; give the right one as the key question", spell.Quote(fitting[0].title), spell.Quote(others[i].title))
	}
	return r.take(fitting[0], false)
}

func (r *reader) severalQuestions(first, second string) error {
	return r.Errorf(r.HeaderRow(), "both %s and %s could be the vote; %s, with the right one's heading or letter in double quotes, or a list of them if together they are one ballot",
		spell.Quote(first), spell.Quote(second), r.source.Settings.Advise([]string{QuestionField + " = COLUMN"}))
}

// questions groups the unused columns. Google Forms heads each row of a grid "Question [Row]",
// Microsoft Forms heads it with the row alone, and a ranking may be asked one choice at a time.
func (r *reader) questions() (questions []question) {
	indexes := make(map[string]int)
	for _, column := range r.Unused() {
		key, title := "column "+strconv.Itoa(column), r.Heading(column)
		switch stem, _ := cutGridRow(title); {
		case stem != "":
			key, title = "grid "+core.Fold(stem), stem
		case r.isHeadedByName(column):
			key = "names"
		case r.election.Rule.Form() == core.Preferential && rankInHeading(title) > 0:
			key = "ranks"
		}
		if _, known := indexes[key]; !known {
			indexes[key], questions = len(questions), append(questions, question{title: title})
		}
		questions[indexes[key]].columns = append(questions[indexes[key]].columns, column)
	}
	return questions
}

// cutGridRow parts "Question [Row]". Any other heading is a row with no question.
func cutGridRow(heading string) (stem, row string) {
	if i := strings.LastIndex(heading, "["); i >= 0 && strings.HasSuffix(heading, "]") {
		return strings.TrimSpace(heading[:i]), heading[i+1 : len(heading)-1]
	}
	return "", heading
}

func (r *reader) candidateOf(column int) (core.Vote, bool) {
	_, row := cutGridRow(r.Heading(column))
	v, ok := r.answers.votes[core.Fold(row)]
	return v, ok && v >= 0
}

func (r *reader) isHeadedByName(column int) bool {
	_, ok := r.candidateOf(column)
	return ok
}

func (r *reader) holdsAnswers(column int) bool {
	return slices.ContainsFunc(r.Rows, func(row tabular.Row) bool { return r.answers.names(row.Text(column)) })
}

// isChoice reports whether most respondents gave a question one of a few answers, as from a list.
func (r *reader) isChoice(q question) bool {
	const few = 12
	return 2*r.CountFilled(q.columns[0]) > len(r.Rows) && len(r.Values(q.columns[0])) <= few
}

func isTime(text string) bool {
	before, after, found := strings.Cut(text, ":")
	return found && lexicon.WithoutDigits(before) != before && lexicon.WithoutDigits(after) != after
}

// take settles how a question's columns make a ballot. isListed says that a key has listed them in order.
func (r *reader) take(q question, isListed bool) error {
	switch {
	case len(q.columns) == 1:
	case slices.ContainsFunc(q.columns, r.isHeadedByName):
		return r.takeGrid(q)
	case !isListed:
		rank := func(column int) int { return rankInHeading(r.Heading(column)) }
		slices.SortStableFunc(q.columns, func(a, b int) int { return rank(a) - rank(b) })
		for i, column := range q.columns {
			if rank(column) != i+1 || r.election.Rule.Form() != core.Preferential {
				return r.severalQuestions(r.Heading(q.columns[0]), r.Heading(q.columns[1]))
			}
		}
	}
	r.question = q
	return nil
}

// takeGrid requires one column for each candidate, and no other.
func (r *reader) takeGrid(q question) error {
	e := r.election
	for _, column := range q.columns {
		v, ok := r.candidateOf(column)
		if _, name := cutGridRow(r.Heading(column)); !ok {
			return r.unknownName(r.HeaderRow(), name)
		}
		if slices.Contains(q.candidates, v) && !e.Rule.IsWriteIn(v) {
			return r.Errorf(r.HeaderRow(), "two columns are for %s; list the right ones by letter under the key question", spell.Quote(e.VoteName(v)))
		}
		q.candidates = append(q.candidates, v)
	}
	for i, c := range e.Candidates {
		if v := core.Vote(i); !slices.Contains(q.candidates, v) && !e.Rule.IsAbstain(v) && !e.Rule.IsWriteIn(v) {
			return r.Errorf(r.HeaderRow(), "other candidates have a column each, and %s has none; head one with that name, or give its heading under the key candidates", spell.Quote(c.Name))
		}
	}
	r.question = q
	return nil
}

// checkAround refuses answers that stand outside the question's cells, where they would be lost.
func (r *reader) checkAround() error {
	first := r.question.columns[0]
	for _, o := range r.Omitted {
		if r.question.candidates == nil && o.Number <= r.HeaderRow() && r.answers.names(o.Text(first)) {
			return r.Errorf(o.Number, "%s is an answer, where the header should be; put a row with the questions above it", spell.Quote(o.Text(first)))
		}
	}
	for _, row := range r.Rows {
		for column := first + 1; column < len(row.Cells()) && r.HeaderRow() > 0; column++ {
			if (r.Header().IsEmpty(column) || r.IsPushed(row)) && r.Field(column) != QuestionField && r.answers.names(row.Text(column)) {
				return r.Errorf(row.Number, "the answer goes on in column %s; keep it in one cell, in double quotes", tabular.Letter(column))
			}
		}
	}
	return nil
}
