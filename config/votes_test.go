package config

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

const (
	threeBatches = "batch,ballots\nCafé,10\n007,20\nNew,5\n"
	longHeader   = "county,precinct,office,candidate,party,votes\n"
)

func loadHistory(t *testing.T, manifest, keys, text string) (*File, error) {
	t.Helper()
	return load(t, heading+"manifest = \"m.csv\"\n[history]\nfile = \"h.csv\"\n"+keys, "m.csv", manifest, "h.csv", text)
}

func priorsOf(file *File) (priors [][]float64) {
	for _, b := range file.Election.Batches {
		priors = append(priors, b.Prior)
	}
	return priors
}

func TestHistoryInEveryShape(t *testing.T) {
	type form struct{ keys, text string }
	forms := map[string]form{
		"other spellings": {"", "Area;BEN votes;ada;Total\nCAFE\u0301;-;1.200;1.200\n7;30;4;34\nGone;9;1;10\nNew;0;0;0\nTotal;39;1.205;1.244\n"},
		"other headings":  {`candidates = { Ada = "DEM", Ben = "REP" }`, "id,DEM,REP\nCafé,1200,\n007,4,30\nGone,1,9\n"},
		"long": {"", longHeader + "X,Café,Mayor,Ada,D,1000\nX,Café,Mayor,ADA,D,200\nX,Café,Judge,Dan,D,77\nX,007,Mayor,Ada,D,4\nX,007,Mayor,Ben,R,30\n" +
			"X,007,Mayor,Under Votes,,8\nX,Gone,Mayor,Ada,D,1\nX,Gone,Mayor,Ben,R,9\nX,Total,Mayor,Ben,R,39\n"},
		"long by party": {"candidates = { Ada = \"D\", Ben = \"R\" }\nwhere = { office = \"mayor\" }", longHeader +
			"X,Café,Mayor,Eve,D,1200\nX,Café,Judge,Dan,D,77\nX,007,Mayor,Eve,D,4\nX,007,Mayor,Fay,R,30\nX,Gone,Mayor,Eve,D,1\nX,Gone,Mayor,Fay,R,9\n"},
		"long with keys": {"batch = \"at\"\ncandidate = \"who\"\nvotes = \"n\"", "at,who,n\nCafé,Ada,1200\n007,Ada,4\n007,Ben,30\nGone,Ada,1\nGone,Ben,9\n"},
	}
	for name, text := range savedForms("id,Ada,Ben\nCafé,1200,0\n007,4,30\nGone,1,9\n") {
		forms[name] = form{"", text}
	}
	for name, f := range forms {
		t.Run(name, func(t *testing.T) {
			file, err := loadHistory(t, threeBatches, f.keys, f.text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, priorsOf(file), [][]float64{{1200.5, 0.5}, {4.5, 30.5}, {1205.5, 39.5}})
			warned(t, file.Warnings, `1 of 3 boxes, which get the overall shares: "New"…no box matches…"Gone"`)
			warned(t, file.Doubts, "")
		})
	}
}

func TestHistoryMatching(t *testing.T) {
	for name, c := range map[string]struct {
		manifest, history string
		want              [][]float64
	}{
		"by precinct":     {"batch,precinct,ballots\n1,2,5\n2,2,5\n3,1,5\n", "precinct,Ada,Ben\n1,1,2\n2,3,4\n", [][]float64{{3.5, 4.5}, {3.5, 4.5}, {1.5, 2.5}}},
		"by box":          {"batch,precinct,ballots\n1,2,5\n2,2,5\n", "batch,Ada,Ben\n1,1,2\n2,3,4\n", [][]float64{{1.5, 2.5}, {3.5, 4.5}}},
		"by tabulator":    {"scanner,batch,ballots\nX,1,5\nY,1,5\n", "scanner,batch,Ada,Ben\nY,1,1,2\nX,1,3,4\n", [][]float64{{3.5, 4.5}, {1.5, 2.5}}},
		"own prior stays": {"batch,ballots,Ada,Ben\nA,5,7,8\nB,5,,\n", "id,Ada,Ben\nA,1,2\nB,3,4\n", [][]float64{{7, 8}, {3.5, 4.5}}},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := loadHistory(t, c.manifest, "", c.history)
			if err != nil {
				t.Fatal(err)
			}
			same(t, priorsOf(file), c.want)
			warned(t, file.Warnings, "")
		})
	}
}

