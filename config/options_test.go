package config

import (
	"fmt"
	"testing"
)

func TestOptionsThatLackTheirKey(t *testing.T) {
	for name, key := range map[string]string{
		"Abstain": "abstain", "ABSTENTIONS": "abstain", "Abstencion": "abstain", "Enthaltung / Abstention": "abstain", "棄権": "abstain",
		"Write In": "write_in", "(write-ins)": "write_in", "Write-in: ____": "write_in", "Other (please name)": "write_in",
		"Ada Other": "", "Cyd (write-in)": "", "None of the above": "", "Absalom": "", "7": "",
	} {
		election := fmt.Sprintf("rule = 'relative'\ncandidates = ['Ada', 'Ben', %q]\n", name)
		var remedy, want string
		if key != "" {
			remedy = fmt.Sprintf("%s = %q", key, name)
			want = "line 2: candidates has…add " + remedy
		}
		warned(t, mustLoad(t, election+oneBatch).Warnings, want)
		warned(t, mustLoad(t, election+remedy+"\n"+oneBatch).Warnings, "")
	}
	motion := "rule = 'absolute'\ncandidates = ['Yes', 'No', 'Abstain']\nmotion = 'Yes'\n"
	warned(t, mustLoad(t, motion+oneBatch).Warnings, "counts as a vote against the motion")
}

func TestEarlierResultsUnderOtherRules(t *testing.T) {
	const keys = "abstain = 'Abstain'\nwrite_in = 'Write-in'\nhistory = 'h.csv'\n"
	file := mustLoad(t, relative+"seats = 2\n"+keys+oneBatch, "h.csv", "precinct,Ada,Ben,Cyd\nNorth,9,8,3\n")
	same(t, file.Election.Batches[0].Prior, []float64{9.5, 8.5, 3.5, 0.5, 0.5})
	warned(t, append(file.Warnings, file.Doubts...), "")

	file = mustLoad(t, ranked+keys+oneBatch, "h.csv", "precinct,round,Ada,Ben,Cyd\nNorth,1,9,8,3\nNorth,2,10,10,0\n")
	warned(t, file.Warnings, `several rounds…keep the first preferences…round = "1"`)
}
