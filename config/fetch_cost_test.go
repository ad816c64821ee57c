package config

import (
	"slices"
	"strings"
	"testing"
)

func TestFetchCostComesFromTheNearestPlace(t *testing.T) {
	const election = heading + `fetch_cost = 1
manifest = "m.csv"
batch = [{ name = "Own", fetch_cost = 4 }, { name = "Safe free", fetch_cost = 0 }, { name = "Plain" }]
group = [{ match = "Safe*", fetch_cost = 2 }]
`
	for _, column := range []string{"fetch_cost", "Fetch cost (s)", "Cost per fetch"} {
		file := mustLoad(t, election, "m.csv", "batch,count,"+column+"\nSafe 1,10,3\nSafe 2,11,\nShelf,12,\n")
		var got []float64
		for _, b := range file.Election.Batches {
			got = append(got, b.FetchCost)
		}
		if want := []float64{3, 2, 1, 4, 0, 1}; !slices.Equal(got, want) || file.Warnings != nil || file.Election.Batches[0].Cost != 1 {
			t.Errorf("%s: fetch costs %v, want %v; warnings %q", column, got, want, file.Warnings)
		}
	}
}

func TestABadFetchCostIsRefusedWhereItStands(t *testing.T) {
	for election, want := range map[string]string{
		"fetch_cost = -1\n" + oneBatch:                           "line 3",
		"fetch_cost = \"far\"\n" + oneBatch:                      "line 3",
		oneBatch + "fetch_cost = -1\n":                           "line 5",
		oneBatch + "[[group]]\nmatch = \"*\"\nfetch_cost = -1\n": "line 7",
		"manifest = \"m.csv\"\n":                                 "m.csv",
	} {
		_, err := load(t, heading+election, "m.csv", "batch,count,fetch_cost\nA,10,1e13\n")
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "fetch_cost") {
			t.Errorf("%q: %v, want an error about fetch_cost at %s", election, err, want)
		}
	}
}

func TestAFetchCostThatMayBeMisplacedGetsAWarning(t *testing.T) {
	for want, file := range map[string]*File{
		"move it to the top":   mustLoad(t, heading+oneBatch+"[[batch]]\nname = \"South\"\nfetch_cost = 60\n"),
		`head it "fetch_cost"`: mustLoad(t, heading+"manifest = \"m.csv\"\n", "m.csv", "batch,count,Cost of a fetch trip\nA,10,5\n"),
	} {
		if len(file.Warnings) != 1 || !strings.Contains(file.Warnings[0], want) {
			t.Errorf("warnings %q, want one with %q", file.Warnings, want)
		}
	}
}
