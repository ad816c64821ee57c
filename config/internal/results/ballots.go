package results

import (
	"errors"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

const marksField, rankingField = "marks", "ranking"

var ballotColumns = map[string]tabular.Field{
	lexicon.BatchField: lexicon.ResultColumns[lexicon.BatchField],
	lexicon.CountField: {IsNumber: true, Fits: lexicon.FitsCount, Wordings: slices.Concat(lexicon.ManifestColumns[lexicon.CountField].Wordings, []string{"votes|voters"})},
	marksField:         {Wordings: []string{"marks|mark|marked"}},
	rankingField:       {Wordings: []string{"ranking|rankings|ranks|preferences"}},
}

func readBallotTable(path string) (*tabular.File, error) {
	return tabular.Read(path, tabular.Settings{}, tabular.Source{}.Fields([]string{lexicon.BatchField, lexicon.CountField, marksField, rankingField}, ballotColumns))
}

// ListsBallots reports whether the file is a table with a column of marks or of rankings.
func ListsBallots(path string) bool {
	t, err := readBallotTable(path)
	return err == nil && max(t.Column(marksField), t.Column(rankingField)) >= 0
}

// ActualBallots returns the steps that open the ballots which a table lists, and its warnings.
func ActualBallots(path string, e *core.Election) ([]core.Step, []string, error) {
	t, err := readBallotTable(path)
	if err != nil {
		return nil, nil, err
	}
	r := ballotReader{File: t, election: e, batches: make(map[string]int), sums: make([]int64, len(e.Batches))}
	for i, b := range e.Batches {
		r.batches[core.Fold(b.Name)] = i
	}
	if err := r.findColumns(); err != nil {
		return nil, nil, err
	}
	for _, row := range t.Rows {
		if err := r.read(row); err != nil {
			return nil, nil, err
		}
	}
	for i, b := range e.Batches {
		if r.sums[i] != b.Count {
			return nil, nil, t.Errorf(0, "the ballots of %s add up to %d, but the box holds %d; %s", spell.Quote(b.Name), r.sums[i], b.Count, wrongSumAdvice(b, r.sums[i]))
		}
	}
	return r.steps, t.Warnings, nil
}

type ballotReader struct {
	*tabular.File
	election *core.Election
	batches  map[string]int // by folded name
	says     int            // the column of marks or rankings
	sums     []int64        // ballots by batch
	steps    []core.Step
}

// findColumns refuses marks for a ranked election, where they would all read as overvotes.
func (r *ballotReader) findColumns() error {
	wanted, other, example := marksField, rankingField, "Ada+Cyd"
	if r.election.Contests != nil {
		example = "Ada | Dov+Fay"
	} else if r.election.Rule.Form() == core.Preferential {
		wanted, other, example = rankingField, marksField, "Ada>Cyd>Ben"
	}
	switch r.says = r.Column(wanted); {
	case r.says < 0 && r.Column(other) >= 0:
		return r.Errorf(r.HeaderRow(), "there is a column of %s, but this election's ballots need one headed %s; check the election's rule", other, wanted)
	case r.says < 0:
		return r.Errorf(0, "no column lists the ballots, and totals are not enough here; give the columns batch, count and %s, with cells such as %s", wanted, example)
	case r.Column(lexicon.BatchField) < 0:
		return r.Missing(lexicon.BatchField)
	case r.Column(lexicon.CountField) < 0:
		return r.Missing(lexicon.CountField)
	}
	return r.CheckAbove(r.Column(lexicon.BatchField), r.Column(lexicon.CountField))
}

func (r *ballotReader) read(row tabular.Row) error {
	name, text := row.Text(r.Column(lexicon.BatchField)), row.Text(r.says)
	batch, known := r.batches[core.Fold(name)]
	switch {
	case !known && lexicon.IsTotal(name) && text == "":
		return nil // each batch's own sum is checked
	case name == "":
		return r.Errorf(row.Number, "the row names no box; fill it in, or remove the row")
	case !known:
		names := make([]string, len(r.election.Batches))
		for i, b := range r.election.Batches {
			names[i] = b.Name
		}
		return r.Errorf(row.Number, "%s is not a box of this election; %s", spell.Quote(name), spell.Hint(name, names))
	}
	if err := r.CheckReadable(row); err != nil {
		return err
	}
	if unused := r.Unused(); slices.ContainsFunc(unused, func(column int) bool { return r.spills(row, column) }) {
		return r.Errorf(row.Number, "the ballot goes on in another column; keep it in one cell, with + between marks and > between ranks")
	}
	n, err := r.Whole(row, r.Column(lexicon.CountField))
	if err != nil {
		return err
	}
	if n > core.MaxBallots {
		return r.Errorf(row.Number, "the count is %d, and an election holds at most %d ballots; correct it", n, core.MaxBallots)
	}
	m := core.Marking{Vote: core.Blank}
	if text != "" {
		if m, err = r.election.ParsePaper(r.election.ContestsIn(batch), text); errors.Is(err, core.ErrTooManyMarks) {
			return r.Errorf(row.Number, `%v; write "spoiled" in its place, or check the election's marks`, err)
		} else if err != nil {
			return r.Errorf(row.Number, "%v", err)
		}
	}
	r.sums[batch] += n
	r.steps = append(r.steps, core.Opening(batch, m, n))
	return nil
}

// spills reports whether a cell to the right of the ballot's own names a candidate, as it
// does where a list was written with the file's separator.
func (r *ballotReader) spills(row tabular.Row, column int) bool {
	v, ok := r.election.ParseVote(row.Text(column))
	return ok && v >= 0 && column > r.says && (!row.IsNumber(column) || r.Heading(column) == tabular.Letter(column))
}
