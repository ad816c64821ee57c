package config

import (
	"strings"
	"testing"
)

func TestLayoutsThatNeedNoKey(t *testing.T) {
	const wards = "batch,ballots\nOak 1,100\nOak 2,107\n"
	for name, c := range map[string]struct{ manifest, text string }{
		"a place in two columns": {wards, "town,precinct,candidate,votes\nOak,1,Ada,90\nOak,1,Ben,10\nOak,2,Ada,20\nOak,2,Ben,80\nElm,1,Ada,0\n"},
		"a row like a header": {twoTowns, "Constituency_Name,Primary_Party_Name,Nomination_Party_Name,Vote_Count\n" +
			"Oakby,Ada,Ada,90\nOakby,Ben,Ben,10\nFernley,Ada,Ada,20\nFernley,Ben,Ben,80\nFernley,No party,Party,0\n"},
		"another office's places": {twoTowns, "Jurisdiction Name,Reporting County Name,Office,Candidate,Votes\nOakby,Oakby,Judge,Dan,5\nFernley,Fernley,Judge,Dan,5\n" +
			"State,Oakby,Mayor,Ada,90\nState,Oakby,Mayor,Ben,10\nState,Fernley,Mayor,Ada,20\nState,Fernley,Mayor,Ben,80\n"},
		"a name over two columns": {twoTowns, "Name,Ada,Ada,Ben,Ben\n,now,before,now,before\nOakby,90,1,10,2\nFernley,20,3,80,4\n"},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := loadHistory(t, c.manifest, "", c.text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, priorsOf(file), townPriors)
		})
	}
}

// Each table is shown with keys to fill in, and none that could be pasted and give wrong priors.
func TestAnUnclearLayoutIsShownAndNotGuessed(t *testing.T) {
	for name, c := range map[string]struct{ text, shown, keys string }{
		"other headings": {"town,Electorate,DEM,REP\nOakby,500,90,10\nFernley,500,20,80\n", "C  DEM…90…20", "batch = \"A\"\ncandidates = { Ada = \"C\", Ben = \"D\" }"},
		"no header":      {"Oakby,90,10\nFernley,20,80\n", "B  90…20…header = 0", "header = 0\nbatch = \"A\"\ncandidates = { Ada = \"B\", Ben = \"C\" }"},
		"names within cells": {"District,Who/Qui,Got/Obtenus,Majority\nOakby,Oak ** Red,90,80\nOakby,Elm Blue,10,\nFernley,Ash Red,20,\nFernley,Fir Blue,80,60\n",
			"B  Who/Qui…Oak ** Red…\"*part*\"", "batch = \"A\"\ncandidate = \"B\"\nvotes = \"C\"\ncandidates = { Ada = \"*Red*\", Ben = \"*Blue*\" }"},
		"a block for each": {"Commune;Nom;Voix;%\nOakby;Ada;90;90,0;Ben;10;10,0\nFernley;Ada;20;20,0;Ben;80;80,0\n", "F …10…80", "batch = \"A\"\ncandidates = { Ada = \"C\", Ben = \"F\" }"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := loadHistory(t, twoTowns, "", c.text)
			refused(t, err, c.shown)
			if strings.Contains(err.Error(), ", or add") {
				t.Errorf("a key is guessed: %v", err)
			}
			file, err := loadHistory(t, twoTowns, c.keys, c.text)
			if err != nil {
				t.Fatal(err)
			}
			same(t, priorsOf(file), townPriors)
		})
	}
}

func TestBlocksInChangingOrderGetNoKey(t *testing.T) {
	const rows = "Oakby,Ada,90,Ben,10\nFernley,Ben,80,Ada,20\n"
	_, err := loadHistory(t, twoTowns, "", "Area,Party,Votes,Party,Votes\n"+rows)
	refused(t, err, "each row has the votes of several candidates")

	file, err := loadHistory(t, twoTowns, "", "Area,Party,Votes\n"+rows)
	if err != nil {
		t.Fatal(err)
	}
	same(t, len(file.Doubts), 1)
	warned(t, file.Doubts, "only one candidate's votes were read in each place, and column D names another")
}

func TestPlacesAcrossAreToBeTransposed(t *testing.T) {
	_, err := loadHistory(t, twoTowns, "", "Party,Total,Oakby,Fernley\nAda,110,90,20\nBen,90,10,80\n")
	refused(t, err, `the places ("Oakby", "Fernley") run across the table…transpose`)
}

func TestBatchJoinsTwoColumns(t *testing.T) {
	file, err := loadHistory(t, "batch,ballots\nOak-1,100\nOak-2,107\n", `batch = ["B", "A"]`, "x,y,Ada,Ben\n1,Oak,90,10\n2,Oak,20,80\n")
	if err != nil {
		t.Fatal(err)
	}
	same(t, priorsOf(file), townPriors)
}
