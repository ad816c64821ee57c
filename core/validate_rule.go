package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core/internal/stv"
)

func (e *Election) checkRule() *InvalidError {
	r := &e.Rule
	if r.kind().start == nil {
		return invalid("rule", "is %q; write %s", string(r.Kind), kindNames())
	}
	for _, setting := range []struct {
		field string
		isSet bool
	}{
		{"threshold", r.Threshold != Threshold{}},
		{"of", r.OfValid || r.OfCast},
		{"runoff", r.Runoff != 0},
		{"motion", r.IsMotion},
		{"seats", r.Seats != 0 && r.Seats != 1},
		{"marks", r.Marks != 0 && r.Marks != 1},
		{"ranks", r.Ranking.Ranks != 0},
		{"overvote", r.Ranking.Overvote != ""},
		{"gap", r.Ranking.Gap != ""},
		{"repeat", r.Ranking.Repeat != ""},
	} {
		takesIt := func(k kind) bool { return slices.Contains(k.settings, setting.field) }
		if setting.isSet && !takesIt(*r.kind()) {
			owners := namesOfKinds(takesIt)
			return invalid(setting.field, "applies to the %s rule only; remove it, or write rule = %s", strings.ReplaceAll(owners, `"`, ""), owners)
		}
	}
	if err := e.checkOptions(); err != nil {
		return err
	}
	return r.kind().start(r, len(e.Candidates)).check(e)
}

// checkOptions checks the options to abstain and to write a name in.
func (e *Election) checkOptions() *InvalidError {
	listed := func(v Vote) bool { return v >= 0 && int(v) < len(e.Candidates) }
	switch r := &e.Rule; {
	case r.HasAbstain && !listed(r.Abstain):
		return invalid("abstain", "is not one of the candidates; name one of them")
	case r.HasWriteIn && !listed(r.WriteIn):
		return invalid("write_in", "is not one of the candidates; name one of them")
	case r.HasWriteIn && r.IsAbstain(r.WriteIn):
		return invalid("write_in", "names the same option as abstain; give each an option of its own")
	case !r.IsMotion && e.asMarked().Rule.electable(len(e.Candidates)) == 0:
		return invalid("candidates", "has nobody who could be elected; list a candidate")
	}
	return e.checkWithdrawn()
}

// kindNames lists the rules as an election file names them.
func kindNames() string { return namesOfKinds(func(kind) bool { return true }) }

func namesOfKinds(which func(kind) bool) string {
	var names []string
	for _, k := range kinds {
		if which(k) {
			names = append(names, fmt.Sprintf("%q", string(k.name)))
		}
	}
	last := len(names) - 1
	return strings.TrimPrefix(strings.Join(names[:last], ", ")+" or "+names[last], " or ")
}

// voteLimit returns the most weight that the election can hold. All its marks together
// stay within MaxVotes.
func (e *Election) voteLimit() int64 {
	if e.Rule.Kind == STV {
		return stv.MaxPapers
	}
	if form := e.Rule.Form(); form == Preferential || form == SeveralContests {
		return MaxVotes
	}
	return MaxVotes / int64(max(e.MostMarks(), 1)) // an election that is yet to be checked may have no marks
}
