package config

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/ballotroom/ballotroom/core"
)

func loadManifest(t *testing.T, keys, text string) (*File, error) {
	t.Helper()
	if keys == "" {
		return load(t, heading+`manifest = "m.csv"`, "m.csv", text)
	}
	return load(t, heading+`manifest = { file = "m.csv", `+keys+` }`, "m.csv", text)
}

func TestManifestAsPeopleSaveIt(t *testing.T) {
	want := []core.Batch{
		{Name: "Café", Location: "Hall, left", Count: 2020, Cost: 12.5, Weight: 1, Prior: []float64{0.75, 0.25}},
		{Name: "Mill", Count: 40, Cost: 1.125, Weight: 3},
	}
	const header, cafe, mill = "batch,count,cost,weight,location,Ada,Ben\n", "Café,2020,12.5,1,\"Hall, left\",0.75,0.25\n", "Mill,40,1.125,3,,,\n"
	forms := savedForms(header + cafe + mill)
	maps.Copy(forms, map[string]string{
		"title":           "Ballot manifest\n\"Riverside, 2026\",,\nCounty,Riverside\n,,,\n" + header + cafe + mill,
		"total":           header + cafe + mill + "TOTAL:,\"2,060\",,,,,\n",
		"repeated header": header + cafe + "\ufeff" + header + mill,
		"notes":           header + strings.TrimSpace(cafe) + ",12\" box\nMill,40,1.125,3,,,,\"two\nlines\"\n",
		"padded":          " batch , count ,cost,weight,location,Ada,Ben,,\n Café\u00a0, 2020 , 12.5 , 1 , \"Hall, left\" ,0.75,0.25,,\n" + mill,
		"other wordings":  "prior_ben,Container,ADA %,Votes per ballot,Cost (s),# of Ballot Cards,BatchName\n25%,\"Hall, left\",75%,1,$12.50,\"2,020\",Café\n,,,3.0,1.125,40,Mill\n",
		"tabs":            "batch\tcount\tcost\tweight\tlocation\tAda\tBen\nCafé\t2,020\t12.5\t1\tHall, left\t.75\t2.5E-01\nMill\t40\t1.125\t3\n",
		"decimal commas":  "batch;count;cost;weight;location;Ada;Ben\nCafé;2.020;12,5 €;1;Hall, left;0,75;0,25\nMill;40,00;1,125;3;;;\n",
		"declared pipes":  "sep=|\nbatch|count|cost|weight|location|Ada|Ben\nCafé|2\u202f020|12.5|1|Hall, left|0.75|0.25\nMill|4.0E+01|1.125|3\n",
	})
	for name, text := range forms {
		t.Run(name, func(t *testing.T) {
			file, err := loadManifest(t, "", text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, file.Election.Batches, want)
		})
	}
}

