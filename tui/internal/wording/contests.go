package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// This file words a paper that has several contests.

// Contests names some of the election's contests: "Chair and Board".
func Contests(e *core.Election, set core.ContestSet) string { return List(e.ContestNames(set)) }

// In says which contests a difference is in, as " in Chair and Board", or is "" if none is named.
func In(e *core.Election, set core.ContestSet) string {
	if set == 0 {
		return ""
	}
	return " in " + Contests(e, set)
}

// outcomes states the result of each contest that has one.
func outcomes(e *core.Election, o core.Outcome) string {
	var parts []string
	for i, contest := range o.Contests {
		if contest.Kind != "" {
			parts = append(parts, e.Contests[i].Name+": "+Outcome(e.Question(i), contest))
		}
	}
	return strings.Join(parts, ". ")
}

// Proofs gives the proof of each contest after its name. Every contest must have a verdict.
func Proofs(s sessions.Status) (proofs []string) {
	if s.Quorum == core.QuorumMissed {
		return []string{Quorum(s.Election, s.Ballots)}
	}
	for _, contest := range s.Contests {
		proofs = append(proofs, contest.Election.Title+": "+Proof(contest))
	}
	return proofs
}

// Certain says how many of a paper's contests have a verdict.
func Certain(s sessions.Status) string {
	if s.Quorum == core.QuorumMissed {
		return noQuorum
	}
	certain := 0
	for _, contest := range s.Contests {
		if contest.Outcome != nil {
			certain++
		}
	}
	return CertainOf(certain, len(s.Contests))
}

// CertainOf is [Certain] for the bare numbers.
func CertainOf(certain, contests int) string {
	switch certain {
	case contests:
		if contests == 2 {
			return "Both contests are certain"
		}
		return fmt.Sprintf("All %d contests are certain", certain)
	case 1:
		return fmt.Sprintf("1 of %d contests is certain", contests)
	}
	return fmt.Sprintf("%d of %d contests are certain", certain, contests)
}

// contestNews announces each contest whose verdict has come, gone or changed.
func contestNews(was, now sessions.Status) string {
	var news []string
	for i, contest := range now.Contests[:min(len(was.Contests), len(now.Contests))] {
		name := contest.Election.Title
		switch before, after := was.Contests[i].Outcome, contest.Outcome; {
		case before != nil && after == nil:
			news = append(news, fmt.Sprintf("THE VERDICT ON %s IS WITHDRAWN.", name))
		case after == nil:
		case before != nil && followsByLot(*before, *after):
			news = append(news, fmt.Sprintf("A LOT HAS BROKEN THE TIE IN %s.", name))
		case before != nil && Outcome(contest.Election, *before) != Outcome(contest.Election, *after):
			news = append(news, fmt.Sprintf("THE RESULT OF %s HAS CHANGED.", name))
		case before == nil && now.Outcome == nil:
			news = append(news, fmt.Sprintf("%s IS CERTAIN: %s.", name, Outcome(contest.Election, *after)))
		}
	}
	if was.Contests != nil && was.Outcome == nil && now.Outcome != nil {
		news = append(news, Certain(now)+".")
	}
	return strings.Join(news, " ")
}

// Leaders gives each candidate of a contest with their votes, the most first.
func Leaders(s sessions.Status) []string {
	votes := s.Election.Options()[:len(s.Election.Candidates)]
	slices.SortStableFunc(votes, func(v, w core.Vote) int { return cmp.Compare(s.Tally.Of(w), s.Tally.Of(v)) })
	parts := make([]string, len(votes))
	for i, v := range votes {
		parts[i] = s.Election.VoteName(v) + " " + Weight(s.Election, s.Tally.Of(v))
	}
	if s.Election.Rule.HasRounds() {
		parts[0] = "1st choices: " + parts[0]
	}
	return parts
}