func TestClerksWarningsNameNoCandidate(t *testing.T) {
	file, err := loadHistory(t, threeBatches, "", "id,Ada,Ben Elm,Eve\nCafé,9876,5432,1\n")
	if err != nil {
		t.Fatal(err)
	}
	warned(t, file.Doubts, `not being candidates now: "Ben Elm", "Eve"…"Ben" has no earlier votes…candidates = { Ben = "Ben Elm" }`)
	_, notice, _ := strings.Cut(strings.Join(file.Warnings, "\n"), "h.csv")
	same(t, notice, `: no earlier results for 2 of 3 boxes, which get the overall shares: "007", "New"`)
}

func TestHistoryWarnsOfNamesThatMislead(t *testing.T) {
	for text, want := range map[string]string{
		"id,Ada,Ben\nElsewhere,1,2\n":                             `nothing under "id" matches a box`,
		longHeader + "X,New,Mayor,Ada,D,1\nY,New,Mayor,Ben,R,2\n": `row 3: "New" is in both "X" and "Y"…where = { county = "X" }`,
	} {
		file, err := loadHistory(t, threeBatches, "", text)
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, want)
	}
}

func TestBadHistories(t *testing.T) {
	for text, want := range map[string]string{
		"id,DEM,REP\nNew,1,2\n":                                   `no column is headed as the votes for Ada…candidates = { Ada = COLUMN, Ben = COLUMN }`,
		"id,Ada,Ben\nNew,0.4,0.6\n":                               "row 2…not a whole number",
		"id,Ada,Ben\nNew,0,0\n":                                   "no place has votes",
		longHeader + "X,New,Mayor,Eve,D,1\n":                      `no row is for a candidate…"Eve", "D"`,
		longHeader + "X,New,Mayor,Ada,D,3\nX,New,Judge,Ben,R,2\n": `row 3…both "Mayor" and "Judge"…where = { office = "Mayor" }`,
	} {
		t.Run(want, func(t *testing.T) {
			_, err := loadHistory(t, threeBatches, "", text)
			refused(t, err, want)
		})
	}
}

var twoBatches = &core.Election{
	Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
	Batches:    []core.Batch{{Name: "Café", Count: 10, Weight: 1}, {Name: "Total Fitness", Count: 2, Weight: 3}},
}

func loadResults(t testing.TB, text string) (*Results, error) {
	return LoadResults(write(t, filepath.Join(t.TempDir(), "r.csv"), text), twoBatches)
}

func TestResults(t *testing.T) {
	forms := savedForms("batch,Ben,Ada,blank,spoiled\nTotal Fitness,2,0,0,0\nCafé,3,4,2,1\n")
	maps.Copy(forms, map[string]string{
		"totals": "name,Ada,Ben,Blanks,Invalid,Total\ncafé,4,3,2,1,10\nUnused,0,0,0,0,0\nTotal Fitness,,2,,,2\nTotal,4,5,2,1,12\n",
		"long":   "precinct,candidate,votes\nCafé,Ada,4\nCafé,Ben,3\nCafé,blank,2\nCafé,Spoilt,1\nCafé,Total,10\nTotal Fitness,Ben,2\nTotal Fitness,Write-in,0\n",
	})
	for name, text := range forms {
		t.Run(name, func(t *testing.T) {
			results, err := loadResults(t, text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, results.Batches, []core.Counted{{Votes: []int64{4, 3}, Blank: 2, Spoiled: 1}, {Votes: []int64{0, 2}}})
		})
	}
}

func TestBadResults(t *testing.T) {
	const header = "batch,Ada,Ben\n"
	for text, want := range map[string]string{
		header + "Café,5,5\n":                                 `r.csv: there are no votes for the box "Total Fitness"`,
		header + "Total Fitness,1,1\nCafe,5,5\n":              `r.csv, row 3: "Cafe" is not a box…did you mean "Café"?`,
		header + "Café,5,4\nTotal Fitness,1,1\n":              "row 2…add up to 9, but the box holds 10…blank and spoiled",
		header + "Café,5,5\nTotal Fitness,3,3\n":              "row 3…not their weight",
		header + "Café,5,5\nTotal Fitness,1,1\nTotal,7,5\n":   "row 4…total of 7, but the rows add up to 6",
		header + "Café,5,5\nCafé,5,5\n":                       "row 3…in row 2 already",
		"batch,Ada,Benn\nCafé,5,5\nTotal Fitness,1,1\n":       `row 2…"Benn" is not a candidate`,
		"precinct,candidate,votes\nCafé,Ada,5\nCafé,Benn,5\n": `row 3: "Benn" is not a candidate; did you mean "Ben"?`,
	} {
		t.Run(want, func(t *testing.T) {
			_, err := loadResults(t, text)
			refused(t, err, want)
		})
	}
}
