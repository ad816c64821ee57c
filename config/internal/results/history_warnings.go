package results

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// warnOfPlaces lists the batches and the places that did not match, the largest first.
func (h *history) warnOfPlaces(without []core.Batch, used map[*place][]float64, batches int) {
	slices.SortStableFunc(without, func(a, b core.Batch) int { return cmp.Compare(b.Count, a.Count) })
	var names, unused []string
	for _, b := range without {
		names = append(names, b.Name)
	}
	for _, p := range slices.SortedStableFunc(slices.Values(h.places), func(a, b *place) int { return cmp.Compare(h.votesAt(b), h.votesAt(a)) }) {
		if used[p] == nil && h.votesAt(p) > 0 {
			unused = append(unused, p.name)
		}
	}
	switch {
	case len(without) == batches:
		if transposing := adviseTransposing(h.File, h.batches); transposing != "" {
			h.Warnf(0, "all boxes get the overall shares, since %s", transposing)
			break
		}
		var advice tabular.Offer
		if column, matched := h.bestPlaceColumn(h.Unused(), -1); matched > 0 {
			advice = h.Or(tabular.Setting(lexicon.BatchField, h.Reference(column)))
		}
		h.Warnf(0, "nothing under %s matches a box, so all get the overall shares; use the boxes' names, or give the manifest a precinct column%s",
			spell.Quote(h.Heading(h.Column(lexicon.BatchField))), advice)
	case len(without) > 0:
		h.Warnf(0, "no earlier results for %d of %d boxes, which get the overall shares: %s", len(without), batches, spell.List(names, spell.MostListed))
	}
	if len(unused) > 0 {
		h.Warnf(0, "no box matches %d of its %d places: %s", len(unused), len(h.places), spell.List(unused, spell.MostListed))
	}
}

func (h *history) isOneRowEach() bool {
	return !slices.ContainsFunc(h.places, func(p *place) bool { return len(p.figures) > 1 })
}

// warnOfBlocks notices a table with a block of columns for each candidate, which was read as a long one.
func (h *history) warnOfBlocks() {
	if !h.isByRow || !h.isOneRowEach() {
		return
	}
	if column := h.columnOfRivals(); column >= 0 {
		h.Warnf(0, "only one candidate's votes were read in each place, and column %s names another; give each candidate one column, or each a row", tabular.Letter(column))
	}
}

// warnOfEqualVotes notices a column of turnout that was read as the votes.
func (h *history) warnOfEqualVotes() {
	column := h.Column(lexicon.VotesField)
	if column < 0 || h.isOneRowEach() || len(h.places) < 2 || len(h.absent()) >= len(h.candidates)-1 {
		return
	}
	for _, p := range h.places {
		if slices.ContainsFunc(p.figures, func(f figure) bool { return p.votes[f.option] != p.votes[p.figures[0].option] }) {
			return
		}
	}
	if likely := h.likelyVotes(); len(likely) == 1 {
		h.Warnf(0, "%s is the same for every candidate in each place, so it may be the turnout; head the right column \"votes\"%s if that is the one",
			spell.Quote(h.Heading(column)), h.Or(tabular.Setting(lexicon.VotesField, h.Reference(likely[0]))))
	}
}

func (h *history) warnOfCandidates() {
	if len(h.strangers) > 0 {
		h.Warnf(0, "left out for not being candidates now: %s", spell.List(h.strangerNames(), spell.MostListed))
	}
	// Published results seldom list abstentions or write-ins, and those are few.
	absent := slices.DeleteFunc(h.absent(), func(name string) bool {
		v := core.Vote(slices.Index(h.candidates, name))
		return h.rule.IsAbstain(v) || h.rule.IsWriteIn(v)
	})
	advice := cmp.Or(h.orCalling(absent), ", or give what the table calls each under the key candidates")
	switch {
	case len(absent) == 1:
		h.Warnf(0, "%s has no earlier votes, and so a prior near 0; add some%s", spell.Quote(absent[0]), advice)
	case len(absent) > 1:
		h.Warnf(0, "%s have no earlier votes, and so priors near 0; add some%s", spell.List(absent, spell.MostListed), advice)
	}
}

// warnOfSums looks at the places that gave a prior, and warns of the first reason to
// think that their rows should not have been added up.
func (h *history) warnOfSums(used []*place) {
	if h.warnOfElections() || h.warnOfAreas(used) {
		return
	}
	for _, p := range used {
		for _, group := range byOption(p.figures) {
			if len(group) > 1 && h.warnOfRepeat(p, group) {
				return
			}
		}
	}
}

