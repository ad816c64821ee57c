package form

import (
	"slices"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// ballotSteps ask for the boxes, or for a manifest and earlier results.
func ballotSteps(given setup.Draft) []step {
	manifest := tableFile{"manifest", func(a *answers) *setup.Source { return &a.Manifest }}.steps(step{
		heading: "BALLOTS", question: "Where are the ballots listed?",
		note: "A manifest is a spreadsheet with a row for each box: its name and its number of ballots.",
	}, option{"", "I will type the boxes in", ""}, given.Manifest)

	boxes := step{
		heading: "BALLOTS", question: "Name each box, and give its number of ballots.",
		note: "The verdict relies on these numbers, so count the papers unopened first, or type the most that there can be, as in: up to 140",
		when: func(a answers) bool { return a.Manifest.Path == "" },
		ask: func(answers) widget {
			if given.Ballots == 0 {
				return newBoxList(nil)
			}
			return newBoxList(given.AllBoxes())
		},
	}

	history := tableFile{"history", func(a *answers) *setup.Source { return &a.History }}.steps(step{
		heading: "EARLIER RESULTS", question: "Is there a table of earlier results for these boxes?",
		note: "It helps to choose the order of counting, and cannot change the result.",
		when: func(a answers) bool { return a.Contests == nil && (a.Manifest.Path != "" || given.History.Path != "") },
	}, option{"", "No", ""}, given.History)
	return slices.Concat(manifest, []step{boxes}, history)
}
