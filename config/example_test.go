package config_test

import (
	"fmt"
	"log"

	"github.com/ballotroom/ballotroom/config"
)

// A fictional election, with its batches from a manifest and its priors from earlier results.
func Example() {
	file, err := config.Load("testdata/riverside/mayor.toml")
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range file.Election.Batches {
		fmt.Printf("%s: %d ballots at %v each, prior %v\n", b.Name, b.Count, b.Cost, b.Prior)
	}
	// Output:
	// North: 1200 ballots at 1 each, prior [700.5 450.5]
	// South: 800 ballots at 1 each, prior [300.5 520.5]
	// Provisional: 35 ballots at 20 each, prior [11.5 17.5]
}

// Every filled row of a manifest is accounted for.
func ExampleTable() {
	file, err := config.Load("testdata/riverside/mayor.toml")
	if err != nil {
		log.Fatal(err)
	}
	for _, group := range file.Tables[0].Rows {
		fmt.Printf("%s: rows %v, %d ballots\n", group.Kind, group.Rows, group.Ballots)
	}
	// Output:
	// batch: rows [2 3 4], 2035 ballots
	// header: rows [1], 0 ballots
	// total: rows [5], 0 ballots
}

func ExampleParse() {
	_, err := config.Parse("mayor.toml", []byte(`rule = "relative"
candidates = ["Ada", "Ben"]

[[batch]]
name = "North"
cuont = 40
`))
	fmt.Println(err)
	// Output: mayor.toml, line 6, batch "North": "cuont" is not a key here; did you mean "count"?
}
