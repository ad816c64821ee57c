package config

import (
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

const (
	field    = "candidates = [\"Ada\", \"Ben\", \"Cyd\", \"Write-in\", \"Abstain\"]\n"
	absolute = field + "rule = \"absolute\"\n"
	relative = field + "rule = \"relative\"\n"
	ranked   = field + "rule = \"ranked\"\n"
)

func TestRuleKeys(t *testing.T) {
	for text, want := range map[string]core.Rule{
		relative + "seats = 3":                                  {Kind: core.Relative, Seats: 3},
		relative + "seats = 3\nmarks = 1":                       {Kind: core.Relative, Seats: 3, Marks: 1},
		relative + `marks = " Any"`:                             {Kind: core.Relative, Marks: core.AnyMarks},
		absolute + "abstain = 'abstain'\nwrite_in = 'Write-in'": {Kind: core.Absolute, HasAbstain: true, Abstain: 4, HasWriteIn: true, WriteIn: 3},
		ranked + "ranks = 3\novervote = 'Skip'\ngap = 'cut-at-two'\nrepeat = 'spoil'": {
			Kind: core.Ranked, Ranking: core.Ranking{Ranks: 3, Overvote: core.Skip, Gap: core.CutAtTwo, Repeat: core.Spoil},
		},
	} {
		same(t, mustLoad(t, text+"\n"+oneBatch).Election.Rule, want)
	}
}

func TestStatingADefaultChangesNothing(t *testing.T) {
	for _, c := range [][2]string{
		{absolute, "seats = 1\nmarks = 1\nmiscount = 0"},
		{relative, "seats = 1\nmarks = 1\nmiscount = '0%'"},
		{relative + "seats = 2\n", "marks = 2\nmiscount = '0.0 %'"},
		{ranked, "seats = 1\nranks = 5\novervote = 'cut'\ngap = 'skip'\nrepeat = 'skip'"},
		{ranked + "abstain = 'Abstain'\n", "ranks = 4"},
	} {
		same(t, mustLoad(t, c[0]+c[1]+"\n"+oneBatch).Election, mustLoad(t, c[0]+oneBatch).Election)
	}
}

func TestMiscountAndBundle(t *testing.T) {
	for text, want := range map[string]core.Miscount{
		`"1%"`: {Num: 1, Den: 100}, `"0.5%"`: {Num: 1, Den: 200}, `"0,5 %"`: {Num: 1, Den: 200}, `".5%"`: {Num: 1, Den: 200},
		`"010%"`: {Num: 1, Den: 10}, `"100%"`: {Num: 1, Den: 1}, `"0.000001%"`: {Num: 1, Den: 1e8}, `3`: {Ballots: 3},
	} {
		e := mustLoad(t, heading+"bundle = 10\nmiscount = "+text+"\n"+oneBatch).Election
		same(t, e.Miscount, want)
		same(t, e.Bundle, int64(10))
	}
}

func TestRuleKeysRefused(t *testing.T) {
	for text, want := range map[string]string{
		relative + `miscount = 0.01`:         `line 3: miscount is 0.01…miscount = "1%"…miscount = 3`,
		relative + `miscount = 1.0`:          `line 3: miscount is 1 with a decimal point`,
		relative + `miscount = "1"`:          `line 3: miscount is "1", which does not say`,
		relative + `miscount = 1%`:           `line 3…put a percentage in double quotes`,
		relative + `miscount = "101%"`:       `line 3: miscount…up to "100%"`,
		relative + `miscount = "-1%"`:        `line 3: miscount is "-1%"; write a percentage`,
		relative + `miscount = -1`:           `line 3: miscount is -1`,
		relative + `miscount = true`:         `line 3: miscount is neither`,
		relative + `miscount = "0.0000001%"`: `line 3: miscount…at most 6 decimals`,
		relative + `bundle = 0`:              `line 3: bundle is 0; give`,
		relative + `seats = 0`:               `line 3: seats is 0; give`,
		relative + `withdrawn = "Adda"`:      `line 3: withdrawn has "Adda", which is not among the candidates`,
		relative + `quorum = "30"`:           `line 3: quorum is neither a whole number nor a share`,
		relative + `quorum = "30%"`:          `line 3: quorum is a share of those entitled to vote`,
		relative + `seats = 4294967298`:      `line 3: seats is 4294967298, more than`,
		relative + `marks = -1`:              `line 3: marks is -1; give`,
		relative + `marks = "all"`:           `line 3: marks is the text "all"…"any"`,
		relative + `overvote = "cut"`:        `line 3: overvote applies to the ranked rule only`,
		relative + `abstain = true`:          `line 3: abstain must name one of the candidates`,
		relative + `abstain = "Abstian"`:     `line 3: abstain is "Abstian"…did you mean "Abstain"?`,
		relative + `write-in = "Write-in"`:   `line 3: "write-in" is not a key here; did you mean "write_in"?`,
		relative + `runoff = 2`:              `line 3: runoff applies to the absolute rule only`,
		ranked + `seats = 2`:                 `line 3: seats is 2, but the ranked rule elects one`,
		ranked + `marks = 3`:                 `line 3: marks…ranks = 3`,
		ranked + `of = "all"`:                `line 3: of applies to the absolute rule only`,
		ranked + `ranks = 6`:                 `line 3: ranks is 6, more than`,
		ranked + `gap = "ignore"`:            `line 3: gap is "ignore"; write "skip"`,
		ranked + "[counted]\nAda = 3":        `line 3: counted gives totals, which are not enough`,
		field + `rule = "approval"`:          `line 2: rule is "approval"…marks = "any"`,
		field + `rule = "IRV"`:               `line 2: rule is "irv"; write "ranked"`,
	} {
		_, err := load(t, text+"\n"+oneBatch)
		refused(t, err, want)
	}
}
