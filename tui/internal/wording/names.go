package wording

import "github.com/ballotroom/ballotroom/core"

// Votes returns all that a ballot can say, in the order in which it is always shown:
// the candidates as on the paper, then blank and spoiled.
func Votes(e *core.Election) []core.Vote {
	all := make([]core.Vote, len(e.Candidates), len(e.Candidates)+2)
	for v := range all {
		all[v] = core.Vote(v)
	}
	return append(all, core.Blank, core.Spoiled)
}

// VoteNames returns the name of each vote. It is never nil, so JSON has it as a list.
func VoteNames(e *core.Election, votes []core.Vote) []string {
	names := make([]string, len(votes))
	for i, v := range votes {
		names[i] = e.VoteName(v)
	}
	return names
}

// Names lists candidates: "Ada, Ben and Cyd".
func Names(e *core.Election, votes []core.Vote) string { return List(VoteNames(e, votes)) }
