package core

import (
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// A tally sheet says how many marks each candidate got on some papers, but not which marks shared a
// paper. Its marking stands for all those papers together, so a step or a pile of it has a multiple
// of [Marking.Papers] ballots. The Marks are varints: the papers, blank, spoiled and each candidate.

// sheetCommand begins the name of a tally sheet. No candidate's name can begin with a colon.
const sheetCommand = ":sheet "

// SheetOf returns the marking of a tally sheet for one contest. The totals are numbers of papers,
// whatever their weight. It refuses totals that so many papers cannot have. A sheet of one paper
// is that paper's own marking.
func (e *Election) SheetOf(papers int64, t Tally) (Marking, error) {
	if err := e.checkTotals(papers, t); err != nil {
		return Marking{}, err
	}
	if papers > 1 {
		var marks []byte
		for _, n := range append([]int64{papers, t.Blank, t.Spoiled}, t.Votes...) {
			marks = binary.AppendUvarint(marks, uint64(n))
		}
		return Marking{Vote: Sheet, Marks: Marks(marks)}, nil
	}
	var marked []Vote
	for v := Spoiled; int(v) < len(t.Votes); v++ {
		if t.Of(v) == 1 {
			marked = append(marked, v)
		}
	}
	return MarkingOf(marked...), nil
}

// checkTotals refuses exactly the totals that no set of so many papers has.
func (e *Election) checkTotals(papers int64, t Tally) error {
	switch {
	case e.Rule.Form() == Preferential:
		return errors.New("a tally sheet cannot hold rankings; key these papers one by one")
	case papers < 1 || papers > MaxBallots:
		return fmt.Errorf("a tally sheet is of 1 to %d papers", MaxBallots)
	case len(t.Votes) != len(e.Candidates):
		return errMalformed
	}
	marked, marks := papers, int64(0) // the papers that mark a candidate, and the marks on those
	for v := Spoiled; int(v) < len(t.Votes); v++ {
		switch n := t.Of(v); {
		case n < 0 || n > papers:
			return fmt.Errorf("%s cannot have %d from %d %s; count the sheet again", e.VoteName(v), n, papers, Plural(papers, "paper"))
		case v < 0 || e.Rule.IsAbstain(v):
			marked -= n
		default:
			marks += n
		}
	}
	for v, n := range t.Votes {
		if n > max(marked, 0) && !e.Rule.IsAbstain(Vote(v)) {
			return fmt.Errorf("%s cannot have %d, since only %d of the papers mark a candidate; count the sheet again", e.VoteName(Vote(v)), n, max(marked, 0))
		}
	}
	switch most := marked * int64(e.MostMarks()); {
	case marks > most && e.Rule.OneMark(), marked < 0:
		return fmt.Errorf("the figures add up to %d, which is more than the %d %s; count the sheet again", marks+papers-marked, papers, Plural(papers, "paper"))
	case marks > most:
		return fmt.Errorf("the marks add up to %d, and %d marked %s can have at most %d; count the sheet again", marks, marked, Plural(marked, "paper"), most)
	case marks < marked:
		return fmt.Errorf("the figures account for at most %d of the %d papers; count the sheet again, with the blank and spoiled ones", marks+papers-marked, papers)
	}
	return nil
}

// Papers returns the number of papers on a tally sheet, and 1 for any other marking.
func (m Marking) Papers() int64 {
	if m.Vote == Paper {
		for _, m = range m.Parts(0) {
			break
		}
	}
	if m.Vote != Sheet {
		return 1
	}
	papers, _ := m.Marks.cutNumber()
	return max(int64(papers), 1)
}

// totals returns the figures of a [Sheet].
func (m Marking) totals() (t Tally) {
	var figures []int64
	for rest := m.Marks; rest != "" || len(figures) < 3; {
		var n uint64
		n, rest = rest.cutNumber()
		figures = append(figures, int64(n))
	}
	t = Tally{Blank: figures[1], Spoiled: figures[2], Votes: figures[3:]}
	t.ExtraMarks = t.Total() - figures[0]
	return t
}

// creditSheet adds tally sheets that have this weight between them.
func creditSheet(t *Tally, m Marking, weight int64) {
	each, sheet := weight/m.Papers(), m.totals()
	for v := Spoiled; int(v) < len(sheet.Votes); v++ {
		*t.cell(v) += each * sheet.Of(v)
	}
	t.ExtraMarks += each * sheet.ExtraMarks
}

// AddTo adds n ballots that say m to a tally, with a weight of 1 each. The tally
// must have a figure for each candidate.
func (e *Election) AddTo(t *Tally, m Marking, n int64) {
	switch {
	case m.Vote == Sheet:
		creditSheet(t, m, n)
	case e.Contests != nil:
		paperRule{}.credit(t, m, n)
	case e.Rule.Form() == Preferential:
		*t.cell(e.Rule.firstChoice(m)) += n
	default:
		e.Rule.kind().start(&e.Rule, len(e.Candidates)).credit(t, m, n)
	}
}

func (e *Election) sheetFigures(m Marking) string {
	var figures []string
	t := m.totals()
	for _, v := range e.Options() {
		if n := t.Of(v); n > 0 {
			figures = append(figures, fmt.Sprintf("%s=%d", e.VoteName(v), n))
		}
	}
	return strings.Join(figures, ", ")
}

// sheetFigure matches one "NAME=N," of a tally sheet. The name may itself hold commas.
var sheetFigure = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.+?)=\s*(\d{1,18})\s*(?:,|$)`) })

// ParseSheet reads a tally sheet of papers that have the given contests, as in
// "18 Dov=16, Eve=14 | Yes=10, No=8". It also reads what MarkingName writes. Unless blank is given,
// the papers that the figures cannot have marked are blank.
func (e *Election) ParseSheet(on ContestSet, text string) (Marking, error) {
	const usage = "write a tally sheet as 18 Dov=16, Eve=14, blank=1: the number of papers, and then each figure, with no separators inside a number"
	number, text, _ := strings.Cut(strings.TrimSpace(strings.TrimPrefix(text, sheetCommand)), " ")
	papers, err := strconv.ParseInt(number, 10, 64)
	if err != nil {
		return Marking{}, errors.New(usage)
	}
	return e.parseParts(on, text, func(e *Election, text string) (Marking, error) {
		t, given := Tally{Votes: make([]int64, len(e.Candidates))}, map[Vote]bool{}
		for len(given) == 0 || text != "" {
			match := sheetFigure().FindStringSubmatch(text)
			if match == nil {
				return Marking{}, errors.New(usage)
			}
			v, ok := e.ParseVote(strings.TrimSpace(match[1]))
			switch {
			case !ok:
				return Marking{}, fmt.Errorf("%.60q is no candidate's key or name", strings.TrimSpace(match[1]))
			case given[v]:
				return Marking{}, fmt.Errorf("%s is given twice; give one figure for each", e.VoteName(v))
			}
			n, _ := strconv.ParseInt(match[2], 10, 64) // the pattern keeps it in range
			*t.cell(v), given[v], text = min(n, MaxBallots+1), true, text[len(match[0]):]
		}
		if !given[Blank] && e.Rule.BaseOmitsBlanks() && !e.Rule.OneMark() {
			return Marking{}, errors.New("blank papers lower the threshold, and the marks do not show how many there are; add blank=N, even if it is 0")
		} else if !given[Blank] {
			t.Blank = max(papers-t.Total(), 0)
		}
		return e.SheetOf(papers, t)
	})
}
