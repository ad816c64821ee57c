package core

import (
	"fmt"
	"strings"
)

func (e *Election) checkRule() *InvalidError {
	r := &e.Rule
	kind, ok := findKind(r.Kind)
	if !ok {
		return invalid("rule", "is %q; write %s", string(r.Kind), kindNames())
	}
	for _, setting := range []struct {
		field string
		isSet bool
		of    RuleKind
	}{
		{"threshold", r.Threshold != Threshold{}, Absolute},
		{"of", r.OfValid, Absolute},
		{"motion", r.IsMotion, Absolute},
		{"seats", r.Seats != 0 && r.Seats != 1, Relative},
		{"marks", r.Marks != 0 && r.Marks != 1, Relative},
		{"ranks", r.Ranking.Ranks != 0, Ranked},
		{"overvote", r.Ranking.Overvote != "", Ranked},
		{"gap", r.Ranking.Gap != "", Ranked},
		{"repeat", r.Ranking.Repeat != "", Ranked},
	} {
		if setting.isSet && r.Kind != setting.of {
			return invalid(setting.field, "applies to the %s rule only; remove it, or write rule = %[1]q", string(setting.of))
		}
	}
	if err := e.checkOptions(); err != nil {
		return err
	}
	return kind.start(r, len(e.Candidates)).check(e)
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
	case e.options() < 2:
		return invalid("abstain", "leaves only one option to vote for; list another, such as No")
	}
	return nil
}

// kindNames lists the rules as an election file names them.
func kindNames() string {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = fmt.Sprintf("%q", string(k.name))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// voteLimit returns the most weight that the election can hold. All its marks together
// stay within MaxVotes.
func (e *Election) voteLimit() int64 {
	if e.Rule.IsRanked() {
		return MaxVotes
	}
	return MaxVotes / int64(e.MostMarks())
}
