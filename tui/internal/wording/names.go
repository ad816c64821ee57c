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

// runners returns how many options are in the race: the candidates, and any pool of write-ins.
func runners(e *core.Election) (n int) {
	for v := range core.Vote(len(e.Candidates)) {
		if e.Rule.Runs(v) {
			n++
		}
	}
	return n
}

// IsUnopposed reports whether every candidate is elected whatever the ballots say.
func IsUnopposed(e *core.Election) bool {
	r := e.Rule
	return e.Contests == nil && !r.HasThreshold() && runners(e) <= r.SeatCount() && !(r.HasWriteIn && r.Runs(r.WriteIn))
}
