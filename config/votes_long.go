package config

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

func (v *voteTable) readLong(s source) error {
	for _, n := range nobody {
		v.Assign(voteColumns.name(n.name), -1)
	}
	votes, candidate, party := v.Column(votesField), v.Column(candidateField), v.Column(partyField)
	switch {
	case votes < 0:
		return v.Missing(votesField)
	case candidate < 0 && party < 0:
		return v.Missing(candidateField)
	}
	if err := v.checkShape(votes); err != nil {
		return err
	}
	options := v.optionsByName(s)
	optionOf := func(row table.Row) (int, bool) {
		if option, ok := options[core.Fold(row.Text(candidate))]; ok {
			return option, true
		}
		option, ok := options[core.Fold(row.Text(party))]
		return option, ok
	}
	if err := v.keepOneOffice(optionOf); err != nil {
		return err
	}
	v.warnOfCounties()
	seen := make(map[string]bool)
	for _, row := range v.Rows {
		name := cmp.Or(row.Text(candidate), row.Text(party))
		if option, ok := optionOf(row); ok {
			if err := v.add(v.placeOf(row), row, votes, option); err != nil {
				return err
			}
		} else if !seen[name] && !isTotal(name) && !row.IsEmpty(votes) && row.Text(votes) != "0" {
			v.strangers, seen[name] = append(v.strangers, stranger{name, row.Number}), true
		}
	}
	if !slices.Contains(v.found[:len(v.found)-len(nobody)], true) {
		names := append(v.Values(candidate), v.Values(party)...)
		return v.Errorf(0, "no row is for a candidate in this election (it has %s); use the same names in both%s",
			spell.List(names, 8), v.Or(voteColumns.field(v.options[0], "").Key, "their name or party here"))
	}
	return nil
}

// optionsByName returns the option for each folded name that a long table may use.
func (v *voteTable) optionsByName(s source) map[string]int {
	options := make(map[string]int)
	candidates := len(v.options) - len(nobody)
	for i, n := range nobody {
		for wording := range strings.SplitSeq(n.wordings, "|") {
			options[wording] = candidates + i
		}
	}
	for i, name := range v.options[:candidates] {
		options[core.Fold(cmp.Or(s.candidates[name], name))] = i
	}
	return options
}

// warnOfCounties looks for precincts of different counties that share a name, since
// the rows of one name are added up.
func (v *voteTable) warnOfCounties() {
	unused := v.Unused()
	i := slices.IndexFunc(unused, func(column int) bool { return core.Fold(v.Heading(column)) == "county" })
	if i < 0 {
		return
	}
	counties := make(map[string]string)
	for _, row := range v.Rows {
		name, county := row.Text(v.Column(batchField)), row.Text(unused[i])
		if other := counties[name]; other != "" && county != "" && core.Fold(other) != core.Fold(county) && name != "" && !isTotal(name) {
			v.Warnf(row.Number, "%s is in both %s and %s, whose votes were added up; keep the rows of one county%s",
				spell.Quote(name), spell.Quote(other), spell.Quote(county), v.Or("where = { county = %q }", other))
			return
		}
		counties[name] = county
	}
}

// keepOneOffice drops the rows of the contests that none of the candidates was in.
func (v *voteTable) keepOneOffice(optionOf func(table.Row) (int, bool)) error {
	column := v.Column(officeField)
	var first table.Row
	for _, row := range v.Rows {
		switch option, ok := optionOf(row); {
		case !ok || option >= len(v.options)-len(nobody) || row.Text(column) == "":
		case first.Number == 0:
			first = row
		case core.Fold(row.Text(column)) != core.Fold(first.Text(column)):
			return v.Errorf(row.Number, "the candidates have votes for both %s and %s; keep the rows of one contest%s",
				spell.Quote(first.Text(column)), spell.Quote(row.Text(column)), v.Or("where = { %s = %q }", tomlKey(v.Heading(column)), first.Text(column)))
		}
	}
	if first.Number > 0 {
		office := core.Fold(first.Text(column))
		v.Rows = slices.DeleteFunc(v.Rows, func(row table.Row) bool { return row.Text(column) != "" && core.Fold(row.Text(column)) != office })
	}
	return nil
}
