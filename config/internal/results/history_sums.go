package results

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// A place can have several rows for one candidate. Those that are parts of it, such as
// its precincts or its ways of voting, are added up. This file drops the rows that are
// sums of others.

// A detail is a column that could tell two rows of one place apart.
type detail struct {
	column int
	kind   lexicon.ColumnKind
}

var yearPattern = regexp.MustCompile(`^(19|20)\d\d$`)

// findDetails returns the details, and the kind of place that the batches are matched with.
func (h *history) findDetails() (details []detail, placeKind lexicon.ColumnKind) {
	placeKind = lexicon.UnknownColumn
	for _, column := range h.Columns(lexicon.BatchField) {
		placeKind = min(placeKind, lexicon.KindOf(h.Heading(column)))
	}
	if !placeKind.IsPlace() {
		placeKind = lexicon.PrecinctColumn
	}
	for _, column := range h.labelColumns() {
		details = append(details, detail{column, lexicon.LabelColumn})
	}
	unused := slices.Concat(h.Unused(), h.Columns(lexicon.TabulatorField))
	for _, column := range unused[:min(len(unused), lexicon.MaxSearched)] {
		if !slices.ContainsFunc(h.Rows, func(r tabular.Row) bool { return r.Text(column) != h.Rows[0].Text(column) }) {
			continue
		}
		kind := lexicon.KindOf(h.Heading(column))
		if isNumeric := h.IsNumeric(column); kind == lexicon.FigureColumn && !isNumeric {
			kind = lexicon.UnknownColumn
		} else if kind > lexicon.TimeColumn && isNumeric {
			if kind != lexicon.UnknownColumn || !h.holdsYears(column) {
				continue
			}
			kind = lexicon.TimeColumn
		}
		details = append(details, detail{column, kind})
	}
	return details, placeKind
}

func (h *history) holdsYears(column int) bool {
	values := h.Values(column)
	return 2*len(values) <= len(h.Rows) && !slices.ContainsFunc(values, func(value string) bool { return !yearPattern.MatchString(value) })
}

// contextOf joins what a figure's row has in the details that pass the test.
func contextOf(f figure, details []detail, test func(detail) bool) string {
	var cells []string
	for _, d := range details {
		if test(d) {
			cells = append(cells, core.Fold(f.row.Text(d.column)))
		}
	}
	return strings.Join(cells, "\x00")
}

// groupBy parts figures by their option and a key, keeping their order.
func groupBy(figures []figure, key func(figure) string) (groups [][]figure) {
	type id struct {
		option int
		key    string
	}
	indexes := make(map[id]int)
	for _, f := range figures {
		k := id{f.option, key(f)}
		if _, ok := indexes[k]; !ok {
			indexes[k], groups = len(groups), append(groups, nil)
		}
		groups[indexes[k]] = append(groups[indexes[k]], f)
	}
	return groups
}

func byOption(figures []figure) [][]figure {
	return groupBy(figures, func(figure) string { return "" })
}

func votesIn(figures []figure) (sum int64) {
	for _, f := range figures {
		sum = account.AddCapped(sum, f.votes)
	}
	return sum
}

// dropSums takes the subtotals out of each place's votes.
func (h *history) dropSums() {
	isOutside := func(d detail) bool { return d.kind == lexicon.TimeColumn || d.kind.IsPlace() && d.kind > h.placeKind }
	// The total of the ways of voting is that of one precinct, so those go first.
	marking := slices.DeleteFunc(slices.Clone(h.details), func(d detail) bool { return !h.canMarkSums(d) })
	slices.SortStableFunc(marking, func(a, b detail) int {
		return account.OneIf(b.kind == lexicon.MethodColumn) - account.OneIf(a.kind == lexicon.MethodColumn)
	})
	var crowded []*place
	for _, p := range h.places {
		if len(byOption(p.figures)) == len(p.figures) {
			continue
		}
		crowded = append(crowded, p)
		for _, d := range marking {
			// A subtotal agrees with its parts in these details.
			isShared := func(other detail) bool {
				return other != d && (d.kind == lexicon.MethodColumn || other.kind == lexicon.TimeColumn || isOutside(other) && !isOutside(d))
			}
			groups := groupBy(p.figures, func(f figure) string { return contextOf(f, h.details, isShared) })
			p.figures = nil
			for _, group := range groups {
				p.figures = append(p.figures, withoutSubtotals(group, d.column)...)
			}
		}
	}
	h.dropUnmarkedTotals(crowded, func(f figure) string { return contextOf(f, h.details, isOutside) })
	for _, p := range crowded {
		clear(p.votes[:len(h.candidates)])
		for _, f := range p.figures {
			p.votes[f.option] = account.AddCapped(p.votes[f.option], f.votes)
		}
	}
}

