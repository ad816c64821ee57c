// Package lexicon knows what the headings, names and figures in an election office's tables usually
// mean, where no key says.
package lexicon

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/tabular"
)

// The fields of tables. Each is also the key that names its column.
const (
	BatchField     = "batch"
	TabulatorField = "tabulator"
	PrecinctField  = "precinct"
	CountField     = "count"
	CostField      = "cost"
	FetchCostField = "fetch_cost"
	WeightField    = "weight"
	LocationField  = "location"
	ContestsField  = "contests"
	CandidateField = "candidate"
	PartyField     = "party"
	OfficeField    = "office"
	VotesField     = "votes"
)

const precinctWordings = "precinct|precinct name|polling district|polling station|polling place"

var tabulatorWordings = []string{"tabulator|tabulator id|tabulator name|tabulator number", "scanner|scanner id|device|device id|machine|machine id"}

// ManifestColumns holds the headings that offices use. Every sure wording of the count
// has the same rank, so that a table with two of them is refused. Cost, weight and
// precinct are never matched by their words alone: a near miss gets a warning.
var ManifestColumns = map[string]tabular.Field{
	BatchField: {Fits: FitsLabel("batch batches", "ballot scan scanner tabulator"), Wordings: []string{
		"batch|batch name", "batch id|batch number|batch no|batch label|batch code", "name", "id",
		"box|box name|box id|box number|box no|ballot box", "tray|bag|bundle",
		precinctWordings, "precinct id|precinct number|precinct code",
		"voter|member|shareholder|delegate", "ward|constituency|seat", "district", "town|municipality", "container",
	}},
	TabulatorField: {Fits: FitsLabel("tabulator scanner device machine", "serial"), Wordings: tabulatorWordings},
	PrecinctField:  {Wordings: []string{precinctWordings, "precinct id|precinct number|precinct code"}},
	CountField: {IsNumber: true, Fits: FitsCount, Wordings: []string{
		"count|batch size|" + quantities("ballots", "ballot cards", "cards", "ballot papers", "papers", "ballots cast"),
		"size|quantity|qty|total|" + quantities("envelopes"),
	}},
	CostField: {IsNumber: true, HasUnit: true, Wordings: []string{
		"cost|cost per ballot|ballot cost|unit cost|cost each|cost s|cost seconds|cost min|cost minutes|seconds per ballot|minutes per ballot|time per ballot",
	}},
	FetchCostField: {IsNumber: true, HasUnit: true, Wordings: []string{
		"fetch cost|fetch|cost per fetch|cost to fetch|fetching cost|fetch time|fetch seconds|fetch minutes",
	}},
	WeightField:   {IsNumber: true, Wordings: []string{"weight|vote weight|voting weight|ballot weight|weight per ballot|votes per ballot|votes each|voting power|shares"}},
	ContestsField: {Wordings: []string{"contests|contest|races|questions"}},
	LocationField: {Fits: fitsLocation, Wordings: []string{"location|storage location|batch location", "container|container name|container id", "shelf|storage", "box|box number|box id"}},
}

// ResultColumns holds the headings of tables of results. Its batch column is only the
// usual one, since the column that matches the batches is taken.
var ResultColumns = map[string]tabular.Field{
	// Results are by precinct more often than by anything called a name or an id.
	BatchField: {TakesFirst: true, Fits: fitsPlace, Wordings: slices.Concat(
		ManifestColumns[BatchField].Wordings[:2], []string{precinctWordings}, ManifestColumns[BatchField].Wordings[2:], []string{"county|state|country"},
	)},
	TabulatorField: {Wordings: tabulatorWordings},
	CandidateField: {Fits: FitsLabel("candidate choice", "full ballot"), Wordings: []string{"candidate|candidate name", "choice|option"}},
	PartyField:     {TakesFirst: true, Fits: FitsLabel("party", "political abbreviation"), Wordings: []string{"party|party name", "party simplified", "party detailed"}},
	OfficeField:    {Fits: FitsLabel("office contest race", ""), Wordings: []string{"office", "contest|contest name|race"}},
	VotesField: {IsNumber: true, TakesFirst: true, Fits: FitsLabel("vote", "count candidate cast received"),
		Wordings: []string{"votes|candidate votes|vote count|number of votes", "total votes|vote total", "count|ballots|total"}},
}

// quantities returns the usual headings for a number of each of the things.
func quantities(things ...string) string {
	var wordings []string
	for _, thing := range things {
		for _, form := range []string{"%", "number of %", "number %", "no of %", "no %", "num %", "num of %", "n %", "total %", "total number of %", "count of %", "% count", "% number", "% in batch", "number of % in batch"} {
			wordings = append(wordings, strings.Replace(form, "%", thing, 1))
		}
		one := strings.TrimSuffix(thing, "s")
		wordings = append(wordings, one+" count", one+" quantity", one+" total")
	}
	return strings.Join(wordings, "|")
}
