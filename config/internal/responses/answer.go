package responses

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// An answerReader reads cells that list names, with commas or semicolons between them. A name may
// hold those signs too. Candidates' keys are not read, since a form knows nothing of them.
type answerReader struct {
	votes   map[string]core.Vote // by folded name
	longest int                  // the most parts that a name has between those signs
	known   map[string]answer    // by the text of a cell
}

// An answer is what a cell says.
type answer struct {
	votes       []core.Vote
	unknown     string // the first text that is no name, or ""
	isAmbiguous bool   // it can be parted into names in two ways
}

// newAnswerReader is given the other names by which the form knows each candidate.
func newAnswerReader(e *core.Election, labels map[string][]string) *answerReader {
	a := &answerReader{votes: map[string]core.Vote{"blank": core.Blank, "spoiled": core.Spoiled, "spoilt": core.Spoiled}, known: make(map[string]answer)}
	for i, c := range e.Candidates {
		a.votes[core.Fold(c.Name)] = core.Vote(i)
	}
	for i, c := range e.Candidates {
		for _, label := range labels[c.Name] {
			a.votes[core.Fold(label)] = core.Vote(i)
		}
	}
	for name := range a.votes {
		a.longest = max(a.longest, len(splitAfterSigns(name)))
	}
	return a
}

func splitAfterSigns(text string) (parts []string) {
	for i := strings.IndexAny(text, ",;"); i >= 0; i = strings.IndexAny(text, ",;") {
		parts, text = append(parts, text[:i+1]), text[i+1:]
	}
	return append(parts, text)
}

// names reports whether a cell starts with a candidate's name.
func (a *answerReader) names(cell string) bool {
	votes := a.read(cell).votes
	return len(votes) > 0 && votes[0] >= 0
}

// read parts a cell into names by dynamic programming: upTo[i] is the reading of its first i parts.
func (a *answerReader) read(cell string) answer {
	if known, ok := a.known[cell]; ok {
		return known
	}
	text := cell
	if names := []string(nil); strings.HasPrefix(cell, `["`) && json.Unmarshal([]byte(cell), &names) == nil {
		text = strings.Join(names, ";") // a list that Power Automate has copied from a form
	}
	parts := splitAfterSigns(strings.TrimRight(text, ",; "))
	bare := func(from, to int) string { return strings.Trim(strings.Join(parts[from:to], ""), ",; ") }
	upTo, reached := append([]*answer{{}}, make([]*answer, len(parts))...), 0
	for from := 0; from <= reached && from < len(parts) && from <= 2*core.MaxCandidates*a.longest; from++ {
		for to := from + 1; upTo[from] != nil && to <= min(from+a.longest, len(parts)); to++ {
			switch v, ok := a.votes[core.Fold(bare(from, to))]; {
			case !ok:
			case upTo[to] != nil:
				upTo[to].isAmbiguous = true
			default:
				upTo[to], reached = &answer{votes: append(slices.Clip(upTo[from].votes), v), isAmbiguous: upTo[from].isAmbiguous}, max(reached, to)
			}
		}
	}
	result := *upTo[reached]
	if reached < len(parts) && cell != "" {
		if result.unknown = bare(reached, reached+1); result.unknown == "" {
			result.unknown = cell
		}
	}
	if result.votes != nil { // other cells, such as times, seldom come again
		a.known[cell] = result
	}
	return result
}

// readRanks returns a response's marks at each rank. A ballot that is not ranked has one rank.
func (r *reader) readRanks(row tabular.Row) ([][]core.Vote, error) {
	read := r.readNames
	if r.question.candidates != nil {
		read = r.readGrid
	}
	ranks, err := read(row)
	if r.election.Rule.Form() != core.Preferential {
		ranks = [][]core.Vote{slices.Concat(ranks...)}
	}
	return ranks, err
}

// readNames takes each column as a rank or, if there is only one column, each name in it.
func (r *reader) readNames(row tabular.Row) (ranks [][]core.Vote, _ error) {
	for _, column := range r.question.columns {
		a := r.answers.read(row.Text(column))
		switch {
		case a.unknown != "":
			return nil, r.unknownName(row.Number, a.unknown)
		case a.isAmbiguous && !r.election.Rule.OneMark():
			return nil, r.Errorf(row.Number, "%s can be parted into names in two ways; give those candidates other names in the file, and under the key candidates", spell.Quote(row.Text(column)))
		}
		ranks = append(ranks, a.votes)
	}
	if len(ranks) > 1 || r.election.Rule.Form() != core.Preferential {
		return ranks, nil
	}
	r.ordered.add(ranks[0])
	return slices.Collect(slices.Chunk(ranks[0], 1)), nil
}

