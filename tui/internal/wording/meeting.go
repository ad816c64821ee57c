package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// This file words a meeting's voters, its quorum, its lots and its boxes that were not counted first.

// UpTo returns "up to " if the ballots' size is only the most that there can be, and otherwise "".
func UpTo(isBound bool) string {
	if isBound {
		return "up to "
	}
	return ""
}

// Size gives the number of ballots: "140 ballots" or "up to 140 ballots".
func Size(b core.Ballots) string { return UpTo(b.UpTo()) + Count(b.Size, "ballot") }

// Heading returns the date, the place and the officer, as far as the election gives them.
func Heading(e *core.Election) string {
	parts := []string{e.Date, e.Place}
	if e.Officer != "" {
		parts = append(parts, "Returning officer: "+e.Officer)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// Turnout gives the share of the roll who voted, or is "" if that is not known.
func Turnout(e *core.Election, papers core.Ballots) string {
	v := e.Voters
	if v.Entitled == 0 || v.SignedIn == 0 && papers.UpTo() {
		return ""
	}
	return Fixed(100*float64(cmp.Or(v.SignedIn, papers.Size))/float64(v.Entitled), 1) + "%"
}

// Voters gives the roll, the sign-ins and the turnout, or is "" if the election states neither.
func Voters(e *core.Election, papers core.Ballots) string {
	v := e.Voters
	switch {
	case v.SignedIn > 0 && v.Entitled > 0:
		return fmt.Sprintf("%s entitled, and %s signed in: a turnout of %s.", Count(v.Entitled, "voter"), Number(v.SignedIn), Turnout(e, papers))
	case v.SignedIn > 0:
		return Count(v.SignedIn, "voter") + " signed in."
	case v.Entitled == 0:
		return ""
	case papers.UpTo():
		return fmt.Sprintf("%s entitled. The turnout is not known, since a box is not counted.", Count(v.Entitled, "voter"))
	}
	return fmt.Sprintf("%s entitled, and %s: a turnout of %s.", Count(v.Entitled, "voter"), Count(papers.Size, "paper"), Turnout(e, papers))
}

// Quorum says what the quorum is and how it stands, or is "" if there is none.
func Quorum(e *core.Election, papers core.Ballots) string {
	v := e.Voters
	needs := v.QuorumNeeds()
	if needs == 0 {
		return ""
	}
	text := "The quorum is " + Count(needs, "voter")
	if share := v.Quorum.Share; share.Den > 0 {
		text += fmt.Sprintf(" (%s of %s)", threshold(share), Number(v.Entitled))
	}
	switch {
	case v.SignedIn >= needs:
		return fmt.Sprintf("%s. It is met, with %s signed in.", text, Number(v.SignedIn))
	case v.SignedIn > 0:
		return fmt.Sprintf("%s, and only %s signed in.", text, Number(v.SignedIn))
	case papers.Size < needs:
		return fmt.Sprintf("%s, and the count has only %s%s.", text, UpTo(papers.UpTo()), Count(papers.Size, "paper"))
	case papers.Least() >= needs:
		return fmt.Sprintf("%s. It is met, with %s found.", text, Count(papers.Least(), "paper"))
	}
	return fmt.Sprintf("%s. It is not met until %s found.", text, morePapers(needs-papers.Least()))
}

func morePapers(n int64) string {
	if n == 1 {
		return "1 more paper is"
	}
	return Number(n) + " more papers are"
}

// Squared sets the papers against the voters who signed in, or is "" if there is nothing to say.
func Squared(s sessions.Status) string {
	v, papers, d := s.Election.Voters, s.Ballots, s.Difference.Papers
	voters, bound := Count(v.SignedIn, "voter")+" who signed in", ""
	if v.SignedIn == 0 {
		voters = Count(v.Entitled, "voter") + " on the roll"
	}
	if papers.UpTo() {
		bound = "at least "
	}
	switch {
	case d > 0:
		return fmt.Sprintf("The count has %s%s more than the %s.", bound, Count(d, "paper"), voters)
	case d < 0:
		return fmt.Sprintf("The count has %s%s fewer than the %s.", bound, Count(-d, "paper"), voters)
	case v.SignedIn == 0:
		return ""
	case papers.UpTo():
		return fmt.Sprintf("The papers cannot be checked against the %s: a box was not counted to its end, so there are %s to %s.", voters, Number(papers.Least()), Number(papers.Size))
	}
	return fmt.Sprintf("The %s agree with the %s.", Count(papers.Size, "paper"), voters)
}

// Difference is [Squared] with the reason and the consequence, or "" if there is no difference.
func Difference(s sessions.Status) string {
	if s.Difference.Papers == 0 {
		return ""
	}
	text := Squared(s) + " No reason is recorded."
	if s.Explanation != "" {
		text = fmt.Sprintf("%s Reason: %s.", Squared(s), strings.TrimSuffix(s.Explanation, "."))
	}
	if !s.Difference.Matters {
		return text
	}
	if text += " THAT COULD CHANGE THE RESULT" + In(s.Election, s.Difference.In); s.Ballots.Unopened() > 0 {
		return text + ", as far as it is counted; a full count may show that it cannot."
	}
	return text + "."
}

// AllOfVoters gives the roll, the quorum, and how the papers compare with the voters, or is "".
func AllOfVoters(s sessions.Status) string {
	sentences := []string{Voters(s.Election, s.Ballots), Quorum(s.Election, s.Ballots), cmp.Or(Difference(s), Squared(s))}
	return strings.Join(slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" }), " ")
}

// NeedsReason reports whether the papers differ from the voters, and nobody has said why.
func NeedsReason(s sessions.Status) bool { return s.Difference.Papers != 0 && s.Explanation == "" }

// LotQuestion asks what a lot decided in a tied contest.
func LotQuestion(contest sessions.Status) string {
	switch r := contest.Election.Rule; {
	case contest.Transfers != nil && contest.Transfers.TiedOnSurplus:
		return "whose surplus moves FIRST?"
	case r.HasRounds():
		return "who goes OUT?"
	case r.Runoff > 0:
		return "who goes to the run-off?"
	}
	return "who is elected?"
}

// lots says, to follow an outcome, whom lots chose.
func lots(e *core.Election, o core.Outcome) string {
	subject := "a lot"
	if len(o.Lots) > 1 {
		subject = "lots"
	}
	switch {
	case o.Lots == nil:
		return ""
	case e.Rule.Kind == core.STV:
		return fmt.Sprintf(" (after %s)", subject)
	case e.Rule.HasRounds():
		return fmt.Sprintf(" (%s put %s out)", subject, Names(e, o.Lots))
	case len(o.Candidates) == 1:
		return ", by lot"
	}
	return fmt.Sprintf(" (%s chose %s)", subject, Names(e, o.Lots))
}

// EmptyReport says what a table has reported.
func EmptyReport(e *core.Election, r sessions.EmptyReport) string {
	return fmt.Sprintf("%s has found %s empty", r.Table, e.Batches[r.Batch].Name)
}

// SetAside returns the ballots that are set aside, without those that a table has found missing.
func SetAside(s sessions.Status) int64 {
	aside := s.Ballots.Aside
	for _, r := range s.Reports {
		aside -= r.Ballots
	}
	return aside
}

// briefOfMeeting is [Brief] for the events about boxes, voters and candidates.
func briefOfMeeting(e *core.Election, r *sessions.Record) string {
	var in string
	contest, named := e.FindContest(r.Contest)
	if named {
		in = " in " + r.Contest
	}
	switch r.Kind {
	case sessions.Empty:
		if r.Table != "" {
			return fmt.Sprintf("found %s empty, for the supervisor to confirm", r.Batch)
		}
		return fmt.Sprintf("%s is empty, so it has %s%s", r.Batch, UpTo(r.AtMost), Count(r.Size, "ballot"))
	case sessions.Combine:
		return fmt.Sprintf("merged the unopened ballots of %s into %s", r.Batch, r.Into)
	case sessions.Entitled:
		return Count(r.Size, "voter") + " entitled"
	case sessions.SignedIn:
		return Count(r.Size, "voter") + " signed in"
	case sessions.Explain:
		return fmt.Sprintf("gave the reason for %s too %s", Count(max(r.Size, -r.Size), "paper"), map[bool]string{true: "many", false: "few"}[r.Size > 0])
	case sessions.Withdraw:
		return r.Name + " withdrew" + in
	case sessions.Lot:
		if e.Question(max(contest, 0)).Rule.Kind == core.Ranked {
			return fmt.Sprintf("a lot put %s out%s", r.Name, in)
		}
		return "a lot chose " + r.Name + in
	}
	return briefOfSample(e, r)
}