// warnOfElections looks for rows of several years or rounds, and offers the last. For
// ranked ballots it offers the first round, since their priors are first preferences.
func (h *history) warnOfElections() bool {
	for _, d := range h.details {
		if d.kind != lexicon.TimeColumn {
			continue
		}
		seen := make(map[string]string)
		for _, p := range h.places {
			for _, f := range p.figures {
				if text := f.row.Text(d.column); text != "" {
					seen[core.Fold(text)] = text
				}
			}
		}
		if len(seen) < 2 {
			continue
		}
		values := slices.SortedFunc(maps.Values(seen), func(a, b string) int {
			return cmp.Or(cmp.Compare(yearIn(b), yearIn(a)), cmp.Compare(account.OneIf(isGeneral(b)), account.OneIf(isGeneral(a))), cmp.Compare(b, a))
		})
		if h.rule.HasRounds() && strings.Contains(core.Fold(h.Heading(d.column)), "round") {
			first := slices.MinFunc(values, func(a, b string) int { return cmp.Or(cmp.Compare(numberIn(a), numberIn(b)), cmp.Compare(a, b)) })
			h.Warnf(0, "the votes of several rounds were added up, as %s has %s; keep the first preferences%s",
				spell.Quote(h.Heading(d.column)), spell.List(values, 5), h.Or(h.Keeping(d.column, first)))
			return true
		}
		h.Warnf(0, "the votes of several elections were added up, as %s has %s; keep the rows of one%s",
			spell.Quote(h.Heading(d.column)), spell.List(values, 5), h.Or(h.Keeping(d.column, values[0])))
		return true
	}
	return false
}

// numberIn returns the number in a text such as "Round 2", or the largest int if it has none.
func numberIn(text string) int {
	n, err := strconv.Atoi(strings.TrimFunc(text, func(r rune) bool { return r < '0' || r > '9' }))
	if err != nil {
		return math.MaxInt
	}
	return n
}

func yearIn(text string) string {
	numbers := strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	if i := slices.IndexFunc(numbers, yearPattern.MatchString); i >= 0 {
		return numbers[i]
	}
	return ""
}

// isGeneral reports whether a value marks the main election: "GEN" for its stage, or
// "FALSE" for whether it is special.
func isGeneral(value string) bool {
	return strings.HasPrefix(core.Fold(value), "gen") || core.Fold(value) == "false"
}

// warnOfAreas looks for places of one name in several towns, counties or the like, and
// offers the area that has the most of the batches.
func (h *history) warnOfAreas(used []*place) bool {
	for _, d := range h.details {
		// A district can cut through any kind of place.
		if !d.kind.IsPlace() || d.kind <= h.placeKind || d.kind == lexicon.DistrictColumn && h.Column(lexicon.OfficeField) >= 0 {
			continue
		}
		var shared *place
		var pair []figure
		var areas []string
		places := make(map[string]int) // by folded area
		for _, p := range used {
			var firsts []figure // in each of its areas
			seen := map[string]bool{"": true}
			for _, f := range p.figures {
				if area := core.Fold(f.row.Text(d.column)); !seen[area] {
					if places[area]++; places[area] == 1 {
						areas = append(areas, f.row.Text(d.column))
					}
					firsts, seen[area] = append(firsts, f), true
				}
			}
			if shared == nil && len(firsts) > 1 {
				shared, pair = p, firsts
			}
		}
		if shared == nil {
			continue
		}
		best := slices.MaxFunc(areas, func(a, b string) int { return places[core.Fold(a)] - places[core.Fold(b)] })
		h.Warnf(pair[1].row.Number, "%s is in both %s and %s, whose votes were added up; if they are different places, keep the rows of one %s%s",
			spell.Quote(shared.name), spell.Quote(pair[0].row.Text(d.column)), spell.Quote(pair[1].row.Text(d.column)), spell.Quote(h.Heading(d.column)), h.Or(h.Keeping(d.column, best)))
		return true
	}
	return false
}

// warnOfRepeat warns of one candidate's rows in a place, unless they are clearly its parts.
func (h *history) warnOfRepeat(p *place, group []figure) bool {
	isPart := func(d detail) bool {
		return d.kind <= h.placeKind || d.kind == lexicon.DistrictColumn || d.kind == lexicon.MethodColumn || d.kind == lexicon.LabelColumn
	}
	for _, same := range groupBy(group, func(f figure) string { return contextOf(f, h.details, isPart) }) {
		if len(same) < 2 || votesIn(same[1:]) == 0 {
			continue
		}
		first, second, advice := same[0].row, same[1].row, tabular.Offer("")
		if i := slices.IndexFunc(h.details, func(d detail) bool { return core.Fold(first.Text(d.column)) != core.Fold(second.Text(d.column)) }); i >= 0 {
			advice = h.Or(h.Keeping(h.details[i].column, first.Text(h.details[i].column)))
		}
		h.Warnf(0, "%s has several rows for one candidate, such as rows %d and %d, which were added up; if one is a total or belongs elsewhere, remove it%s",
			spell.Quote(p.name), first.Number, second.Number, advice)
		return true
	}
	for _, d := range h.details {
		if d.kind >= h.placeKind {
			continue
		}
		isUnnamed := func(f figure) bool {
			return f.votes > 0 && (f.row.Text(d.column) == "" || lexicon.IsTotal(f.row.Text(d.column)))
		}
		isNamed := func(f figure) bool { return f.votes > 0 && !isUnnamed(f) }
		if i := slices.IndexFunc(group, isUnnamed); i >= 0 && slices.ContainsFunc(group, isNamed) {
			h.Warnf(group[i].row.Number, "the row looks like a subtotal of %s, but is not the sum of its other rows, so it was added to them; if it is a subtotal, write \"Total\" under %s",
				spell.Quote(p.name), spell.Quote(h.Heading(d.column)))
			return true
		}
	}
	return false
}
