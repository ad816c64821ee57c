package config

import (
	"strings"
	"testing"
)

const (
	twoTowns = "batch,ballots\nOakby,100\nFernley,107\n"
	// fernley is the rows of one town in a long table, with % for its middle columns.
	fernley = "Fernley,%Ada,20\nFernley,%Ben,80\n"
)

var townPriors = [][]float64{{90.5, 10.5}, {20.5, 80.5}}

// withFernley adds that town's rows, with the given cells after its name.
func withFernley(text, cells string) string { return text + strings.ReplaceAll(fernley, "%", cells) }

func TestResultsAsPublished(t *testing.T) {
	for name, c := range map[string]struct{ keys, text, warning string }{
		"an empty district":  {text: withFernley("town,county,district,candidate,votes\nOakby,E,,Ada,90\nOakby,E,,Ben,10\n", "E,,")},
		"a filled district":  {text: withFernley("county,district,candidate,votes\nOakby,4,Ada,90\nOakby,4,Ben,10\n", "4,")},
		"state and county":   {text: withFernley("county_name,state,country,candidate,candidatevotes\nOakby,E,F,Ada,90\nOakby,E,F,Ben,10\n", "E,F,")},
		"unknown headings":   {text: "Nr,Ort,Wer,Votes\n1,Oakby,Ada,90\n1,Oakby,Ben,10\n2,Fernley,Ada,20\n2,Fernley,Ben,80\n"},
		"names twice a row":  {text: "Area_Name,Nominee,Primary_Party_Name,Vote_Count\nOakby,Ada,Ada,90\nOakby,Ben,Ben,10\nFernley,Ada,Ada,20\nFernley,Ben,Ben,80\n"},
		"a blank subtotal":   {text: withFernley("town,precinct,candidate,votes\nOakby,1,Ada,50\nOakby,2,Ada,40\nOakby,,Ada,90\nOakby,1,Ben,10\nOakby,,Ben,10\n", "1,")},
		"a named subtotal":   {text: withFernley("town,precinct,candidate,votes\nOakby,1,Ada,50\nOakby,Total,Ada,90\nOakby,1,Ben,10\nOakby,Oakby total,Ben,10\n", "1,")},
		"ways of voting":     {text: withFernley("town,precinct,mode,candidate,votes\nOakby,1,TOTAL,Ada,50\nOakby,2,MAIL,Ada,30\nOakby,2,DAY,Ada,10\nOakby,2,TOTAL VOTES,Ada,40\nOakby,1,TOTAL,Ben,10\n", "1,TOTAL,")},
		"a county as a town": {text: withFernley("precinct,county,candidate,votes\nOakby,Oakby,Ada,90\nOakby,Oakby,Ben,10\nOakby,Oakby,Ada,110\nOakby,Oakby,Ben,90\n", "Oakby,"), warning: "taken for totals…row 4, 5"},
		"an unmarked total":  {text: "town,precinct,Ada,Ben\nOakby,1,50,4\nOakby,2,40,6\nOakby,Oakby,90,10\nFernley,1,20,80\n", warning: "taken for totals…row 4"},
		"wide by precinct":   {text: "town,precinct,Ada,Ben\nOakby,1,50,4\nOakby,2,40,6\nOakby,Total,90,10\nFernley,1,20,80\n"},
		"text for votes":     {text: "id,Ada,Ben\nOakby,90,10\nMill,With Oakby,3\nFernley,20,80\n", warning: `skipped…row 3 ("With Oakby")`},
		"a stray office":     {text: withFernley("town,office,candidate,votes\nOakby,Judge,Ada,1\nOakby,Mayor,Ada,90\nOakby,Mayor,Ben,10\n", "Mayor,"), warning: `only the votes for "Mayor"`},
		"rows under names":   {text: "Place;Ada;;Ben;\n;Direct;;Direct;\n;Now;Before;Now;Before\nOakby;90;70;10;30\nFernley;20;25;80;75\n", warning: "several rows…(B, D)"},
		"names above":        {text: ",,Ada,,Ben,\nPrecinct,Registered,Mail,Total Votes,Mail,Total Votes,Total\nOakby,500,1,90,2,10,100\nFernley,500,3,20,4,80,100\n"},
		"a list of labels":   {keys: `candidates = { Ada = ["Red", "Pink"] }`, text: "town,party,votes\nOakby,Red,90\nOakby,Ben,10\nFernley,Pink,20\nFernley,Ben,80\n"},
		"a list of headings": {keys: `candidates = { Ada = ["Red", "Pink"] }`, text: "town,First party,Red,Pink,Ben\nOakby,Red,89,1,10\nFernley,Ben,,20,80\n"},
		"a list of votes":    {keys: `votes = ["day", "post"]`, text: "town,candidate,day,post\nOakby,Ada,80,10\nOakby,Ben,10,\nFernley,Ada,20,0\nFernley,Ben,1,79\n"},
		"an empty cell": {keys: `where = { county = "E" }`, text: withFernley("town,county,candidate,votes\nOakby,E,Ada,90\nOakby,E,Ben,10\nMill,,Ben,7\n", "E,"),
			warning: `7 votes that may belong, as "county" is empty in row 4`},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := loadHistory(t, twoTowns, c.keys, c.text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, priorsOf(file), townPriors)
			warned(t, file.Warnings, c.warning)
		})
	}
}

func TestDoubtfulSumsAreNoticed(t *testing.T) {
	for text, want := range map[string]string{
		"id,Ada,Ben\nOakby,1,2\noakby,3,4\n":                             `"Oakby" has several rows…rows 2 and 3`,
		"town,precinct,candidate,votes\nOakby,1,Ada,50\nOakby,,Ada,51\n": "row 3: the row looks like a subtotal",
	} {
		file, err := loadHistory(t, twoTowns, "", text)
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, want)
	}
}

func TestFiguresAreNotTakenForPlaces(t *testing.T) {
	file, err := loadHistory(t, "batch,ballots\n1,5\n2,5\n3,5\n", "", "precinct,Late votes,Ada,Ben\nX,1,9,1\nY,2,1,9\n")
	if err != nil {
		t.Fatal(err)
	}
	warned(t, file.Warnings, `nothing under "precinct" matches`)
}

func TestUnmatchedAreListedLargestFirst(t *testing.T) {
	file, err := loadHistory(t, twoTowns+"Hall,5\nMill,900\n", "", withFernley("town,candidate,votes\nLow,Ada,1\nHigh,Ada,50\nLow,Dan,1\nLow,Eve,2\n", ""))
	if err != nil {
		t.Fatal(err)
	}
	warned(t, file.Warnings, `"Mill", "Oakby", "Hall"…"High", "Low"`)
	warned(t, file.Doubts, `"Eve", "Dan"`)
}
