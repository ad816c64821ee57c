package wording

import "github.com/ballotroom/ballotroom/core"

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
