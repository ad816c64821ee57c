package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/table"
)

// The fields of tables. Each is also the key that names its column.
const (
	batchField     = "batch"
	tabulatorField = "tabulator"
	precinctField  = "precinct"
	countField     = "count"
	costField      = "cost"
	fetchCostField = "fetch_cost"
	weightField    = "weight"
	locationField  = "location"
	candidateField = "candidate"
	partyField     = "party"
	officeField    = "office"
	votesField     = "votes"
)

const precinctWordings = "precinct|precinct name|polling district|polling station|polling place"

var tabulatorWordings = []string{"tabulator|tabulator id|tabulator name|tabulator number", "scanner|scanner id|device|device id|machine|machine id"}

// manifestColumns holds the headings that offices use. Every sure wording of the count
// has the same rank, so that a table with two of them is refused. Cost, weight and
// precinct are never matched by their words alone: a near miss gets a warning.
var manifestColumns = map[string]table.Field{
	batchField: {Fits: fitsLabel("batch batches", "ballot scan scanner tabulator"), Wordings: []string{
		"batch|batch name", "batch id|batch number|batch no|batch label|batch code", "name", "id",
		"box|box name|box id|box number|box no|ballot box", "tray|bag|bundle",
		precinctWordings, "precinct id|precinct number|precinct code",
		"voter|member|shareholder|delegate", "ward|constituency|seat", "district", "town|municipality", "container",
	}},
	tabulatorField: {Fits: fitsLabel("tabulator scanner device machine", "serial"), Wordings: tabulatorWordings},
	precinctField:  {Wordings: []string{precinctWordings, "precinct id|precinct number|precinct code"}},
	countField: {IsNumber: true, Fits: fitsCount, Wordings: []string{
		"count|batch size|" + quantities("ballots", "ballot cards", "cards", "ballot papers", "papers", "ballots cast"),
		"size|quantity|qty|total|" + quantities("envelopes"),
	}},
	costField: {IsNumber: true, HasUnit: true, Wordings: []string{
		"cost|cost per ballot|ballot cost|unit cost|cost each|cost s|cost seconds|cost min|cost minutes|seconds per ballot|minutes per ballot|time per ballot",
	}},
	fetchCostField: {IsNumber: true, HasUnit: true, Wordings: []string{
		"fetch cost|fetch|cost per fetch|cost to fetch|fetching cost|fetch time|fetch seconds|fetch minutes",
	}},
	weightField:   {IsNumber: true, Wordings: []string{"weight|vote weight|voting weight|ballot weight|weight per ballot|votes per ballot|votes each|voting power|shares"}},
	locationField: {Fits: fitsLocation, Wordings: []string{"location|storage location|batch location", "container|container name|container id", "shelf|storage", "box|box number|box id"}},
}

// resultColumns holds the headings of tables of results. Its batch column is only the
// usual one, since the column that matches the batches is taken.
var resultColumns = map[string]table.Field{
	// Results are by precinct more often than by anything called a name or an id.
	batchField: {TakesFirst: true, Fits: fitsPlace, Wordings: slices.Concat(
		manifestColumns[batchField].Wordings[:2], []string{precinctWordings}, manifestColumns[batchField].Wordings[2:], []string{"county|state|country"},
	)},
	tabulatorField: {Wordings: tabulatorWordings},
	candidateField: {Fits: fitsLabel("candidate choice", "full ballot"), Wordings: []string{"candidate|candidate name", "choice|option"}},
	partyField:     {TakesFirst: true, Fits: fitsLabel("party", "political abbreviation"), Wordings: []string{"party|party name", "party simplified", "party detailed"}},
	officeField:    {Fits: fitsLabel("office contest race", ""), Wordings: []string{"office", "contest|contest name|race"}},
	votesField: {IsNumber: true, TakesFirst: true, Fits: fitsLabel("vote", "count candidate cast received"),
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

// A candidateColumns says how a table heads the column of each candidate.
type candidateColumns struct {
	noun       string   // what the column holds
	forms      []string // of its heading, the likeliest first, with % for the name
	takesFirst bool     // of two columns with one heading
}

var (
	priorColumns = candidateColumns{noun: "prior", forms: []string{"prior %|% prior|prior for %|p %", "%", "% share|share %|% percent"}}
	voteColumns  = candidateColumns{noun: "votes", forms: []string{"%", "% votes|votes %|votes for %"}}
)

func (c candidateColumns) name(candidate string) string { return c.noun + " for " + candidate }

func (c candidateColumns) field(candidate string, s source) table.Field {
	f := table.Field{Name: c.name(candidate), Headings: s.candidates[candidate], Exact: candidate, IsNumber: true, TakesFirst: c.takesFirst}
	f.Setting = func(headings ...string) string { return s.calling(map[string][]string{candidate: headings}) }
	for _, form := range c.forms {
		f.Wordings = append(f.Wordings, strings.ReplaceAll(form, "%", strings.ReplaceAll(candidate, "|", " ")))
	}
	return f
}
