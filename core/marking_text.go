package core

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// separators are what stands between marks, and between ranks.
const separators = "+>"

// MarkingName writes a marking as line mode and session files do: several marks as
// "Ada+Cyd" and a ranking as "Ada>Cyd", with a gap as "Ada>>Ben" and an overvote as
// "Ada>Ben+Cyd". There a name that holds + or > goes in double quotes, with any quote in
// it doubled. For every marking that CheckMarking accepts, ParseMarking reads the result
// back as it was. The contests of a paper have | between them, and a tally sheet is written as the
// command ":sheet 18 Dov=16, Eve=14", which [Election.ParseSheet] reads.
func (e *Election) MarkingName(m Marking) string {
	switch {
	case m.Papers() > 1:
		return fmt.Sprintf("%s%d %s", sheetCommand, m.Papers(), e.joinParts(m, (*Election).sheetFigures))
	case m.Vote == Paper:
		return e.joinParts(m, (*Election).MarkingName)
	case m.Vote != Marked:
		return e.VoteName(m.Vote)
	}
	var text strings.Builder
	for i := range len(m.Marks) {
		if m.Marks[i] == nextRank {
			text.WriteByte('>')
			continue
		}
		if i > 0 && m.Marks[i-1] != nextRank {
			text.WriteByte('+')
		}
		name := e.Candidates[m.Marks[i]].Name
		if strings.ContainsAny(name, separators) || strings.HasPrefix(strings.TrimSpace(name), `"`) {
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		text.WriteString(name)
	}
	return text.String()
}

// ParseMarking reads what one ballot says, by names or by keys, in the form that
// MarkingName writes. It refuses what CheckMarking does.
func (e *Election) ParseMarking(text string) (Marking, error) {
	return e.ParsePaper(e.AllContests(), text)
}

func (e *Election) parseMarking(text string) (Marking, error) {
	err := errNoVote
	if !e.Rule.OneMark() && strings.ContainsAny(text, separators) {
		var ranks [][]Vote
		if ranks, err = e.parseRanks(text); err == nil {
			m := e.Rule.MarkingOf(ranks...)
			if err := e.CheckMarking(m); err != nil {
				return Marking{}, err
			}
			return m, nil
		}
	}
	if err == errNoVote && !e.Rule.OneMark() && strings.ContainsAny(text, ";,") {
		err = errors.New("put + between the marks of one ballot")
		if e.Rule.Form() == Preferential {
			err = errors.New("put > between the ranks of one ballot")
		}
	}
	if v, ok := e.ParseVote(text); ok {
		return Marking{Vote: v}, nil
	}
	if name, separator, _, err := cutName(text); err == nil && separator == 0 { // one name, perhaps in quotes
		if v, ok := e.ParseVote(name); ok {
			return Marking{Vote: v}, nil
		}
	}
	return Marking{}, fmt.Errorf("%.60q is not a vote; %w", strings.TrimSpace(text), err)
}

var errNoVote = errors.New("give a candidate's key or name, blank or spoiled")

// parseRanks reads names with separators between them. At least one must be given.
func (e *Election) parseRanks(text string) ([][]Vote, error) {
	most := 1 + min(strings.Count(text, ">")+strings.Count(text, "+"), MaxCandidates)
	ranks, votes := make([][]Vote, 0, most), make([]Vote, 0, most)
	for from := 0; ; {
		name, separator, rest, err := cutName(text)
		if err != nil {
			return nil, err
		}
		if isGap := name == "" && separator != '+' && from == len(votes); !isGap {
			v, ok := e.ParseVote(name)
			switch {
			case name == "":
				return nil, errors.New("put a name or key on each side of +")
			case !ok:
				return nil, fmt.Errorf("%.60q is no candidate's key or name", name)
			case v < 0:
				return nil, fmt.Errorf("%s stands for a whole ballot, so give it alone", e.VoteName(v))
			case slices.Contains(votes[from:], v) && !e.Rule.IsWriteIn(v):
				return nil, fmt.Errorf("it marks %s twice", e.VoteName(v))
			}
			votes = append(votes, v)
		}
		if separator != '+' {
			ranks, from = append(ranks, votes[from:]), len(votes)
		}
		switch text = rest; {
		case len(ranks) > MaxCandidates:
			return nil, errors.New("it has more ranks than any ballot")
		case separator == 0 && len(votes) == 0:
			return nil, errNoVote
		case separator == 0:
			return ranks, nil
		}
	}
}

// cutName takes the first name off the text. The separator after it is 0 at the end.
func cutName(text string) (name string, separator byte, rest string, err error) {
	rest, quoted := strings.CutPrefix(strings.TrimSpace(text), `"`)
	for open := quoted; open; {
		part, after, closed := strings.Cut(rest, `"`)
		if !closed {
			return "", 0, "", errors.New("a name's closing quote is missing")
		}
		name += part
		if rest, open = strings.CutPrefix(after, `"`); open {
			name += `"`
		}
	}
	bare := rest
	if at := strings.IndexAny(rest, separators); at >= 0 {
		bare, separator, rest = rest[:at], rest[at], rest[at+1:]
	}
	if bare = strings.TrimSpace(bare); quoted && (bare != "" || name == "") {
		return "", 0, "", errors.New("put a whole name between quotes, and + or > after it")
	}
	return name + bare, separator, rest, nil
}

// checkSeparators refuses a name that would also read as several marks.
func (e *Election) checkSeparators() *InvalidError {
	if e.Rule.OneMark() {
		return nil
	}
	for _, c := range e.Candidates {
		if !strings.ContainsAny(c.Name, separators) {
			continue
		}
		if _, err := e.parseRanks(c.Name); err == nil {
			return invalid("candidates", "has the name %q, which would read as marks for other candidates; rename it", c.Name)
		}
	}
	return nil
}
