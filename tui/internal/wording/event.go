package wording

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// Piles writes one ballot as its vote, a stack as "Ada 12, Ben 7", and a tally sheet as
// "sheet 18 Dov=16, Eve=14".
func Piles(e *core.Election, piles []sessions.Pile) string {
	if sessions.Ballots(piles) == 1 {
		return e.MarkingName(piles[0].Marking())
	}
	parts := make([]string, len(piles))
	for i, p := range piles {
		switch m := p.Marking(); {
		case m.Papers() == p.N && p.N > 1:
			parts[i] = e.MarkingName(m)[len(":"):]
		case m.Vote == core.Paper || m.Vote == core.Sheet:
			parts[i] = fmt.Sprintf("%s of (%s)", Number(p.N), e.MarkingName(m))
		default:
			parts[i] = e.MarkingName(m) + " " + Number(p.N)
		}
	}
	return strings.Join(parts, ", ")
}

// Brief describes an event in as few words as will identify it: "#12 Ada".
func Brief(e *core.Election, r *sessions.Record) string {
	switch r.Kind {
	case sessions.Vote, sessions.Stack:
		return briefEntry(e, r)
	case sessions.Skip:
		return "set aside"
	case sessions.Restore:
		return "brought back all set aside"
	case sessions.Open:
		return "chose " + r.Batch
	case sessions.Correct:
		return fmt.Sprintf("corrected #%d from %s to %s", r.Entry, Piles(e, r.Was), Piles(e, r.Piles))
	case sessions.Resize:
		return fmt.Sprintf("resized %s from %s to %s%s", r.Batch, Number(r.WasSize), UpTo(r.UpTo), Number(r.Size))
	case sessions.Handover:
		return r.Clerk + " took over"
	case sessions.SignIn:
		return r.Clerk + " resumed the count"
	case sessions.Keying:
		if r.AsPrinted {
			return "ranked ballots are now keyed as printed"
		}
		return "ranked ballots are now keyed in order of choice"
	case sessions.Continue:
		return "went on to a full count"
	case sessions.Undo:
		return "took back: " + Brief(e, r.Undid)
	case sessions.Void:
		return fmt.Sprintf("voided %s, so %s to be counted afresh", subject(r), Count(r.Size, "ballot"))
	case sessions.Move:
		return fmt.Sprintf("moved %s from %s to %s", subject(r), r.WasBatch, r.Batch)
	case sessions.Add:
		return fmt.Sprintf("added %s, with %s%s", r.Batch, UpTo(r.Added.UpTo), Count(r.Added.Count, "ballot"))
	case sessions.Upgrade:
		return "went on in a later session format"
	case sessions.Reopen:
		return "the count was opened again, after an interruption"
	}
	return briefOfMeeting(e, r)
}

func briefEntry(e *core.Election, r *sessions.Record) string {
	switch {
	case r.AsEntry > 0:
		return fmt.Sprintf("#%d is now in stack #%d", r.Entry, r.AsEntry)
	case r.Piles == nil:
		return fmt.Sprintf("#%d voided", r.Entry)
	case r.Kind == sessions.Stack:
		return fmt.Sprintf("#%d stack of %s", r.Entry, Number(sessions.Ballots(r.Piles)))
	}
	return fmt.Sprintf("#%d %s", r.Entry, Piles(e, r.Piles))
}

// briefInRoom is Brief for the events of tables, bundles and second counts.
func briefInRoom(e *core.Election, r *sessions.Record) string {
	switch r.Kind {
	case sessions.OpenRoom:
		return "opened the room"
	case sessions.Admit:
		return "admitted " + r.Name
	case sessions.Remove:
		return "removed " + r.Name
	case sessions.Take:
		if r.Second {
			return fmt.Sprintf("took bundle %d for a second count", r.Bundle)
		}
		if r.Draw > 0 {
			return fmt.Sprintf("drew bundle %d, %s from %s after %s", r.Bundle, Count(r.Size, "ballot"), r.Batch, Number(r.Skip))
		}
		return fmt.Sprintf("took bundle %d, %s from %s", r.Bundle, Count(r.Size, "ballot"), r.Batch)
	case sessions.Return:
		if r.Size == 0 {
			return fmt.Sprintf("ended the second count of bundle %d unfinished", r.Bundle)
		}
		if r.Apart {
			return fmt.Sprintf("gave back %s of bundle %d, to stay OUT of the box", Count(r.Size, "unopened ballot"), r.Bundle)
		}
		return fmt.Sprintf("put %s of bundle %d back in %s", Count(r.Size, "unopened ballot"), r.Bundle, r.Batch)
	case sessions.Send:
		return fmt.Sprintf("sent bundle %d for a second count", r.Bundle)
	case sessions.Shuffled:
		return fmt.Sprintf("bundle %d is out of order", r.Bundle)
	case sessions.Decide:
		return fmt.Sprintf("ruled that %s says %s", subject(r), Piles(e, r.Piles)) + asEntry(r)
	case sessions.Recount:
		if r.Now() != nil {
			return "a second count found that " + Amendment(e, r) + asEntry(r)
		}
		return "second count " + Piles(e, r.Piles) + finding(e, r) + asEntry(r)
	}
	return string(r.Kind)
}

