package responses

import (
	"maps"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

var fitsRespondent = lexicon.FitsLabel("name username email mail id respondent member membership voter owner shareholder flat apartment unit lot", "your full e address user what is please enter")

// findRespondents gives the respondent field the columns that say who answered, unless a key has.
func (r *reader) findRespondents() {
	if r.Column(RespondentField) >= 0 {
		return
	}
	r.Assign(RespondentField, slices.DeleteFunc(r.Unused(), func(column int) bool {
		// A number under "Units" or "Members" may be a weight, and must be left for that warning.
		isAmount := r.HoldsWeights(column) && strings.HasSuffix(core.Fold(r.Heading(column)), "s")
		return isAmount || fitsRespondent(tabular.Words(r.Heading(column))) == tabular.NoFit && !lexicon.HoldsAddresses(r.File, column)
	})...)
}

// warnOfRespondents warns of anyone who answered twice, or who also has a paper ballot. A clerk
// sees the warnings, so they give rows and no names.
func (r *reader) warnOfRespondents() {
	batches := make(map[string]bool)
	for _, b := range r.election.Batches {
		batches[core.Fold(b.Name)] = true
	}
	repeats, onPaper := make(map[int][]int), make(map[int]bool) // the first is by a respondent's first row
	for _, column := range r.Columns(RespondentField) {
		isSerial, rows := lexicon.SerialStart(r.File, column) >= 0 || core.Fold(r.Heading(column)) == "id", make(map[string][]int)
		for _, row := range r.ballots {
			// Microsoft Forms writes "anonymous", in the language of the form's owner.
			if who := core.Fold(row.Text(column)); who != "" && (!strings.HasPrefix(lexicon.Letters(who), "anon") || strings.ContainsAny(who, "@ ")) {
				rows[who] = append(rows[who], row.Number)
				if batches[who] && !isSerial {
					onPaper[row.Number] = true
				}
			}
		}
		for _, own := range rows {
			if len(own) > max(len(repeats[own[0]]), 1) {
				repeats[own[0]] = own
			}
		}
	}
	var groups []string
	for _, first := range slices.Sorted(maps.Keys(repeats)) {
		groups = append(groups, "rows "+strings.ReplaceAll(account.ListRows(repeats[first]), ", ", " and "))
	}
	if groups != nil {
		r.Warnf(0, "a respondent is repeated, and each response was counted: %s; remove those that should not count", spell.Join(groups, spell.MostListed))
	}
	if len(onPaper) > 0 {
		r.Warnf(0, "the respondent is also listed among the paper ballots, and would count twice: row %s; remove one or the other", account.ListRows(slices.Sorted(maps.Keys(onPaper))))
	}
}
