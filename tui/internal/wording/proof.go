package wording

import (
	"cmp"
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
	if s.Outcome.Kind == core.NoQuorum {
		return cmp.Or(Quorum(s.Election, s.Ballots), "Too few voters took part.") // a contest does not know the figures
	}
	if doubted := s.InDoubt; doubted > 0 {
		s.Tally, s.Ballots.Opened, s.InDoubt = s.FirmTally, s.Ballots.Opened-doubted, 0
		return fmt.Sprintf("With the %s in doubt taken as unopened: %s", Count(doubted, "ballot"), Proof(s))
	}
	e, t := s.Election, s.Tally
	var proof string
	switch g := e.Rule.Grounds(t, *s.Outcome); {
	case IsUnopposed(e):
		return "There are no more candidates than seats."
	case g.Argument == core.Transferred:
		proof = stvProof(s)
	case g.Argument == core.Runoff:
		proof = rankedProof(s)
	case g.Argument == core.MeetsLine || g.Argument == core.MissesLine || !e.Rule.HasThreshold():
		proof = fill(s, g, proofSentence(s, g))
	case e.Rule.Runoff > 0:
		nobody := core.Grounds{Argument: core.MissesLine, Candidate: e.Rule.Leader(t), Rival: core.Blank}
		if proof = fill(s, g, proofSentence(s, g)); s.Outcome.Kind != core.WriteIns {
			proof = fill(s, nobody, proofSentence(s, nobody)) + " " + proof
		}
	default:
		proof = fill(s, g, proofSentence(s, g)+" The threshold is met: SHARE of BASE takes LINE.")
	}
	if s.Ballots.UpTo() {
		proof += " That takes every box to be full; with fewer ballots the result is the same."
	}
	return proof
}

// fill puts the names and figures of the grounds in a sentence.
func fill(s sessions.Status, g core.Grounds, sentence string) string {
	e, t := s.Election, s.Tally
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
	} else if e.Rule.OfCast {
		base = Weighed(e, e.Rule.Base(t), "vote") + " cast"
	}
	seat := "seat"
	if e.Rule.Runoff > 0 {
		seat = "place of the run-off"
	}
	return strings.NewReplacer(
		"NAME", e.VoteName(g.Candidate), "VOTES", Weighed(e, t.Votes[g.Candidate], "vote"),
		"RIVAL", e.VoteName(chaser), "THEIRS", Weight(e, t.Votes[chaser]), "UNOPENED", unopened, "REACH", Weight(e, t.Votes[chaser]+t.Unopened),
		"SHARE", threshold(e.Rule.Share()), "BASE", base, "LINE", Weight(e, e.Rule.Needed(t)),
		"SEATS", strconv.Itoa(max(e.Rule.SeatCount(), e.Rule.Runoff)), "SEAT", seat,
	).Replace(sentence)
}

// proofSentence returns the proof with a word in capitals for each name and figure.
func proofSentence(s sessions.Status, g core.Grounds) string {
	r, t := s.Election.Rule, s.Tally
	open, seats := t.Unopened > 0, r.SeatCount() > 1 || r.Runoff > 0
	switch g.Argument {
	case core.Level:
		if o := s.Outcome; o.Elected != nil || o.Lots != nil || r.Runoff > 0 {
			return "No ballot is unopened, and each of those tied has VOTES."
		}
		return "No ballot is unopened, and each of them has VOTES."
	case core.Unopposed:
		return "There is nobody else."
	case core.LeadsRival:
		switch {
		case open && seats:
			return "NAME, in the last SEAT, has VOTES; the nearest rival, RIVAL, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case open:
			return "NAME has VOTES; the nearest rival, RIVAL, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case seats:
			return "NAME, in the last SEAT, has VOTES, and the nearest rival, RIVAL, has THEIRS."
		}
		return "NAME has VOTES, and the nearest rival, RIVAL, has THEIRS."
	case core.PoolHoldsSeat:
		switch {
		case open && t.Votes[g.Rival]+t.Unopened > t.Votes[r.WriteIn]:
			return "NAME has VOTES, and the unopened ballots have too few marks to put SEATS named candidates above that."
		case open && seats:
			return "NAME has VOTES; RIVAL, who would have the last SEAT, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case open:
			return "NAME has VOTES; RIVAL, the best placed of the named candidates, has THEIRS and with the UNOPENED unopened could reach only REACH."
		case seats:
			return "NAME has VOTES, and RIVAL, who would have the last SEAT, has THEIRS."
		}
		return "NAME has VOTES, and RIVAL, the best placed of the named candidates, has THEIRS."
	case core.MeetsLine:
		return meetsLine(s)
	}
	if s.Outcome.Kind == core.SeatsOpen && s.Outcome.Candidates != nil {
		return "Each of those elected has LINE or more. " + strings.Replace(missesLine(s), "Nobody", "Nobody else still standing", 1)
	} else if r.Withdrawn != (core.CandidateSet{}) {
		return strings.Replace(missesLine(s), "Nobody", "Nobody still standing", 1)
	}
	return missesLine(s)
}

func meetsLine(s sessions.Status) string {
	r, t := s.Election.Rule, s.Tally
	subject := "NAME has VOTES"
	if r.SeatCount() > 1 {
		subject = "Of those elected, NAME has the fewest, with VOTES"
	}
	switch {
	case r.Needed(t) == 1 && r.Base(t) > 1 && r.OfValid && !r.IsMotion && r.SeatCount() == 1:
		return subject + ", and no valid vote can be for anyone else."
	case t.Unopened > 0 && r.BaseOmitsBlanks():
		subject += ", and SHARE of up to BASE takes LINE."
	default:
		subject += ", and SHARE of BASE takes LINE."
	}
	if !r.OneMark() || r.SeatCount() > 1 {
		subject += " Nobody else can reach that."
	}
	return subject
}

func missesLine(s sessions.Status) string {
	r, open := s.Election.Rule, s.Tally.Unopened > 0
	switch {
	case r.Base(s.Tally) == 0:
		return "There is no valid vote, and it takes at least 1 to win."
	case r.IsMotion && open && r.BaseOmitsBlanks():
		return "NAME has VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of what would then be BASE takes LINE."
	case r.IsMotion && open:
		return "NAME has VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of BASE takes LINE."
	case r.IsMotion:
		return "NAME has VOTES; SHARE of BASE takes LINE."
	case open && r.BaseOmitsBlanks():
		return "Nobody has more than NAME's VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of what would then be BASE takes LINE."
	case open:
		return "Nobody has more than NAME's VOTES, which with the UNOPENED unopened could reach only REACH; SHARE of BASE takes LINE."
	}
	return "Nobody has more than NAME's VOTES; SHARE of BASE takes LINE."
}