var goodManifests = []struct{ name, keys, text, want, warning string }{
	{"names that repeat", "", "County,Tabulator ID,Batch,# Cards\nX,101,1,5\nX,101,2,6\nX,102,1,7\n", "101-1=5 101-2=6 102-1=7", ""},
	{"names that do not", "", " ,Device ID,Batch,# of Ballots\nX,1,1,5\nX,2,2,6\n", "1=5 2=6", ""},
	{"an empty box", "", "batch,ballots\nA,0\nB,6\n", "B=6", `0 ballots: "A"`},
	{"two equal boxes", "", "batch,ballots\nNorth,50\nSouth,50\n", "North=50 South=50", ""},
	{"one as large as two", "", "batch,ballots\nNorth,10\nSouth,20\nEast,30\n", "North=10 South=20 East=30", "row 4…read as a box"},
	{"a numbered one as large as all", "", "batch,ballots\nB1,1\nB2,2\nB3,3\nB4,6\n", "B1=1 B2=2 B3=3 B4=6", ""},
	{"a name that starts like a total", "", "batch,ballots\nA,5\nTotalville,5\n", "A=5 Totalville=5", ""},
	{"a total in another column", "", "county,batch,ballots\nX,1,5\nX,2,6\nTotal,2,11\n", "1=5 2=6", ""},
	{"a total at the top", "", "batch,ballots\nGrand total,11\nA,5\nB,6\n", "A=5 B=6", ""},
	{"a total with no name", "", "batch,ballots\nA,5\nB,6\n,11\n", "A=5 B=6", `taken for totals…"row 4"`},
	{"subtotals", "", "batch,ballots\nA,5\nB,6\nEarly total,11\nC,7\nLate total,7\nSumme,18\n", "A=5 B=6 C=7", `taken for totals…"Early total", "Late total";`},
	{"a note below", "", "batch,ballots,by\nA,5\n,,checked by two\n# exported\n", "A=5", "skipped…row 3, 4"},
	{"a title with a year", "", "Election,2026\n\nbatch,ballots\nA,5\n", "A=5", "row 1…taken for a title"},
	{"quotes in a name", "", "batch,ballots\n\"Old\" Town,5\n\"The \"\"Mill\"\"\",6\n", `"Old" Town=5 The "Mill"=6`, ""},
	{"a misspelt column", "", "batch,ballots,wieght\nA,5,2\n", "A=5", `"wieght" was not read…weight = "wieght"`},
	{"a list of holders", "", "Shareholder,Shares\nA,5000000000\nB,6\nTotal,5000000006\n", "A=1 B=1", "each row is one ballot"},
	{"points with semicolons", "", "batch;ballots\nA;1.250\n", "A=1250", "row 2…part the thousands"},
	{"a count by its words", "", "Batches,# of Ballots Cards,Location (Bag)\nA,5,1\n", "A=5", ""},
	{"a count in the singular", "", "Batch,Ballot no.,# of Ballot,Locations\nA,77,5,Crate\n", "A=5", ""},
	{"a part of the count", "", "Batch,Ballots,Ballots rejected\nA,5,1\n", "A=5", ""},
	{"two counts that agree", "", "Batch,Ballots,Qty of cards\nA,5,5\n", "A=5", ""},
	{"a count that may be meant", "", "Batch,Ballots,Ballots scanned\nA,5,4\n", "A=5", `"Ballots scanned" has other figures`},
	{"an empty cell under where", `where = { District = "East" }`, "District,Batch,Ballots\nEast,E1,10\n,E2,40\nWest,W1,25\n,W2,1\n,Total,76\n", "E1=10",
		`25 ballots in 1 row…41 ballots that may belong, as "District" is empty in row 3 (40 ballots), 5 (1 ballot);`},
	{"a header of two rows", "", "Batch,Ballots\n,(cards)\nA,5\n", "A=5", "row 2…second row of the header"},
	{"key count", `count = "cards"`, "batch,ballots,cards\nA,5,10\n", "A=10", ""},
	{"key count as a number", "count = 1", "member\nA\nB\n", "A=1 B=1", ""},
	{"keys by letter", `header = 0, batch = "B", count = "A"`, "5,North\n6,South\n", "North=5 South=6", ""},
	{"key header", "header = 2", "Early,20\nbatch,ballots\nA,5\n", "A=5", "header leaves out…20 ballots"},
	{"key decimal", `decimal = "."`, "batch;ballots\nA;2,000\n", "A=2000", ""},
	{"key decimal as a comma", `decimal = ","`, "batch,ballots\nA,2.000\n", "A=2000", ""},
	{"key separator", `separator = "tab", batch = "x", count = "y"`, "x\ty\nA,B\t5\n", "A,B=5", ""},
	{"key encoding", `encoding = "windows-1251"`, encoded(charmap.Windows1251, "batch,ballots\nСеверный,5\n"), "Северный=5", ""},
	{"key tabulator", `tabulator = "room"`, "room,batch,ballots\nX,1,5\nY,1,6\n", "X-1=5 Y-1=6", ""},
	{"key total", `total = "Riverside"`, "batch,ballots\nA,1\nB,2\nC,4\nriverside,7\n", "A=1 B=2 C=4", ""},
	{"key total as none", `total = "none"`, "batch,ballots\nA,5\nTotal Fitness,5\n", "A=5 Total Fitness=5", ""},
	{"key ignore", `ignore = ["Weight", "Ada"]`, "batch,ballots,Weight,Ada\nA,5,1.5,x\n", "A=5", ""},
	{"key where", `where = { Room = "x" }`, "room,batch,ballots\nX,1,5\nY,1,6\n", "1=5", "where leaves out 6 ballots in 1 row"},
}

