package board

import (
	"fmt"

	"github.com/charmbracelet/lipgloss"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A second count has a hatched border, which no other box has, so that it is known
// without colour.
var (
	hatched = lipgloss.Border{Top: "/", Bottom: "/", Left: "/", Right: "/", TopLeft: "/", TopRight: "/", BottomLeft: "/", BottomRight: "/"}

	secondBox = style.Box{Border: hatched, Edge: style.OnTag, Title: style.OnTag, Fill: style.Plain}
	againBox  = style.Box{Border: hatched, Edge: style.OnTag, Title: style.OnCaution, Fill: style.OnCaution}
)

// Untouched reports whether a bundle is in hand of which no ballot has been handled, so
// that the clerk has still to fetch it.
func Untouched(s sessions.Snapshot) bool {
	if s.Next == nil || s.Next.Place != 1 || s.Next.Again {
		return false
	}
	// A ballot set aside, or an undo, can leave a bundle that has been begun at its first place.
	handled := func(r *sessions.Record) bool {
		return r != nil && r.Place > 0 && r.Bundle == s.Next.Bundle && (r.Kind == sessions.Recount) == s.Next.Second
	}
	if s.Last != nil && handled(s.Last.Undid) {
		return false
	}
	return len(s.Recent) == 0 || !handled(s.Recent[0])
}

// bundleFace is the card of a ballot in a bundle. Its number in the batch is left out,
// since other tables move that.
func (b *Board) bundleFace() face {
	next := *b.Status.Next
	batch, fresh := b.Status.Election.Batches[next.Batch], Untouched(b.Snapshot)
	f := face{
		box: style.NextBox, title: fmt.Sprintf("BUNDLE %d: OPEN NEXT", next.Bundle),
		name: batch.Name, location: batch.Location, ballot: Place(next),
		task: "Lay each keyed ballot FACE DOWN on the last.",
	}
	if next.Second {
		f.box, f.title = secondBox, fmt.Sprintf("SECOND COUNT OF BUNDLE %d", next.Bundle)
		f.name, f.location = fmt.Sprintf("Bundle %d", next.Bundle), "counted once already, from "+batch.Name
		f.task = "Key each afresh, and lay it FACE DOWN on the last."
		if next.ByTotals {
			f.task = "Key every ballot afresh. Any order will do."
		}
	}
	switch {
	case next.Again:
		f.box, f.filled, f.title = againBox, true, ">>> LOOK AGAIN <<<  "+f.title
		f.location, f.task = "That differs from the first count"+wording.In(b.Election, next.Differs)+".", "Look at the SAME ballot, and key it once more."
	case fresh && !next.Second:
		f.box, f.filled, f.title = style.FetchBox, true, fmt.Sprintf(">>> NEW BUNDLE %d <<<  OPEN NEXT", next.Bundle)
		f.task = fmt.Sprintf("Take %s. Write %d on the label.", wording.Count(next.BundleSize, "ballot"), next.Bundle)
		if next.CountOff {
			f.task = fmt.Sprintf("These are the %s drawn after %s. Write %d on the label.", wording.Number(next.BundleSize), wording.Count(next.Skip, "paper"), next.Bundle)
		} else if next.UpTo {
			f.task = fmt.Sprintf("Take %s, or all there are. Write %d on the label.", wording.Number(next.BundleSize), next.Bundle)
		}
		if next.NewBatch {
			f.title = fmt.Sprintf(">>> NEW BOX, NEW BUNDLE %d <<<", next.Bundle)
		}
	case next.Place == next.BundleSize:
		f.task = fmt.Sprintf("This is the LAST ballot of bundle %d.", next.Bundle)
	}
	return f
}

// Place gives a ballot's place in its bundle: "ballot 3 of 25".
func Place(b sessions.Ballot) string {
	return "ballot " + wording.Number(b.Place) + " of " + wording.UpTo(b.UpTo && !b.Second) + wording.Number(b.BundleSize)
}
