package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/cli/internal/columns"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const (
	proseWidth = 80
	// A bar is as wide as the window allows, between these. Columns close up to
	// make room for a good one.
	narrowestBar, goodBar, widestBar = 4, 10, 30
)

// Text returns the comparison for a person to read, with bars if it is given the
// width of a terminal and not 0.
func (r *Result) Text(width int) string {
	prose := func(paragraphs ...string) []string {
		return style.Wrap(min(cmp.Or(width, proseWidth), proseWidth), paragraphs...)
	}
	return columns.Join(slices.Concat(
		style.Each(style.Strong.Render, prose(r.Election.Title)), prose(r.preamble()...), []string{""},
		r.table(width), []string{""},
		prose(r.advice()...),
	))
}

func (r *Result) preamble() []string {
	e := r.Election
	size := fmt.Sprintf("%s in %s; a full count costs %s.", wording.Count(r.Ballots, "ballot"), wording.Count(len(e.Batches), "batch"), r.cost(r.FullCost))
	if e.MostMarks() > 1 {
		size += " Each ballot is taken to mark one candidate, so the figures are rough."
	}
	if r.chargesFetches() {
		size += " Costs include fetching."
	}
	sample := fmt.Sprintf("(seed %d); ± is a 95%% interval.", r.Seed)
	switch {
	case r.Replay != nil:
		return []string{
			size,
			wording.Outcome(e, r.Replay.Outcome) + ", on the real votes.",
			fmt.Sprintf("Means of %s of them %s", wording.Count(r.Trials, "shuffle"), sample),
		}
	case r.Trials > 0:
		return []string{size, fmt.Sprintf("Means of %s %s", wording.Count(r.Trials, "simulated count"), sample)}
	}
	return []string{size, "Exact means over every way the votes can fall, if the priors are right."}
}

// table lists the strategies, cheapest first, and then the floor if there is one.
func (r *Result) table(width int) []string {
	rows := r.ranked()
	if r.Replay != nil {
		rows = append(rows, r.floorRow())
	}
	table := r.columns(rows)
	lines := columns.Lines(2, table...)
	if style.Width(lines[0])+min(width, goodBar+2) > cmp.Or(width, proseWidth) {
		lines = columns.Lines(1, table...)
	}
	if room := min(width-style.Width(lines[0])-2, widestBar); room >= narrowestBar {
		r.addBars(lines, rows, room)
	}
	lines[0] = style.Quiet.Render(lines[0])
	at := 1 + slices.Index(rows, r.recommended())
	lines[at] = style.Good.Render(lines[at])
	return lines
}

func (r *Result) floorRow() Row {
	row := Row{Name: "(floor)"}
	row.Cost = r.Replay.Floor
	return row
}

func (r *Result) columns(rows []Row) []columns.Column {
	figures := func(heading string, cell func(Row) string) columns.Column {
		return columns.Of(heading, columns.Figures, rows, cell)
	}
	// where is for a figure that only some rows have.
	where := func(has bool, cell string) string {
		if has {
			return cell
		}
		return ""
	}
	return []columns.Column{
		columns.Of("strategy", columns.Text, rows, func(row Row) string { return row.Name }),
		figures("cost", func(row Row) string { return r.figure(row.Cost) }),
		figures("±", func(row Row) string { return where(row.Margin > 0, r.figure(row.Margin)) }),
		figures("opened", func(row Row) string { return where(row.picker != nil, mean(row.Opened, r.Ballots)) }),
		figures("changes", func(row Row) string { return where(row.picker != nil, mean(row.Changes, r.Ballots)) }),
		figures("ratio", func(row Row) string {
			if times := ratio(row.Cost, r.Optimum); times != nil {
				return fmt.Sprintf("%.2f", *times)
			}
			return ""
		}),
		figures("bound", func(row Row) string { return where(row.Bound > 0, wording.Decimal(row.Bound)) }),
		figures("vs listed", func(row Row) string { return percent(saving(row.Cost, r.Listed)) }),
		figures("saves", func(row Row) string { return percent(saving(row.Cost, r.FullCost)) }),
	}
}

// addBars draws the savings against the largest of them. Bars of cost would all
// look alike in a close race.
func (r *Result) addBars(lines []string, rows []Row, width int) {
	var most float64
	for _, row := range rows {
		most = max(most, saving(row.Cost, r.FullCost))
	}
	if most == 0 {
		return
	}
	parts := []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}
	for i, row := range rows {
		length := int(math.Round(saving(row.Cost, r.FullCost) / most * float64(width*len(parts))))
		lines[1+i] += " " + style.Repeat("█", length/len(parts)) + parts[length%len(parts)]
	}
}

func (r *Result) cost(cost float64) string { return wording.ShortCost(cost, r.Election.CostUnit) }

// figure writes a cost for the table, where a label would only repeat itself. It
// shows as many decimals as suit the election, so that a column lines up.
func (r *Result) figure(cost float64) string {
	switch {
	case wording.IsDuration(r.Election.CostUnit):
		return r.cost(cost)
	case r.FullCost >= 1 && r.FullCost < 1000:
		return fmt.Sprintf("%.2f", cost)
	case cost >= 10:
		cost = math.Round(cost)
	}
	return wording.Decimal(cost)
}

// mean writes a mean number of ballots, with a decimal where they are few.
func mean(n float64, ballots int64) string {
	if ballots < 1000 {
		return fmt.Sprintf("%.1f", n)
	}
	return wording.Decimal(math.Round(n))
}

func percent(share float64) string {
	return strings.Replace(fmt.Sprintf("%.1f%%", 100*share), "-0.0%", "0.0%", 1)
}
