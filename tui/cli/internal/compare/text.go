package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/columns"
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
		prose(append(r.advice(), r.aboutCall()...)...),
	))
}

func (r *Result) preamble() []string {
	e := r.Election
	size := fmt.Sprintf("%s in %s; a full count costs %s.", wording.Count(r.Ballots, "ballot"), wording.Count(len(e.Batches), "box"), r.cost(r.FullCost))
	if r.chargesFetches() {
		size += " Costs include fetching."
	}
	lines := []string{size}
	if !e.Rule.Plain() {
		lines = append(lines, "The article's strategies do not apply to this kind of election.")
	}
	if !e.Rule.OneMark() && r.Replay == nil {
		lines = append(lines, "Priors do not say which names go together on a ballot, so the figures are rough.")
	}
	if r.countsTwice() {
		lines = append(lines, fmt.Sprintf("Costs include second counts for a miscount of %s, if they find no mistake.", e.Miscount))
	}
	if r.Tables > 0 {
		lines = append(lines, r.aboutRoom())
	}
	sample := fmt.Sprintf("(seed %d); ± is a 95%% interval.", r.Seed)
	switch {
	case r.Replay != nil:
		return append(lines, wording.Outcome(e, r.Replay.Outcome)+", on the real votes.",
			fmt.Sprintf("Means of %s of them %s", wording.Count(r.Trials, "shuffle"), sample))
	case r.Trials > 0:
		return append(lines, fmt.Sprintf("Means of %s %s", wording.Count(r.Trials, "simulated count"), sample))
	}
	return append(lines, "Exact means over every way the votes can fall, if the priors are right.")
}

// table lists the strategies, best first, and then the floor if there is one.
func (r *Result) table(width int) []string {
	rows := r.ranked()
	if r.floor() != nil {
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
	row.Cost = *r.Replay.Floor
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
	times := func(x *float64, places int, sign string) string {
		if x == nil {
			return ""
		}
		return wording.Fixed(*x, places) + sign
	}
	room, desk := r.Tables > 0, r.Tables == 0 // a column with no figure in it is left out
	return []columns.Column{
		columns.Of("strategy", columns.Text, rows, func(row Row) string { return row.Name }),
		figures("time", func(row Row) string { return where(room && row.picker != nil, r.figure(row.Time)) }),
		figures("±", func(row Row) string { return where(room && row.TimeMargin > 0, r.figure(row.TimeMargin)) }),
		figures("sooner", func(row Row) string { return where(room, times(row.sooner(), 1, "×")) }),
		figures("cost", func(row Row) string { return r.figure(row.Cost) }),
		figures("±", func(row Row) string { return where(desk && row.Margin > 0, r.figure(row.Margin)) }),
		figures("opened", func(row Row) string { return where(row.picker != nil, mean(row.Opened, r.Ballots)) }),
		figures("reread", func(row Row) string { return where(row.picker != nil && r.countsTwice(), mean(row.Reread, r.Ballots)) }),
		figures("changes", func(row Row) string { return where(row.picker != nil, mean(row.Changes, r.Ballots)) }),
		figures("ratio", func(row Row) string { return times(ratio(row.Cost, r.Optimum), 2, "") }),
		figures("bound", func(row Row) string { return where(row.Bound > 0, wording.Decimal(row.Bound)) }),
		figures("vs listed", func(row Row) string { return where(desk, percent(saving(row.Cost, r.Listed))) }),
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
	for i, row := range rows {
		lines[1+i] += " " + style.Blocks(int(math.Round(saving(row.Cost, r.FullCost)/most*float64(8*width))))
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
		return wording.Fixed(cost, 2)
	case cost >= 10:
		cost = math.Round(cost)
	}
	return wording.Decimal(cost)
}

// mean writes a mean number of ballots, with a decimal where they are few.
func mean(n float64, ballots int64) string {
	if ballots < 1000 {
		return wording.Fixed(n, 1)
	}
	return wording.Decimal(math.Round(n))
}

func percent(share float64) string {
	return wording.Fixed(100*share, 1) + "%"
}
