package config

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

const everyKey = `title = "Café vote"
rule = "Absolute"
candidates = ["Zoë", "Ben", "Cyd"]
strategy = "Two-Phase"
cost_unit = "s"
threshold = "at least 2/3"
of = "valid"
motion = "ben"
[counted]
"ZOË" = 5_000_000_000
cyd = 7
blank = 14
spoilt = 2
[keys]
Ben = "B"
[[batch]]
name = "North"
count = 40
cost = 12.5
weight = 3
location = "Shelf 2"
prior = [50, 30, 20]
[[batch]]
name = 7
count = 2.0
cost = 0
prior = { cyd = 0.25, Ben = 0.75 }
[[batch]]
name = "South"
`

func TestEveryKeyInEverySavedForm(t *testing.T) {
	want := &core.Election{
		Title: "Café vote", Strategy: "two-phase", CostUnit: "s",
		Candidates: []core.Candidate{{Name: "Zoë", Key: '1'}, {Name: "Ben", Key: 'b'}, {Name: "Cyd", Key: '3'}},
		Rule:       core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}, OfValid: true, IsMotion: true, Motion: 1},
		Counted:    core.Counted{Votes: []int64{5e9, 0, 7}, Blank: 14, Spoiled: 2},
		Batches: []core.Batch{
			{Name: "North", Location: "Shelf 2", Count: 40, Cost: 12.5, Weight: 3, Prior: []float64{50, 30, 20}},
			{Name: "7", Count: 2, Weight: 1, Prior: []float64{0, 0.75, 0.25}},
			{Name: "South", Count: 1, Cost: 1, Weight: 1},
		},
	}
	for name, text := range savedForms(everyKey) {
		t.Run(name, func(t *testing.T) {
			file := mustLoad(t, text)
			same(t, file.Election, want)
			warned(t, file.Doubts, `"South" did not…default of 1`)
		})
	}
}

func TestThresholds(t *testing.T) {
	for text, want := range map[string]core.Threshold{
		"more than 1/2":    {Num: 1, Den: 2},
		"At  Least 2 / 3":  {Num: 2, Den: 3, AtLeast: true},
		"at least ⅔":       {Num: 2, Den: 3, AtLeast: true},
		"more than 60%":    {Num: 3, Den: 5},
		"more than 060%":   {Num: 3, Den: 5},
		"at least 010/012": {Num: 5, Den: 6, AtLeast: true},
		"at least 66,67 %": {Num: 6667, Den: 10000, AtLeast: true},
		"at least 100%":    {Num: 1, Den: 1, AtLeast: true},
	} {
		t.Run(text, func(t *testing.T) {
			same(t, mustLoad(t, heading+`threshold = "`+text+"\"\n"+oneBatch).Election.Rule.Threshold, want)
		})
	}
}

// In each case one ballot is left, and cannot change the outcome.
func TestRuleKeysReachTheVerdict(t *testing.T) {
	for _, c := range []struct {
		keys, counted string
		want          core.OutcomeKind
	}{
		{``, `Ada = 3, Ben = 1`, core.Winner},
		{``, `Ada = 2, Ben = 2, blank = 1`, core.NoMajority},
		{`threshold = "at least 2/3"`, `Ada = 6, Ben = 2`, core.Winner},
		{`threshold = "more than 2/3"`, `Ada = 5, Ben = 3`, core.NoMajority},
		{"threshold = \"at least 2/3\"\nof = \"valid\"", `Ada = 2, blank = 7`, core.Winner},
		{"threshold = \"at least 2/3\"\nof = \"all\"", `Ada = 2, blank = 7`, core.NoMajority},
		{`motion = "Ben"`, `Ada = 9`, core.NoMajority},
		{"motion = \"Ben\"\nthreshold = \"at least 1/3\"", `Ada = 5, Ben = 3`, core.Winner},
	} {
		count, err := core.NewCount(mustLoad(t, heading+c.keys+"\ncounted = { "+c.counted+" }\n"+oneBatch).Election)
		if err != nil {
			t.Fatal(err)
		}
		if outcome, decided := count.Outcome(); !decided || outcome.Kind != c.want {
			t.Errorf("%s with %s: got %v (decided: %t), want %s", c.keys, c.counted, outcome, decided, c.want)
		}
	}
}