// canMarkSums reports whether a detail has a cell that could mark a subtotal.
func (h *history) canMarkSums(d detail) bool {
	return d.kind != lexicon.LabelColumn && d.kind != lexicon.TimeColumn &&
		(slices.ContainsFunc(h.Rows, func(r tabular.Row) bool { return r.IsEmpty(d.column) }) || slices.ContainsFunc(h.Values(d.column), lexicon.IsTotal))
}

// withoutSubtotals is given figures that differ in a column. It drops those that the
// column calls a total, and those that it leaves unnamed if they are the sum of the rest.
func withoutSubtotals(figures []figure, column int) []figure {
	if len(figures) < 2 {
		return figures
	}
	var parts, sums []figure
	isStated := true
	for _, f := range figures {
		if text := f.row.Text(column); text == "" || lexicon.IsTotal(text) {
			sums, isStated = append(sums, f), isStated && lexicon.IsPlainTotal(strings.ReplaceAll(core.Fold(text), "votes", ""))
		} else {
			parts = append(parts, f)
		}
	}
	if parts == nil || sums == nil {
		return figures
	}
	largest := slices.MaxFunc(sums, func(a, b figure) int { return cmp.Compare(a.votes, b.votes) })
	switch sum, stated := votesIn(parts), votesIn(sums); {
	case isStated && largest.votes > sum:
		return []figure{largest} // the parts are not all there
	case isStated, stated == sum, largest.votes == sum && stated-sum == sum:
		return parts // in the last case there are subtotals and a total of those
	}
	return figures
}

// dropUnmarkedTotals drops a row that nothing marks as a total, if for every candidate
// it is the sum of the other rows of its place, or of its whole area. The second happens
// where a county has the name of one of its towns.
func (h *history) dropUnmarkedTotals(crowded []*place, areaOf func(figure) string) {
	if crowded == nil {
		return
	}
	sums := make(map[string][]int64)
	for _, p := range h.places {
		for _, f := range p.figures {
			area := areaOf(f)
			if sums[area] == nil {
				sums[area] = make([]int64, len(h.candidates))
			}
			sums[area][f.option] = account.AddCapped(sums[area][f.option], f.votes)
		}
	}
	var dropped []int
	for _, p := range crowded {
		var kept, totals []figure
		var withVotes int
		for _, group := range byOption(p.figures) {
			own := votesIn(group)
			i := slices.IndexFunc(group, func(f figure) bool {
				area := sums[areaOf(f)][f.option]
				return own > 0 && (len(group) > 1 && area-f.votes == f.votes && area > own || len(group) > 2 && own-f.votes == f.votes)
			})
			if i >= 0 {
				totals = append(totals, group[i])
				group = slices.Delete(group, i, i+1)
			}
			kept, withVotes = append(kept, group...), withVotes+account.OneIf(own > 0)
		}
		nameOf := func(f figure) string {
			return contextOf(f, h.details, func(d detail) bool { return d.kind != lexicon.LabelColumn })
		}
		if len(totals) < max(withVotes, 2) || slices.ContainsFunc(totals, func(f figure) bool { return nameOf(f) != nameOf(totals[0]) }) {
			continue
		}
		p.figures = kept
		for _, f := range totals {
			dropped = append(dropped, f.row.Number)
		}
	}
	if slices.Sort(dropped); dropped != nil {
		h.Warnf(0, "taken for totals, as they equal the sum of other rows: row %s", account.ListRows(slices.Compact(dropped)))
	}
}