var (
	tickWords   = lexicon.NewVocabulary("yes y x 1 true ✓ ✔ checked selected approve for")
	noTickWords = lexicon.NewVocabulary("no n 0 false - unchecked against")
)

func (r *reader) readGrid(row tabular.Row) ([][]core.Vote, error) {
	e := r.election
	ranks := make([][]core.Vote, e.MostRanks())
	for i, column := range r.question.columns {
		v, cell, rank := r.question.candidates[i], core.Fold(row.Text(column)), 1
		var err error
		switch {
		case cell == "" || cell == "-" || e.Rule.Form() != core.Preferential && slices.Contains(noTickWords, cell):
			continue
		case e.Rule.Form() == core.Preferential:
			if rank = rankIn(cell); rank < 1 || rank > len(ranks) {
				err = errors.New("no rank from 1 to " + strconv.Itoa(len(ranks)) + "; write one such as 2 or 2nd, or leave the cell empty")
			}
		case !slices.Contains(tickWords, cell) && cell != core.Fold(e.VoteName(v)):
			err = errors.New(`no mark; write "yes" or "no", or check the election's rule`)
		}
		if err != nil {
			return nil, r.Errorf(row.Number, "%s under %s is %v", spell.Quote(row.Text(column)), spell.Quote(r.Heading(column)), err)
		}
		ranks[rank-1] = append(ranks[rank-1], v)
	}
	return ranks, nil
}

// unknownName refuses a name. It offers a key only for the pool of write-ins, or for the one
// candidate whose name is like it.
func (r *reader) unknownName(row int, name string) error {
	e := r.election
	calling := func(candidate string) tabular.Offer {
		return r.Or(r.source.Calling(map[string][]string{candidate: append(slices.Clip(r.source.Candidates[candidate]), name)}))
	}
	advice := tabular.Offer(", or give what the form calls each candidate under the key candidates")
	if like := slices.DeleteFunc(slices.Clone(r.names), func(candidate string) bool { return !lexicon.AreAlike(candidate, name) }); len(like) == 1 {
		advice = calling(like[0]) + " if it means " + tabular.Offer(spell.Quote(like[0]))
	} else if e.Rule.HasWriteIn {
		advice = calling(e.VoteName(e.Rule.WriteIn)) + " if it is a write-in"
	}
	return r.Errorf(row, `%s is not among the candidates (%s); correct the cell, which may also say "blank" or "spoiled"%s`, spell.Quote(name), spell.List(r.names, 8), advice)
}

var (
	ordinalWords = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
	choiceWords  = lexicon.NewVocabulary("choice preference pref rank ranking pick")
)

// rankIn returns the one rank that a text gives, as in "2", "2nd choice" or "Second". It is 0 if
// there is none, or several.
func rankIn(text string) (rank int) {
	for _, word := range tabular.Words(text) {
		n, err := strconv.Atoi(strings.TrimRightFunc(word, unicode.IsLetter))
		if err != nil {
			n = slices.Index(ordinalWords, word) + 1
		}
		if n > 0 && rank > 0 {
			return 0
		}
		rank = max(rank, n)
	}
	return rank
}

// rankInHeading is rankIn for a heading, in which a number alone could be that of a question.
func rankInHeading(heading string) int {
	stem, row := cutGridRow(heading)
	if stem == "" && !choiceWords.HasAny(tabular.Words(row)) && len(tabular.Words(row)) > 1 {
		return 0
	}
	return rankIn(row)
}

// An orderCheck tells rankings from tick boxes, which a form always lists in its own order.
type orderCheck struct {
	before   map[[2]core.Vote]bool
	lists    map[core.Marking]bool // the different answers with several names
	reversed bool                  // some two names have come in both orders
}

func (c *orderCheck) add(votes []core.Vote) {
	if c.reversed || len(votes) < 2 {
		return
	}
	if c.before == nil {
		c.before, c.lists = make(map[[2]core.Vote]bool), make(map[core.Marking]bool)
	}
	c.lists[core.OrderOf(votes...)] = true
	for i, a := range votes {
		for _, b := range votes[i+1:] {
			c.before[[2]core.Vote{a, b}], c.reversed = true, c.reversed || c.before[[2]core.Vote{b, a}]
		}
	}
}

func (c *orderCheck) isSuspect() bool { return !c.reversed && len(c.lists) >= 3 }
