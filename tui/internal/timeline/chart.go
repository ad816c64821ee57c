package timeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const mostLines = 4

// Chart draws the tallies of the leading candidates up to a position, on axes that
// fit the whole session. Each line is named at its height, so it needs no colour.
func (s *Story) Chart(status sessions.Status, position, width, height int) []string {
	i := Charted(status)
	return s.races[i].chart(status.Each()[i], position, width, height)
}

// Charted returns the index of the contest that the chart is of: the first with no verdict, or else the first.
func Charted(status sessions.Status) int {
	return max(slices.IndexFunc(status.Each(), func(contest sessions.Status) bool { return contest.Outcome == nil }), 0)
}

func (s *race) chart(status sessions.Status, position, width, height int) []string {
	leaders := s.leaders(min(mostLines, height))
	low, high := s.span(leaders)
	axisWidth := len(wording.Tally(status.Election, high)) + 1
	labelWidth := min(width/4, style.Widest(wording.VoteNames(status.Election, leaders)...)) + 1
	c := newCanvas(width-axisWidth-labelWidth, height)
	level := func(votes int64) int {
		return int(min(max(float64(votes-low)/float64(high-low), 0), 1)*float64(dotsDown*height-1) + 0.5)
	}

	across := dotsAcross*c.width - 1
	end := position * across / max(s.length, 1)
	for _, v := range slices.Backward(leaders) {
		last := level(s.samples[0][v])
		for x := range end + 1 {
			votes := status.Tally.Votes[v]
			if x < end {
				votes = s.samples[x*s.length/across/s.stride][v]
			}
			y := level(votes)
			c.stroke(x, last, y, v)
			last = y
		}
	}

	lines := c.lines()
	axis := style.Rows([]string{wording.Tally(status.Election, high)}, height)
	axis[height-1] = wording.Tally(status.Election, low)
	slices.SortStableFunc(leaders, func(a, b core.Vote) int { return cmp.Compare(status.Tally.Votes[b], status.Tally.Votes[a]) })
	row := -1
	for i, v := range leaders {
		row = min(max(height-1-level(status.Tally.Votes[v])/dotsDown, row+1), height-len(leaders)+i)
		name := style.Candidate(v).Render(style.Shorten(status.Election.VoteName(v), labelWidth-1))
		lines[row] = style.Pad(lines[row], end/dotsAcross+1) + " " + name
	}
	for i := range lines {
		lines[i] = style.Quiet.Render(style.PadLeft(axis[i], axisWidth-1)+"│") + lines[i]
	}
	return lines
}

// leaders returns those with the most votes at the end, most first.
func (s *race) leaders(most int) []core.Vote {
	var all []core.Vote
	for v := range s.latest {
		all = append(all, core.Vote(v))
	}
	slices.SortStableFunc(all, func(a, b core.Vote) int { return cmp.Compare(s.latest[b], s.latest[a]) })
	// After election night, a candidate far behind would flatten the race that is left.
	hopeless := func(v core.Vote) bool { return 2*s.latest[v] < s.samples[0][all[1]] }
	return slices.DeleteFunc(slices.Clone(all[:min(most, len(all))]), hopeless)
}

// span returns the least and the greatest tally that the lines reach.
func (s *race) span(leaders []core.Vote) (low, high int64) {
	low = core.MaxVotes
	for _, v := range leaders {
		low, high = min(low, s.samples[0][v]), max(high, s.latest[v])
		for _, sample := range s.samples {
			high = max(high, sample[v])
		}
	}
	return low, max(high, low+1)
}

// A canvas draws in Braille patterns, whose cells hold a grid of dots.
type canvas struct {
	width int
	cells [][]cell
}

type cell struct {
	dots  rune
	owner core.Vote // who drew in it last, and gives it its colour
}

const dotsAcross, dotsDown = 2, 4

func newCanvas(width, height int) *canvas {
	c := &canvas{width: width, cells: make([][]cell, height)}
	for i := range c.cells {
		c.cells[i] = make([]cell, width)
	}
	return c
}

// stroke fills a column of dots between two heights, counted from the bottom.
func (c *canvas) stroke(x, from, to int, v core.Vote) {
	bits := [dotsAcross][dotsDown]rune{{0x40, 0x04, 0x02, 0x01}, {0x80, 0x20, 0x10, 0x08}}
	for y := min(from, to); y <= max(from, to); y++ {
		at := &c.cells[len(c.cells)-1-y/dotsDown][x/dotsAcross]
		at.dots, at.owner = at.dots|bits[x%dotsAcross][y%dotsDown], v
	}
}

// lines draws each row as far as its last dot.
func (c *canvas) lines() []string {
	const braille = 0x2800
	var lines []string
	for _, row := range c.cells {
		var line strings.Builder
		for len(row) > 0 && row[len(row)-1].dots == 0 {
			row = row[:len(row)-1]
		}
		for len(row) > 0 {
			var run []rune
			owner := row[0].owner
			for ; len(row) > 0 && row[0].owner == owner; row = row[1:] {
				glyph := ' '
				if row[0].dots != 0 {
					glyph = braille + row[0].dots
				}
				run = append(run, glyph)
			}
			line.WriteString(style.Candidate(owner).Render(string(run)))
		}
		lines = append(lines, line.String())
	}
	return lines
}
