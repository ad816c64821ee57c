package core

import (
	"slices"
	"strings"
)

// A Vote is what a ballot says: the index of a candidate, [Blank] or [Spoiled].
type Vote int

// The votes that count for nobody.
const (
	Blank   Vote = -1
	Spoiled Vote = -2
)

// Marked is the vote of a ballot with several marks or a ranking. Its [Marks] say
// whom it is for.
const Marked Vote = -3

// The votes of other markings. Their [Marks] hold the details.
const (
	Paper  Vote = -4 // a paper with several contests; see [PaperOf]
	Sheet  Vote = -5 // the totals of several papers in one contest; see [Election.SheetOf]
	Absent Vote = -6 // what a paper says in a contest that is not on it
)

// candidateKeys are the keys a candidate can have, in the order they are handed
// out. 0 is blank, q quits and u undoes.
const candidateKeys = "123456789abcdefghijklmnoprstvwxyz"

// wordVotes are the words that name a vote in every election.
var wordVotes = map[string]Vote{"0": Blank, "blank": Blank, "spoiled": Spoiled, "spoilt": Spoiled}

// VoteName returns the candidate's name, "blank" or "spoiled". For a ballot that may be
// [Marked], use [Election.MarkingName].
func (e *Election) VoteName(v Vote) string {
	switch v {
	case Blank:
		return "blank"
	case Spoiled:
		return "spoiled"
	case Marked, Paper, Sheet, Absent:
		return "several marks"
	}
	return e.Candidates[v].Name
}

// Options returns all that a single mark can say, as it is listed: the candidates, blank and spoiled.
func (e *Election) Options() []Vote {
	options := make([]Vote, 0, len(e.Candidates)+2)
	for v := range Vote(len(e.Candidates)) {
		options = append(options, v)
	}
	return append(options, Blank, Spoiled)
}

// ParseVote reads a candidate's key or name, "blank", "0" or "spoiled", compared
// as by [Fold].
func (e *Election) ParseVote(text string) (Vote, bool) {
	for i := range e.Candidates {
		if e.Candidates[i].Name == text { // as in a session file; this spares the folding
			return Vote(i), true
		}
	}
	text = Fold(text)
	if v, ok := wordVotes[text]; ok {
		return v, true
	}
	for i, c := range e.Candidates {
		if c.Key != 0 && text == string(c.Key) || text == Fold(c.Name) {
			return Vote(i), true
		}
	}
	return 0, false
}

// AssignKeys gives a key to each candidate who has none, while keys last: the
// first nine get the digit of their place on the paper, the others a letter. It
// passes over a key that is taken, and a letter that is someone else's name.
func AssignKeys(candidates []Candidate) {
	const digits = 9
	free := func(key rune, owner int) bool {
		name := string(key)
		for i, c := range candidates {
			if c.Key == key || key > '9' && i != owner && Fold(c.Name) == name {
				return false
			}
		}
		return true
	}
	for i := range candidates {
		if candidates[i].Key != 0 {
			continue
		}
		choices := []rune(candidateKeys[digits:])
		if i < digits {
			choices = slices.Insert(choices, 0, rune(candidateKeys[i]))
		}
		if at := slices.IndexFunc(choices, func(key rune) bool { return free(key, i) }); at >= 0 {
			candidates[i].Key = choices[at]
		}
	}
}

func isCandidateKey(key rune) bool { return strings.ContainsRune(candidateKeys, key) }
