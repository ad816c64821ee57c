package wording

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// Piles writes one ballot as its vote, and a stack as "Ada 12, Ben 7".
func Piles(e *core.Election, piles []sessions.Pile) string {
	if sessions.Ballots(piles) == 1 {
		return e.VoteName(piles[0].Vote)
	}
	parts := make([]string, len(piles))
	for i, p := range piles {
		parts[i] = e.VoteName(p.Vote) + " " + Number(p.N)
	}
	return strings.Join(parts, ", ")
}

// Brief describes an event in as few words as will identify it: "#12 Ada".
func Brief(e *core.Election, r *sessions.Record) string {
	switch r.Kind {
	case sessions.Vote:
		return fmt.Sprintf("#%d %s", r.Entry, Piles(e, r.Piles))
	case sessions.Stack:
		return fmt.Sprintf("#%d stack of %s", r.Entry, Number(sessions.Ballots(r.Piles)))
	case sessions.Skip:
		return "set aside"
	case sessions.Restore:
		return "brought back all set aside"
	case sessions.Open:
		return "chose " + r.Batch
	case sessions.Correct:
		return fmt.Sprintf("corrected #%d from %s to %s", r.Entry, Piles(e, r.Was), Piles(e, r.Piles))
	case sessions.Resize:
		return fmt.Sprintf("resized %s from %s to %s", r.Batch, Number(r.WasSize), Number(r.Size))
	case sessions.Handover:
		return r.Clerk + " took over"
	case sessions.SignIn:
		return r.Clerk + " resumed the count"
	case sessions.Continue:
		return "went on to a full count"
	}
	return "took back: " + Brief(e, r.Undid)
}

// Announcement tells the clerk, in a sentence, that an event has been recorded.
func Announcement(e *core.Election, r *sessions.Record) string {
	switch r.Kind {
	case sessions.Undo:
		if r.Undid.Kind == sessions.Vote || r.Undid.Kind == sessions.Stack {
			return "Took back " + Event(e, r.Undid) + "."
		}
		return "Undone: " + Event(e, r.Undid) + "."
	case sessions.Open:
		return "Only the next vote or stack is from " + r.Batch + "."
	case sessions.Skip:
		return fmt.Sprintf("Set aside: %s, ballot %s. It still counts as unopened.", r.Batch, Number(r.Ballot))
	}
	return "Recorded: " + Event(e, r) + "."
}

// Event describes an event in full: "#12 Ada (North postal, ballot 3)".
func Event(e *core.Election, r *sessions.Record) string {
	brief := Brief(e, r)
	switch {
	case r.Kind == sessions.Undo:
		return "took back: " + Event(e, r.Undid)
	case r.Kind == sessions.Stack:
		return fmt.Sprintf("%s: %s (%s)", brief, Piles(e, r.Piles), r.Batch)
	case r.Ballot > 0:
		return fmt.Sprintf("%s (%s, ballot %s)", brief, r.Batch, Number(r.Ballot))
	case r.Reason != "":
		return fmt.Sprintf("%s (%s)", brief, r.Reason)
	}
	return brief
}
