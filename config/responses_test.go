package config

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const (
	oneMark  = "rule = \"relative\"\n"
	twoMarks = oneMark + "seats = 2\n"
	ranking  = "rule = \"ranked\"\n"
	stamp    = "2031/05/04 10:02:11 AM GMT"
)

func loadResponses(t *testing.T, rule, keys, text string) (*File, error) {
	t.Helper()
	election := rule + "candidates = [\"Ada\", \"Ben\", \"Cyd, Jr.\"]\n[counted]\nfile = \"r.csv\"\n" + keys + "\n" + oneBatch + "count = 9\n"
	return load(t, election, "r.csv", text)
}

// google returns an export with a time before each row.
func google(heading string, rows ...string) string {
	return "Timestamp," + heading + "\n" + stamp + "," + strings.Join(rows, "\n"+stamp+",") + "\n"
}

func microsoft(heading string, rows ...string) string {
	text := "ID,Start time,Completion time,Email,Name," + heading + "\n"
	for i, row := range rows {
		text += fmt.Sprintf("%d,5/4/31 10:02:11,5/4/31 10:03:40,anonymous,,%s\n", i+1, row)
	}
	return text
}

// countedOf writes the votes, the blank and the spoiled, and then any rankings.
func countedOf(file *File) string {
	e := file.Election
	text := fmt.Sprint(e.Counted.Votes, e.Counted.Blank, e.Counted.Spoiled)
	for _, b := range e.Counted.Ballots {
		text += fmt.Sprintf("; %d %s", b.Weight, strings.ReplaceAll(e.MarkingName(b.Marking), " ", ""))
	}
	return text
}

const rankings = "[2 1 0] 0 0; 2 Ada>Ben; 1 Ben>Cyd,Jr.>Ada"

var goodResponses = map[string]struct{ rule, keys, text, want, warning string }{
	"one mark":         {oneMark, "", google("Chair", "Ada", " ben ", `"Cyd, Jr."`, "", "Ada"), "[2 1 1] 1 0", ""},
	"a comment beside": {oneMark, "", google("Chair,Comments", "Ada,", `Ben,"Well run, thanks"`), "[1 1 0] 0 0", ""},
	"Google's ticks":   {twoMarks, "", google("Board", `"Ada, Cyd, Jr."`, "Ben", "Ada;Ben"), "[2 2 1] 0 0", ""},
	"Microsoft's":      {twoMarks, "", microsoft("Board", `"Ada;Cyd, Jr.;"`, "Ben;"), "[1 1 1] 0 0", ""},
	"too many marks":   {twoMarks, "", microsoft("Board", `"Ada;Ben;Cyd, Jr.;"`, "Ben;"), "[0 1 0] 0 1", "counted as spoiled…row 2"},
	"a grid of ticks":  {twoMarks, "", google(`Board [Ada],Board [Ben],"Board [Cyd, Jr.]"`, "Yes,No,Yes", ",Yes,"), "[1 1 1] 0 0", ""},
	"a ranked list":    {ranking, "", microsoft("Rank", "Ada;Ben;", `"Ben;Cyd, Jr.;Ada;"`, "Ada;Ben;"), rankings, ""},
	"a grid by name":   {ranking, "", google(`Rank [Ada],Rank [Ben],"Rank [Cyd, Jr.]"`, "1st,2nd,", "3rd,1st,2nd", "First choice,2,"), rankings, ""},
	"a grid by rank":   {ranking, "", google("Rank [2nd],Rank [1st],Rank [3rd]", "Ben,Ada,", `"Cyd, Jr.",Ben,Ada`, "Ben,Ada,"), rankings, ""},
	"a rank at a time": {ranking, "", google("First choice,Second choice,Third choice", "Ada,Ben,", `Ben,"Cyd, Jr.",Ada`, "Ada,Ben,"), rankings, ""},
	"the key question": {oneMark, `question = "Treasurer"`, google("Chair,Treasurer", "Ada,Ben"), "[0 1 0] 0 0", ""},
	"other names":      {oneMark, `candidates = { Ada = "Ada Oak (sitting)" }`, google("Chair", "Ada Oak (sitting)", "Ben"), "[1 1 0] 0 0", ""},
	"totals beside":    {oneMark, "Ben = 4\nblank = 1", google("Chair", "Ada", "Ben"), "[1 5 0] 1 0", ""},
	"weights":          {oneMark, `weight = "Shares"`, google("Shares,Chair", "30,Ada", "55,Ben", "5,Ada"), "[35 55 0] 0 0", ""},
	"unread weights":   {oneMark, "", google("Shares,Chair", "30,Ada", "55,Ben"), "[1 1 0] 0 0", `"Shares" was not read…weight = "Shares"`},
	"a note":           {oneMark, "", google("Chair", "Ada", "Ben") + "Closed at noon,\n", "[1 1 0] 0 0", "not being responses: row 4"},
	"a total":          {twoMarks, "", google(`Ada,Ben,"Cyd, Jr."`, "1,0,0", "0,1,0") + "Total,1,1,0\n", "[1 1 0] 0 0", "not being responses: row 4"},
	"another question": {oneMark, "", google("Proposed by,Chair", "Ada,A. Oak", "Ada,B. Elm"), "[2 0 0] 0 0", `read from "Proposed by", and not from "Chair"`},
	"a list in JSON":   {twoMarks, "", microsoft("Board", `"[""Ada"",""Cyd, Jr.""]"`), "[1 0 1] 0 0", ""},
	"a repeated flat":  {oneMark, "", google("Flat,Chair", "4,Ada", "4,Ben"), "[1 1 0] 0 0", "rows 2 and 3"},
	"units owned":      {oneMark, "", google("Units,Chair", "4,Ada", "1,Ben"), "[1 1 0] 0 0", `"Units" was not read`},
	"a repeat":         {oneMark, "", google("Username,Chair", "a@example.org,Ada", "b@example.org,Ben", "A@Example.org,Ben"), "[1 2 0] 0 0", "respondent is repeated…rows 2 and 4"},
	"on paper too":     {oneMark, "", google("Your name,Chair", "South,Ada", "North,Ben"), "[1 1 0] 0 0", "would count twice: row 3"},
	"where":            {oneMark, `where = { Paid = "yes" }`, google("Paid,Chair", "yes,Ada", "no,Ben"), "[1 0 0] 0 0", "leaves out 1 response: row 3"},
}