// finding says what a reading in a second count showed. It never gives away an earlier
// reading of a ballot that is still to be keyed.
func finding(e *core.Election, r *sessions.Record) string {
	switch r.Finding {
	case sessions.Agrees, sessions.Slip:
		return ": the counts agree"
	case sessions.LookAgain:
		return ": differs" + In(e, r.Differs) + ", look again"
	case sessions.Amended: // in session format 2, where the reading itself was the amendment
		return ": replaces " + Piles(e, r.Was)
	case sessions.Disputed:
		return fmt.Sprintf(": #%d is for the supervisor to decide%s", r.Entry, In(e, r.Differs))
	case sessions.TotalsDiffer:
		return ": the totals differ" + In(e, r.Differs) + ", so the bundle goes out again"
	}
	return ""
}

// Amendment says what a second count changed: "#4 is Ben, not Ada".
func Amendment(e *core.Election, r *sessions.Record) string {
	switch {
	case r.Differs == 0:
		return fmt.Sprintf("%s is %s, not %s", subject(r), Piles(e, r.Now()), Piles(e, r.Was))
	case sessions.Ballots(r.Was) > 1:
		return fmt.Sprintf("%s has other totals%s", subject(r), In(e, r.Differs))
	}
	var changes []string
	for i := range r.Differs.All {
		contest := e.Question(i)
		changes = append(changes, fmt.Sprintf("%s, not %s, in %s", contest.MarkingName(r.Now()[0].Marking().Part(i)), contest.MarkingName(r.Was[0].Marking().Part(i)), contest.Title))
	}
	return subject(r) + " is " + strings.Join(changes, "; ")
}

// asEntry names the stack that takes the place of a bundle's entries, or is "".
func asEntry(r *sessions.Record) string {
	if r.AsEntry == 0 {
		return ""
	}
	return fmt.Sprintf("; the bundle is now stack #%d", r.AsEntry)
}

// subject names the entries or the bundle that an event is about.
func subject(r *sessions.Record) string {
	switch {
	case r.Through > 0:
		return fmt.Sprintf("#%d to #%d", r.Entry, r.Through)
	case r.Entry > 0:
		return fmt.Sprintf("#%d", r.Entry)
	}
	return fmt.Sprintf("bundle %d", r.Bundle)
}

// afterUndo says how to move the paper back, for the kinds of event that moved some.
var afterUndo = map[sessions.Kind]string{
	sessions.Void:    " TAKE THOSE VERY BALLOTS BACK OUT of their box, or they will be counted twice.",
	sessions.Restore: " Set those ballots aside again.",
}

// Announcement tells the clerk, in a sentence, that an event has been recorded.
func Announcement(e *core.Election, r *sessions.Record) string {
	switch r.Kind {
	case sessions.Undo:
		if r.Undid.Kind == sessions.Vote || r.Undid.Kind == sessions.Stack {
			return "Took back " + Event(e, r.Undid) + "."
		}
		return "Undone: " + Event(e, r.Undid) + "." + afterUndo[r.Undid.Kind]
	case sessions.Open: // at a desk with no bundles
		return "Only the next vote or stack is from " + r.Batch + "."
	case sessions.Skip:
		return fmt.Sprintf("Set aside: %s. It still counts as unopened.", Whereabouts(r))
	}
	return "Recorded: " + Event(e, r) + "."
}

// Whereabouts says where an event's ballot lies: "North postal, ballot 3", or, where
// there are bundles, "bundle 7, ballot 3". It is "" for an event about no one ballot.
func Whereabouts(r *sessions.Record) string {
	switch {
	case r.Place > 0:
		return fmt.Sprintf("bundle %d, ballot %s", r.Bundle, Number(r.Place))
	case r.Ballot > 0:
		return r.Batch + ", ballot " + Number(r.Ballot)
	}
	return ""
}

// Event describes an event in full: "#12 Ada (North postal, ballot 3)".
func Event(e *core.Election, r *sessions.Record) string {
	brief := Brief(e, r)
	switch where := Whereabouts(r); {
	case r.Kind == sessions.Undo:
		return "took back: " + Event(e, r.Undid)
	case r.Kind == sessions.Stack && r.Piles != nil:
		return fmt.Sprintf("%s: %s (%s)", brief, Piles(e, r.Piles), r.Batch)
	case where != "" && r.Now() == nil:
		return fmt.Sprintf("%s (%s)", brief, where)
	case r.Reason != "":
		return fmt.Sprintf("%s (%s)", brief, r.Reason)
	}
	return brief
}

// LastRecorded tells a table that joins again which ballot was the last to reach the record. It
// is "" if the table has keyed none, or none in the second count that it is making.
func LastRecorded(s sessions.Snapshot) string {
	at := slices.IndexFunc(s.Recent, func(r *sessions.Record) bool { return r.Place > 0 })
	if at < 0 {
		return ""
	}
	r, says := s.Recent[at], "set aside"
	n := sessions.Ballots(r.Piles)
	switch {
	case n > 1:
		says = "the end of a stack of " + Number(n)
	case n == 1:
		says = Piles(s.Election, r.Piles)
	case r.Kind != sessions.Skip:
		says = "since voided or replaced"
	}
	return fmt.Sprintf("The last ballot recorded here was ballot %s of bundle %d (%s). Any that you keyed after it was NOT recorded.",
		Number(r.Place+max(n-1, 0)), r.Bundle, says)
}
