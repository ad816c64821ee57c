package board

import (
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// These boxes fill what a large window has to spare. Each takes time in proportion
// to its rows, however long the count.

func (b *Board) historyBox(width, rows int) []string {
	inner := width - style.BoxMargin
	var lines []string
	for _, r := range b.Recent {
		if len(lines) >= rows {
			break
		}
		brief, place := wording.Brief(b.Election, r), wording.Whereabouts(r)
		if style.Width(brief)+2+min(style.Width(place), width/3) > inner { // only the place is ever shortened
			lines = append(lines, style.Wrap(inner, wording.Event(b.Election, r))...)
		} else {
			lines = append(lines, style.Spread(brief, style.Quiet.Render(style.Shorten(place, inner-style.Width(brief)-2)), inner))
		}
	}
	return style.PanelBox.Around("Entries, newest first", width, style.Rows(lines, rows))
}

// batchesBox shows how far each batch has got, in file order around the one in hand.
func (b *Board) batchesBox(width, rows int) []string {
	batches, inner := b.Status.Election.Batches, width-style.BoxMargin
	shown := -1
	if b.Status.Next != nil {
		shown = b.Status.Next.Batch
	}
	from, to := style.Window(shown-b.NearbyFrom, len(b.Nearby), rows)
	from, to = from+b.NearbyFrom, to+b.NearbyFrom
	var lines []string
	for i := from; i < to; i++ {
		have := b.Nearby[i-b.NearbyFrom]
		marker, figures := "  ", wording.Number(have.Opened)+" of "+wording.UpTo(have.UpTo())+wording.Number(have.Size)
		if i == shown {
			marker = style.Key.Render("► ")
		}
		if have.Aside > 0 {
			figures = wording.Number(have.Aside) + " set aside, " + figures
		}
		meter := style.Meter(share(float64(have.Opened), float64(have.Size)), inner/4)
		lines = append(lines, style.Spread(marker+style.Shorten(batches[i].Name, inner*3/4-len(figures)-6), figures+"  "+meter, inner))
	}
	title := "Boxes"
	if len(lines) < len(batches) {
		title += " " + wording.Number(int64(from+1)) + " to " + wording.Number(int64(to)) + " of " + wording.Number(int64(len(batches)))
	}
	return style.PanelBox.Around(title, width, lines)
}