var badElections = []struct{ text, want string }{
	{"", "e.toml: candidates is missing; add"},
	{`candidates = ["Ada", "Ben"]`, "rule is missing; add"},
	{heading, "batch is missing…add a [[batch]] or a manifest"},
	{heading + `titel = "x"`, `e.toml, line 3: "titel" is not a key here; did you mean "title"?`},
	{heading + `strategy = "least-wast"`, `line 3: strategy is "least-wast"; did you mean "least-waste"?`},
	{heading + `sheet = "One"`, "line 3…belongs with a table"},
	{"rule = \"majority\"\ncandidates = [\"Ada\", \"Ben\"]", `line 1…write "absolute" if`},
	{"rule = \"relative\"\ncandidates = [\"Ada\", \"ADA\"]", "line 2…read as the same name"},
	{"rule = \"relative\"\ncandidates = [\"Ada\", \"B\\u001b[2J\"]", "line 2…control character U+001B"},
	{"rule = \"relative\"\ncandidates = [\"Ada\", \"Ben\"]\nof = \"all\"", "line 3: of applies to the absolute rule only"},
	{"rule = \"relative\"\ncandidates = [\"Ada\", \"Ben\"]\nthreshold = \"more than 1/2\"", "line 3: threshold applies to the absolute rule only"},
	{heading + `threshold = "2/3"`, `line 3…write "at least 2/3" if it is`},
	{heading + `threshold = "at least 1/2"`, "line 3…two candidates could both meet"},
	{heading + `threshold = "at least 1/0"`, "line 3…above 0 and up to 100%"},
	{heading + `threshold = "more than 100%"`, "line 3…nobody can meet"},
	{heading + `threshold = 0.6`, "line 3: threshold is 0.6; write text"},
	{heading + `motion = "Adda"`, `line 3…did you mean "Ada"?`},
	{heading + "[counted]\nBne = 3", `line 4, counted: "Bne" is not a candidate; did you mean "Ben"?`},
	{heading + "[counted]\nAda = 3\nada = 4", "are the same key"},
	{heading + "[counted]\nAda = -3", "cannot be negative"},
	{heading + "[counted]\nAda = 1.200", "line 4…whole number"},
	{heading + "[keys]\nAda = \"q\"", "other than q"},
	{heading + oneBatch + "[[Batch]]\nname = \"South\"", `"Batch" and "batch" are the same key`},
	{heading + oneBatch + "[[batch]]\nname = \"NORTH\"", `line 6, batch "NORTH"…earlier box`},
	{heading + oneBatch + "[[batch]]\nname = \"South\"\ncount = \"4\"", `line 7, batch "South": count is the text "4"`},
	{heading + oneBatch + "cuont = 4", `line 5, batch "North"…did you mean "count"?`},
	{heading + oneBatch + `title = "x"`, "line 5…move it to the top"},
	{heading + oneBatch + "count = 2.000", "could be 2 or 2000"},
	{heading + oneBatch + "count = 2,000", "line 5…no thousands separator"},
	{heading + oneBatch + "count = 2.5", "whole number"},
	{heading + oneBatch + "count = -1", "line 5…at least 1 ballot"},
	{heading + oneBatch + "count = 3_000_000_000", "limit of 2000000000 ballots"},
	{heading + oneBatch + "cost = nan", "line 5…ordinary number"},
	{heading + oneBatch + "prior = [1, inf]", "line 5…ordinary numbers"},
	{heading + oneBatch + "prior = [1, 2, 3]", "3 figures for 2 candidates"},
	{heading + oneBatch + "prior = []", "0 figures for 2 candidates"},
	{heading + "[batch]\nname = \"North\"", "double brackets"},
	{heading + "title = “Mayor”", "line 3…straight quotes"},
	{heading + "title = \"Café \xe9\"", "line 3 that are not UTF-8"},
	{heading + `manifest = "lists\east.csv"`, "line 3…forward slashes"},
	{heading + `manifest = "\north.csv"`, "line 3…forward slashes"},
	{"rule = 'relative'\ncandidates = [\"Ada”, “Ben\"]", "line 2…curly quotes"},
	{heading + `manifest = "C:\temp\new.csv"`, "line 3…forward slashes"},
	{heading + `manifest = "nowhere.csv"`, "e.toml, line 3: manifest…nowhere.csv…check the name"},
	{heading + `manifest = ""`, "line 3: manifest names no file"},
	{heading + `manifest = { file = "m.csv", seperator = ";" }`, `did you mean "separator"?`},
	{heading + `manifest = { file = "m.csv", separator = ":" }`, `separator is ":"; write`},
	{heading + `manifest = { file = "m.csv", encoding = "klingon" }`, `encoding is "klingon"`},
	{heading + "manifest = \"m.csv\"\n[manifest]\ncount = \"N\"", `line 4…manifest = { file =`},
	{heading + oneBatch + "[[group]]\ncost = 2", "match is missing"},
	{heading + oneBatch + "[[group]]\nmatch = \"*\"", "give the group one of them"},
	{heading + oneBatch + "[[group]]\nmatch = \"*\"\ncost = -2", "line 7, group 1: cost is -2"},
	{heading + oneBatch + "[[group]]\nmatch = \"*\"\nprior = [1]", "line 7, group 1: prior has 1 figures"},
	{"x = " + strings.Repeat("{a=", 4000), "nested more than 8 deep"},
	{strings.Repeat("a.", 4000) + "a = 1", "nested more than 8 deep"},
}

func TestBadElections(t *testing.T) {
	for _, c := range badElections {
		t.Run(c.want, func(t *testing.T) {
			_, err := Parse("e.toml", []byte(c.text))
			refused(t, err, c.want)
		})
	}
}

func TestFilesThatAreNoElection(t *testing.T) {
	dir := t.TempDir()
	_, err := Load(dir)
	refused(t, err, "is a folder")
	_, err = Load(write(t, filepath.Join(dir, "m.CSV"), "batch,count\n"))
	refused(t, err, "is a table…init --manifest")
	_, err = Parse("e.toml", make([]byte, maxFileSize+1))
	refused(t, err, "limit of 16 MB")
}

func TestCurlyQuotesThatJoinNames(t *testing.T) {
	for candidates, want := range map[string]string{
		`"Ada”, “Ben", "Cyd"`:         `line 2: candidates has "Ada”, “Ben" as one name`,
		`"Ada’,‘Ben", "Cyd"`:          "as one name",
		`"Ada “Red” Byron", "O’Neil"`: "",
	} {
		warned(t, mustLoad(t, "rule = 'relative'\ncandidates = ["+candidates+"]\n"+oneBatch).Warnings, want)
	}
}
