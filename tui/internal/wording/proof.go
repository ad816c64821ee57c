package wording

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// Proof gives the sentence of arithmetic that proves a status's outcome.
func Proof(s sessions.Status) string {
	if s.Contests != nil {
		return strings.Join(Proofs(s), " ")
	}
	if doubted := s.InDoubt; doubted > 0 {
		s.Tally, s.Ballots.Opened, s.InDoubt = s.FirmTally, s.Ballots.Opened-doubted, 0
		return fmt.Sprintf("With the %s in doubt taken as unopened: %s", Count(doubted, "ballot"), Proof(s))
	}
	e, t := s.Election, s.Tally
	g := e.Rule.Grounds(t, *s.Outcome)
	if g.Argument == core.Runoff {
		return rankedProof(s)
	}
	unopened, chaser := Weight(e, t.Unopened), g.Candidate
	if unopened != Number(s.Ballots.Unopened()) {
		unopened = Weighed(e, t.Unopened, "vote") // or it would read as a number of ballots
	}
	if g.Rival != core.Blank {
		chaser = g.Rival
	}
	base := Weight(e, e.Rule.Base(t))
	if e.Rule.OfValid {
		base = Weighed(e, e.Rule.Base(t), "valid vote")
	}
	return strings.NewReplacer(
		"NAME", e.VoteName(g.Candidate), "VOTES", Weighed(e, t.Votes[g.Candidate], "vote"),
		"RIVAL", e.VoteName(chaser), "THEIRS", Weight(e, t.Votes[chaser]), "UNOPENED", unopened, "REACH", Weight(e, t.Votes[chaser]+t.Unopened),
		"SHARE", threshold(e.Rule.Share()), "BASE", base, "LINE", Weight(e, e.Rule.Needed(t)), "SEATS", strconv.Itoa(e.Rule.SeatCount()),
	).Replace(proofSentence(s, g))
}

// proofSentence returns the proof with a word in capitals for each name and figure.
func proofSentence(s sessions.Status, g core.Grounds) string {
	r, t := s.Election.Rule, s.Tally
	open, seats := t.Unopened > 0, r.SeatCount() > 1
	switch g.Argument {
	case core.Level:
		if len(s.Outcome.Elected) > 0 {
			return "No ballot is unopened, and each of those tied has VOTES."
		}
		return "No ballot is unopened, and each of them has VOTES."
	case core.LeadsRival:
		switch {
		case open && seats:
			return "NAME, in the last seat, has VOTES; the nearest rival, RIVAL, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case open:
			return "NAME has VOTES; the nearest rival, RIVAL, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case seats:
			return "NAME, in the last seat, has VOTES, and the nearest rival, RIVAL, has THEIRS."
		}
		return "NAME has VOTES, and the nearest rival, RIVAL, has THEIRS."
	case core.PoolHoldsSeat:
		switch {
		case open && t.Votes[g.Rival]+t.Unopened > t.Votes[r.WriteIn]:
			return "NAME has VOTES, and the unopened ballots have too few marks to put SEATS named candidates above that."
		case open && seats:
			return "NAME has VOTES; RIVAL, who would have the last seat, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case open:
			return "NAME has VOTES; RIVAL, the best placed of the named candidates, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case seats:
			return "NAME has VOTES, and RIVAL, who would have the last seat, has THEIRS."
		}
		return "NAME has VOTES, and RIVAL, the best placed of the named candidates, has THEIRS."
	case core.MeetsLine:
		if open && r.OfValid {
			return "NAME has VOTES, and SHARE of up to BASE takes LINE."
		}
		return "NAME has VOTES, and SHARE of BASE takes LINE."
	}
	switch {
	case r.Base(t) == 0:
		return "There is no valid vote, and it takes at least 1 to win."
	case r.IsMotion && open && r.OfValid:
		return "NAME has VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of what would then be BASE takes LINE."
	case r.IsMotion && open:
		return "NAME has VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of BASE takes LINE."
	case r.IsMotion:
		return "NAME has VOTES; SHARE of BASE takes LINE."
	case open && r.OfValid:
		return "Nobody has more than NAME's VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of what would then be BASE takes LINE."
	case open:
		return "Nobody has more than NAME's VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of BASE takes LINE."
	}
	return "Nobody has more than NAME's VOTES; SHARE of BASE takes LINE."
}
