package protocol

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Narrator tells a count in plain text, one moment after another. It says when
// the phase or the verdict changes. The zero value is ready to use.
type Narrator struct {
	HideTallies bool // until the verdict
	Live        bool // the reader can end the count

	phase    core.Phase
	verdict  string
	sampled  sessions.Status // the last that was told, for news of an early call
	contests []string        // the verdict of each, where there are several
}

// Opening introduces the count.
func Opening(h sessions.Header) string {
	e := h.Election
	var b strings.Builder
	if h.Practice != nil {
		b.WriteString("PRACTICE: ")
	}
	fmt.Fprintf(&b, "%s\n%s\nStrategy: %s\n", e.Title, wording.Rule(e), h.Strategy)
	if e.Sampled() {
		fmt.Fprintf(&b, "Early call: %s\n", wording.EarlyCall(e))
	}
	for i := range e.AllContests().All {
		contest := e.Question(i)
		if e.Contests != nil {
			fmt.Fprintf(&b, "%s: %s\n  ", contest.Title, wording.Rule(contest))
		}
		b.WriteString("Votes:")
		for _, c := range contest.Candidates {
			if c.Key != 0 {
				fmt.Fprintf(&b, " [%c]", c.Key)
			}
			fmt.Fprintf(&b, " %s,", c.Name)
		}
		b.WriteString(" [0] blank, spoiled\n")
	}
	if slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.UpTo }) {
		b.WriteString("When a box has no more ballots, and you hold none from it, enter :empty.\n")
	}
	if e.Contests != nil {
		b.WriteString("Give a paper's contests on one line, with | between them.\n")
	}
	return b.String()
}

// Tell describes an event, if there is one, and what is new in the status after it.
func (n *Narrator) Tell(r *sessions.Record, s sessions.Status) string {
	var b strings.Builder
	if r != nil {
		fmt.Fprintf(&b, "  %s | %s\n", eventText(s, r), n.tallyText(s))
	}
	if r != nil && r.Kind == sessions.Lot { // the tie is not withdrawn, but broken
		n.verdict, n.contests = "", nil
	}
	b.WriteString(n.tellContests(s) + n.tellCalls(s))
	if r != nil && s.Next != nil && s.Next.CountOff {
		b.WriteString(n.nearness(s))
	}
	var verdict string
	if s.Outcome != nil {
		verdict = wording.Outcome(s.Election, *s.Outcome)
	}
	if n.verdict != "" && verdict != n.verdict {
		b.WriteString("The verdict is withdrawn.\n")
	}
	switch {
	case s.Outcome != nil && (verdict != n.verdict || s.Next == nil):
		b.WriteString(Verdict(s))
	case s.Phase == core.Blocked:
		fmt.Fprintf(&b, "Blocked: %s\n", wording.Waiting(s))
	case s.Phase != n.phase && !n.hides(s) && (s.Contests == nil || s.Phase == core.Checking):
		b.WriteString(phaseLine(s))
	}
	n.phase, n.verdict = s.Phase, verdict
	return b.String()
}

// tellContests announces each contest that is certain before the last, or no longer so.
func (n *Narrator) tellContests(s sessions.Status) (text string) {
	if n.contests == nil {
		n.contests = make([]string, len(s.Contests))
	}
	for i, contest := range s.Contests {
		verdict := contestVerdict(contest)
		if was := n.contests[i]; was != "" && was != verdict {
			text += fmt.Sprintf("The verdict on %s is withdrawn.\n", contest.Election.Title)
		}
		if verdict != "" && verdict != n.contests[i] && s.Outcome == nil {
			text += fmt.Sprintf("CERTAIN: %s %s\n", verdict, wording.Proof(contest))
		}
		n.contests[i] = verdict
	}
	return text
}

// contestVerdict states the verdict of one of several contests, or is "".
func contestVerdict(contest sessions.Status) string {
	if contest.Outcome == nil {
		return ""
	}
	return fmt.Sprintf("%s: %s.", contest.Election.Title, wording.Outcome(contest.Election, *contest.Outcome))
}

// Recap describes the whole status, new or not.
func (n *Narrator) Recap(s sessions.Status) string {
	n.sampled = sessions.Status{} // so that the calls are told again
	news := n.Tell(nil, s)
	if s.Contests != nil && news == "" { // the contests that are certain are told again
		n.contests = nil
		news = n.tellContests(s)
	}
	if s.Outcome != nil && news == "" {
		news = Verdict(s)
	} else if news == "" && !n.hides(s) {
		news = phaseLine(s)
	}
	return fmt.Sprintf("Tallies: %s\nBallots: %s\n%s", n.tallyText(s), wording.Progress(s), n.nearness(s)+news)
}

func (n *Narrator) hides(s sessions.Status) bool { return n.HideTallies && s.Outcome == nil }

func (n *Narrator) tallyText(s sessions.Status) string {
	if n.hides(s) {
		return "hidden until the verdict"
	}
	return TallyText(s)
}

// eventText names the table of an event that is told to someone else.
func eventText(s sessions.Status, r *sessions.Record) string {
	if r.Table != s.Table {
		return r.Table + ": " + wording.Event(s.Election, r)
	}
	if r.Kind == sessions.Undo && r.Undid.Kind == sessions.Void {
		return wording.Announcement(s.Election, r)
	}
	return wording.Event(s.Election, r)
}

func phaseLine(s sessions.Status) string {
	label, meaning := wording.Phase(s)
	return label + ": " + meaning + "\n"
}

// Verdict states a status's outcome, its proof, its extent and its caveats.
func Verdict(s sessions.Status) (text string) {
	contests := s.Each()
	if s.Quorum == core.QuorumMissed {
		contests = nil
		text = fmt.Sprintf("RESULT: %s.\n%s\n", wording.Outcome(s.Election, *s.Outcome), wording.Proof(s))
	}
	for _, contest := range contests {
		verdict := wording.Outcome(contest.Election, *contest.Outcome) + "."
		if s.Contests != nil {
			verdict = contestVerdict(contest)
		}
		text += fmt.Sprintf("RESULT: %s\n%s\n", verdict, wording.Proof(contest))
		if t := contest.Transfers; t != nil {
			for i := range t.Stages {
				text += fmt.Sprintf("Stage %d: %s\n", i+1, wording.Stage(contest.Election, t, i))
			}
		}
	}
	text += fmt.Sprintf("%s\n%s\n%s\n", wording.Saving(s), wording.Extent(s), wording.Survives(s))
	for _, caveat := range wording.Caveats(s) {
		text += "WARNING: " + caveat + "\n"
	}
	return text
}

// TallyText lists only the votes that have been found, so that it stays short with many candidates.
func TallyText(s sessions.Status) string {
	var parts []string
	if s.Contests != nil {
		for _, contest := range s.Contests {
			parts = append(parts, contest.Election.Title+": "+TallyText(contest))
		}
		return strings.Join(parts, "; ")
	}
	for _, v := range s.Election.Options() {
		if votes := s.Tally.Of(v); votes > 0 {
			parts = append(parts, s.Election.VoteName(v)+" "+wording.Weight(s.Election, votes))
		}
	}
	if parts == nil {
		return "no votes yet"
	}
	return strings.Join(parts, ", ")
}