func TestResponses(t *testing.T) {
	for name, c := range goodResponses {
		t.Run(name, func(t *testing.T) {
			file, err := loadResponses(t, c.rule, c.keys, c.text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, countedOf(file), c.want)
			warned(t, file.Warnings, c.warning)
			var rows []int
			for _, group := range file.Tables[0].Rows {
				rows = append(rows, group.Rows...)
			}
			same(t, len(slices.Compact(slices.Sorted(slices.Values(rows)))), strings.Count(c.text, "\n"))
		})
	}
}

func TestResponsesAsPeopleSaveThem(t *testing.T) {
	for name, text := range savedForms(google("Trésorier", "Ada", "Ben", "", "Ada")) {
		file, err := loadResponses(t, oneMark, "", text)
		if err != nil {
			t.Fatal(name, err)
		}
		same(t, countedOf(file), "[2 1 0] 1 0")
	}
}

func TestTheOrderOfResponsesIsNotKept(t *testing.T) {
	answers := []string{"Ben;Ada", "Ada", "Ada;Ben", "Ben"}
	results := make(map[string]bool)
	for range 2 {
		file, err := loadResponses(t, ranking, "", microsoft("Rank", answers...))
		if err != nil {
			t.Fatal(err)
		}
		results[countedOf(file)] = true
		slices.Reverse(answers)
	}
	same(t, len(results), 1)
}

var badResponses = []struct{ rule, keys, text, want string }{
	{oneMark, "", google("Chair", "Ada", "Dan"), `r.csv, row 3: "Dan" is not among the candidates`},
	{oneMark, "", google("Chair", "Ada", "1"), `row 3: "1" is not among the candidates`},
	{oneMark, "", google("Chair,Comments", "Ada,\"Two\nlines\"", "Eve,"), `row 3: "Eve"`},
	{twoMarks, "", google("Board", "Ada;Dan;Ben"), `row 2: "Dan" is not among the candidates`},
	{oneMark, "", google("Chair", "Ben", "Ada Oak"), `row 3…candidates = { Ada = "Ada Oak" }`},
	{oneMark, "", google("Chair,Treasurer", "Ada,Ben"), `both "Chair" and "Treasurer" could be the vote…question = COLUMN`},
	{oneMark, `question = "Chiar"`, google("Chair", "Ada"), `did you mean "Chair"?`},
	{twoMarks, "", google("Board", "Ada,Ben"), "row 2…goes on in column C"},
	{oneMark, "", stamp + ",Ada\n" + stamp + ",Ben\n", "row 1"},
	{ranking, "", google(`Rank [Ada],Rank [Ben],"Rank [Cyd, Jr.]"`, "1,4,2"), `row 2: "4" under "Rank [Ben]" is no rank from 1 to 3`},
	{ranking, "", google("Rank [Ada],Rank [Ben]", "1,2"), `"Cyd, Jr." has none`},
	{oneMark, `weight = "Shares"`, google("Shares,Chair", "30,Ada", ",Ben"), "row 3"},
	{ranking, "Ada = 4", microsoft("Rank", "Ada;Ben;"), "totals, which are not enough"},
}

func TestBadResponses(t *testing.T) {
	for _, c := range badResponses {
		t.Run(c.want, func(t *testing.T) {
			_, err := loadResponses(t, c.rule, c.keys, c.text)
			refused(t, err, c.want)
		})
	}
}

func TestResponsesBesideWeightedPapersNeedWeights(t *testing.T) {
	const papers = oneBatch + "weight = \"40%\"\n"
	text := google("Share,Chair", "12.5%,Ada", "47.5%,Ben")
	_, err := load(t, heading+"counted = \"r.csv\"\n"+papers, "r.csv", text)
	refused(t, err, `the paper ballots have weights…weight = "Share"`)

	file := mustLoad(t, heading+"counted = { file = \"r.csv\", weight = \"Share\" }\n"+papers, "r.csv", text)
	same(t, countedOf(file), "[125 475] 0 0")
	same(t, weightsOf(file), "40%")
}
