package config

import (
	"path/filepath"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func ballotsOf(t *testing.T, rule, text string) (*Ballots, error) {
	t.Helper()
	e := mustLoad(t, rule+"\ncandidates = ['Ada', 'Ben', 'Zoë']\nbatch = [{name = 'North', count = 5}, {name = 'South', count = 2}]").Election
	return LoadBallots(write(t, filepath.Join(t.TempDir(), "ballots.csv"), text), e)
}

func TestBallotsInEverySavedForm(t *testing.T) {
	want := []core.Step{{Vote: core.Marked, Marks: core.OrderOf(2, 0).Marks, N: 3}, {Batch: 1, Vote: core.Blank, N: 2}, {Vote: 1, N: 2}}
	for form, text := range savedForms("batch,count,ranking\nNorth,3,Zoë > ada\nsouth,2,\nNorth,2,Ben\nTotal,7,\n") {
		got, err := ballotsOf(t, "rule = 'ranked'", text)
		if err != nil {
			t.Fatalf("%s: %v", form, err)
		}
		same(t, got.Steps, want)
	}
}

func TestBallotsThatAreRefused(t *testing.T) {
	const top = "batch,count,marks\nSouth,2,Ada\n"
	for text, want := range map[string]string{
		top + "North,4,Ada+Ben\n":                             "add up to 4, but the box holds 5",
		top + "Nort,5,Ada+Ben\n":                              `"Nort" is not a box`,
		top + ",5,Ada+Ben\n":                                  "names no box",
		top + "North,5,Ada+Bob\n":                             `"Bob" is no candidate`,
		top + "North,5,Ada+Ben+Zoë\n":                         `write "spoiled" in its place`,
		top + "North,5,Ada>Ben\n":                             "rank",
		"batch,count,marks,\nNorth,5,Ada,Ben\nSouth,2,Ada,\n": "keep it in one cell",
		"batch,count,ranking\nNorth,5,Ada\n":                  "need one headed marks",
		"batch,Ada,Ben\nNorth,4,4\n":                          "totals are not enough",
	} {
		_, err := ballotsOf(t, "rule = 'relative'\nseats = 2", text)
		refused(t, err, want)
	}
}
