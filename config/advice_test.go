package config

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

var offered = regexp.MustCompile(`, or (?:write \w+ = \{ file = "t.csv", (.*?) \} in |add (?:the lines )?(.*?) to the keys of )`)

// paste loads a table under the given key, then loads it again with the first settings
// that a message offers, as a person would paste them. It does so in each way of
// writing the keys, and returns the files.
func paste(t *testing.T, key, keys, text string) (files []*File) {
	t.Helper()
	top := heading
	if key == "history" {
		top += "manifest = \"m.csv\"\n"
	}
	inline := func(keys ...string) string {
		return key + " = { " + strings.Join(append([]string{`file = "t.csv"`}, keys...), ", ") + " }"
	}
	section := func(keys ...string) string { return "[" + key + "]\nfile = \"t.csv\"\n" + strings.Join(keys, "\n") }
	bare := func(keys ...string) string {
		if len(keys) == 0 {
			return key + ` = "t.csv"`
		}
		return inline(keys...)
	}
	for _, form := range []func(...string) string{inline, section, bare} {
		try := func(keys []string) (*File, string) {
			file, err := load(t, top+form(keys...), "m.csv", twoTowns, "t.csv", text)
			if err != nil {
				return nil, err.Error()
			}
			return file, strings.Join(slices.Concat(file.Warnings, file.Doubts), "\n")
		}
		given := nonEmpty(keys)
		_, message := try(given)
		match := offered.FindStringSubmatch(message)
		if match == nil {
			t.Fatalf("no key is offered: %s", message)
		}
		if strings.Contains(message, "in place of its key") {
			given = nil
		}
		file, after := try(append(given, strings.Split(match[1]+match[2], " and ")...))
		if file == nil || offered.MatchString(after) {
			t.Fatalf("after: %s\ngot: %s", message, after)
		}
		files = append(files, file)
	}
	return files
}

func TestOfferedManifestKeysWork(t *testing.T) {
	const header = "batch,ballots\n"
	for name, c := range map[string]struct {
		keys, text string
		first      int64 // the ballots of the first batch
	}{
		"count":           {"", "batch,\"Sheets \"\"in\"\"\"\nA,5\n", 5},
		"two header rows": {"", "Batch,Number of\n,Ballots\nA,5\nB,6\n", 5},
		"unnamed count":   {"", "batch,\nA,5\n", 5},
		"two counts":      {"", "batch,ballots,cards\nA,5,10\n", 5},
		"likelier count":  {"", "batch,ballots,cards scanned\nA,5,4\n", 4},
		"count of one":    {"", "member,shares\nA,5\n", 1},
		"batch":           {"", "county,room,ballots\nX,A,5\nX,B,6\n", 5},
		"no header":       {"", "X,North,5\nX,South,6\n", 5},
		"header":          {"", "A,9\n" + header + "C,5\n", 5},
		"tabulator":       {"", "county,room,batch,ballots\nX,A,1,5\nX,B,1,6\n", 5},
		"total":           {"", header + "A,5\nTotal Fitness,6\n", 5},
		"decimal":         {"", header + "A,2.000\n", 2000},
		"cost":            {"", "batch,ballots,cots\nA,5,2\n", 5},
		"encoding":        {"", encoded(charmap.Windows1251, header+"Северный,5\n"), 5},
		"other encoding":  {"", encoded(charmap.Windows1252, header+"Café,5\n"), 5},
		"ignore":          {"count = 1", header + "A,5\n", 1},
		"more to ignore":  {`ignore = "weight"`, "batch,ballots,weight,Ada\nA,5,x,1\n", 5},
		"sheet":           {"", workbook(t, secondSheet("Batch", "Ballots")), 2020},
	} {
		t.Run(name, func(t *testing.T) {
			for _, file := range paste(t, "manifest", c.keys, c.text) {
				same(t, file.Election.Batches[0].Count, c.first)
			}
		})
	}
}

func TestOfferedHistoryKeysWork(t *testing.T) {
	const oakby = "Oakby,%Ada,90\nOakby,%Ben,10\n"
	both := func(cells string) string { return strings.ReplaceAll(oakby+fernley, "%", cells) }
	for name, c := range map[string]struct{ keys, text string }{
		"years":           {"", "state,year,candidate,votes\n" + both("2026,") + both("2030,")},
		"unnamed years":   {"", "state,Jahr,candidate,votes\n" + both("2026,") + both("2030,")},
		"counties":        {"", "precinct,County name,candidate,votes\nOakby,F,Ada,7\n" + both("E,")},
		"a second where":  {`where = { year = 2030 }`, "town,year,office,candidate,votes\nOakby,2030,Judge,Ada,70\n" + both("2026,Mayor,") + both("2030,Mayor,")},
		"unknown parts":   {"", "town,Wahl,candidate,votes\n" + both("Rat,") + both("Kreis,")},
		"votes":           {"", "town,candidate,day_votes,postal_votes\nOakby,Ada,80,10\nOakby,Ben,10,0\nFernley,Ada,20,0\nFernley,Ben,1,79\n"},
		"two votes":       {"", "town,candidate,votes,votes\nOakby,Ada,90,1\nOakby,Ben,10,1\nFernley,Ada,20,1\nFernley,Ben,80,1\n"},
		"turnout":         {"", "town,candidate,got,totalvotes\nOakby,Ada,90,100\nOakby,Ben,10,100\nFernley,Ada,20,100\nFernley,Ben,80,100\n"},
		"batch":           {`batch = "code"`, "town,code,candidate,votes\n" + both("X,")},
		"full names":      {"", "town,candidate,votes\nOakby,\"Hill, Ben\",10\nOakby,Ada Byron,90\nFernley,Ada Byron,20\nFernley,\"Hill, Ben\",80\n"},
		"long, no header": {"", both("")},
	} {
		t.Run(name, func(t *testing.T) {
			for _, file := range paste(t, "history", c.keys, c.text) {
				same(t, priorsOf(file), townPriors)
			}
		})
	}
}