func TestGoodManifests(t *testing.T) {
	for _, c := range goodManifests {
		t.Run(c.name, func(t *testing.T) {
			file, err := loadManifest(t, c.keys, c.text)
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, b := range file.Election.Batches {
				got = append(got, fmt.Sprint(b.Name, "=", b.Count))
			}
			same(t, strings.Join(got, " "), c.want)
			warned(t, file.Warnings, c.warning)
		})
	}
}

var badManifests = []struct{ keys, text, want string }{
	{"", "\n,,\n", "m.csv: the table is empty"},
	{"", "batch,ballots\n", "row 1: there are no rows"},
	{"", "batch,ballots\nA,0\n", "no box has any ballots"},
	{"", "North,40\nSouth,50\n", "row 1: the header is missing…header = 0"},
	{"", "A,5\nbatch,ballots\nC,6\n", `row 1: "A" looks like data…header = 2`},
	{"", "batch,sheets\nA,5\n", `row 1: no column is headed as the count…manifest = { file = "m.csv", count = "sheets" } in …e.toml`},
	{"", "name,weight,received\nA,5,7\n", "no column is headed as the count"},
	{"", "room,ballots\nA,5\n", "no column is headed as the batch"},
	{"", "batch,ballots,cards\nA,5,10\n", `row 1: both "ballots" (column B) and "cards" (column C) could be the count…count = "B"`},
	{"", "batch,ballots,,batch,ballots\nA,5,,B,6\n", "could be the batch"},
	{"", "batch,ballots\nA,5\n\nB,6\nTotal,12\n", `row 5: "Total" gives a total of 12, but the rows add up to 11`},
	{"", "batch,ballots\nA,5\nB,6\nTotal,11\nBatches,2\n", "row 4…more rows follow"},
	{"", "batch,ballots\nA,1\nB,2\nC,4\nRiverside,7\n", `row 5: "Riverside" is exactly the sum…total = "none"`},
	{"", "batch,ballots\nRiverside,7\nA,1\nB,2\nC,4\n", `row 2: "Riverside" is exactly the sum`},
	{"", "batch,ballots\nA,5\n,5\n", "row 3: the box has no name"},
	{"", "batch,ballots\nCafé,5\nB,1\nCAFE\u0301,5\n", "row 4…is in row 2 already"},
	{"", "scanner,batch,ballots\n1,1,5\n2,1,5\n1,1,5\n", `row 4: the box "1-1" is in row 2 already`},
	{"", "scanner,batch,ballots\n1,1,5\n,1,5\n", "row 3…has no tabulator"},
	{"", "batch,ballots\nA,24\nA,22\n", "row 3…differ (24 and 22 ballots); check the boxes"},
	{"", "batch,# of Ballot,Cards per batch\nA,5,5\n", "could be the count"},
	{"", "batch,ballots,# of Ballots Cards\nA,5,10\n", "could be the count"},
	{"", "batch,Ballot #\nA,5\n", "no column is headed as the count"},
	{"", "North,40\nSouth,50\nTotal,90\n", "row 1: the header is missing"},
	{"", "batch,ballots\nA,\n", `row 2: there is nothing under "ballots"`},
	{"", "batch,ballots\nA,2.5\n", `row 2: "ballots" is "2.5", which is not a whole number`},
	{"", "batch,ballots\nA,\"1,00\"\n", "row 2…not a whole number"},
	{"", "batch,ballots\nA,-5\n", "row 2…negative"},
	{"", "batch,ballots\nA,12 5\n", "row 2…not a number"},
	{"", "batch,ballots\nA,1.1E+06\n", "row 2…may have been rounded"},
	{"", "batch,ballots\nA,99999999999999999999\n", "row 2…too large"},
	{"", "batch,ballots\nA,5\nB,2000000000\n", "row 3: count takes the election past the limit"},
	{"", "batch,ballots\nA,2.000\n", `row 2…could be 2 or 2000…decimal = ","`},
	{"", "batch;ballots\nA;2,020\n", `row 2…could be 2.02 or 2020…decimal = "."`},
	{"", "batch;ballots;cost\nA;2;1.125\n", "row 2…could be 1.125 or 1125"},
	{"", "batch,ballots\nA,2,020\n", "row 2…a comma may have split"},
	{"", "batch,ballots,,\nA,2,020,\n", "row 2…a comma may have split"},
	{"", "batch,ballots,notes\nA,2,020,\n", "row 2…a comma may have split"},
	{"", "batch,ballots,location\nA,2,020,Hall\n", "row 2…a comma may have split"},
	{"", "batch,ballots\nBoxes 1, 2,50\n", "row 2…a comma may have split"},
	{"", "batch,ballots,location\nBoxes 1, 2,50,Hall\n", "row 2…a comma may have split"},
	{"", "batch,ballots,notes\nA,5,\"torn\nB,6,\n", "row 2: a quote…column C"},
	{"", "batch,ballots,notes\nA,5,\"\nB,6,\"\nC,7,\n", "row 2: a quote…would hide the rows below"},
	{"", "batch,ballots\n\"A,5\nB\",6\n", "row 2: a quote…column A"},
	{"", "batch,location,ballots\nA,\",5\nB,\",6\n", "row 2: a quote…column B"},
	{"", "ballots,batch\n5,A\n\nbatch,ballots,location\nB,6,Hall\n", "row 1: a table starts here, and another in row 4"},
	{"", "batch,ballots,weight\nA,5,\n", `row 2: there is nothing under "weight"`},
	{"", "batch,ballots,cost\nA,5,NaN\n", "row 2…not a number"},
	{"", "batch,ballots,Ada\nA,5,0.6\n", `no column does for "Ben"`},
	{"", "batch,ballots\nA\x1b[2J,5\n", "row 2: name holds the control character"},
	{"", encoded(charmap.Windows1251, "batch,ballots\nСеверный,5\n"), "line 2…encoding ="},
	{"", "batch,ballots\nCafé,5\nS\xfcd,6\n", "line 3 that are not UTF-8"},
	{"", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old .xls workbook"},
	{"", "PK\x03\x04 and no more", "cannot be read as an .xlsx"},
	{"", "batch,ballots\nA,5" + strings.Repeat(",", 20_000), "row 2…past the limit"},
	{"", "batch,ballots\n" + strings.Repeat("é", 20_000) + ",5", "row 2: column A is longer than the limit"},
	{`count = "Crads"`, "batch,Cards\nA,5\n", `no column "Crads"; did you mean "Cards"?`},
	{`count = 1`, "batch,ballots\nA,5\n", "and so does the key count"},
	{`count = 1`, "member\nA\nTotal\n", "row 3…cannot be checked"},
	{`sheet = "One"`, "batch,ballots\nA,5\n", "has no sheets"},
	{`where = { room = "Z" }`, "room,batch,ballots\nX,1,5\n", `no row has "Z" under "room"`},
}

func TestBadManifests(t *testing.T) {
	for _, c := range badManifests {
		t.Run(c.want, func(t *testing.T) {
			_, err := loadManifest(t, c.keys, c.text)
			refused(t, err, c.want)
		})
	}
}

func TestColumnsAreReported(t *testing.T) {
	file := mustLoad(t, heading+`manifest = "m.csv"`, "m.csv", "County,Device,Batch,Cards,,\nX,1,A,5,,torn\n")
	same(t, file.Tables[0].Columns, []Column{{"County", ""}, {"Device", ""}, {"Batch", "batch"}, {"Cards", "count"}, {"column F", ""}})
}

func TestGroups(t *testing.T) {
	file := mustLoad(t, heading+`manifest = "m.csv"
[[batch]]
name = "Late [a/b]"
[[group]]
match = "provisional*"
cost = 240
[[group]]
match = ["Shelf ?", "*[a/*", "Attic"]
cost = 9
prior = { Ben = 1 }
[[group]]
match = "2-*"
cost = 7
`, "m.csv", "scanner,batch,ballots,location,cost\n1,Provisional 1,5,Shelf 1,\n2,Provisional 1,5,,3\n1,Day,5,Shelf 10,\n")
	ben := []float64{0, 1}
	same(t, file.Election.Batches, []core.Batch{
		{Name: "1-Provisional 1", Location: "Shelf 1", Count: 5, Cost: 240, Weight: 1, Prior: ben},
		{Name: "2-Provisional 1", Count: 5, Cost: 3, Weight: 1},
		{Name: "1-Day", Location: "Shelf 10", Count: 5, Cost: 1, Weight: 1},
		{Name: "Late [a/b]", Count: 1, Cost: 9, Weight: 1, Prior: ben},
	})
	warned(t, file.Warnings, `line 10, group 2: match is "Attic", which fits no box…line 14, group 3: match fits only`)
}
