package pullsheet

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/sample"
	"github.com/ballotroom/ballotroom/tui/internal/columns"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A DrawList is the next random draws of an early call, so that their boxes can be fetched.
type DrawList struct {
	Election *core.Election
	Seed     string
	Practice bool
	Draws    []NumberedDraw
}

// A NumberedDraw is a draw with its number, from 1.
type NumberedDraw struct {
	Number int
	sample.Draw
}

const drawsNote = "Fetch these boxes, but take no papers until the screen asks:\nthe call may come sooner, and the draws from one box must be taken in order."

func (l DrawList) title() string {
	if l.Practice {
		return "PRACTICE draws: " + l.Election.Title
	}
	return "Draws: " + l.Election.Title
}

func (l DrawList) subtitle() string {
	return fmt.Sprintf("Seed %s, for a call at a risk of %s.", l.Seed, l.Election.Risk)
}

func (l DrawList) batch(d NumberedDraw) *core.Batch { return &l.Election.Batches[d.Batch] }

// Text returns the list as plain text.
func (l DrawList) Text() string {
	table := columns.Lines(2,
		columns.Of("draw", columns.Figures, l.Draws, func(d NumberedDraw) string { return fmt.Sprint(d.Number) }),
		columns.Of("box", columns.Text, l.Draws, func(d NumberedDraw) string { return l.batch(d).Name }),
		columns.Of("location", columns.Text, l.Draws, func(d NumberedDraw) string { return l.batch(d).Location }),
		columns.Of("to the bottom", columns.Figures, l.Draws, func(d NumberedDraw) string { return wording.Number(d.Skip) }),
		columns.Of("take", columns.Figures, l.Draws, func(d NumberedDraw) string { return wording.Number(d.Size) }),
	)
	return columns.Join(append([]string{l.title(), l.subtitle(), drawsNote, ""}, table...))
}

// CSV returns a heading and then the draws.
func (l DrawList) CSV() (string, error) {
	rows := [][]string{{"draw", "batch", "location", "skip", "ballots"}}
	for _, d := range l.Draws {
		rows = append(rows, []string{fmt.Sprint(d.Number), wording.Cell(l.batch(d).Name), wording.Cell(l.batch(d).Location), fmt.Sprint(d.Skip), fmt.Sprint(d.Size)})
	}
	return wording.CSV(rows)
}
