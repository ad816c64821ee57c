package form

import (
	"slices"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// ballotSteps ask for the boxes or, on request, for a manifest.
func ballotSteps(given setup.Draft) []step {
	boxes := step{
		heading: "PAPERS", question: "How many ballot papers are in each box?",
		note: "The result relies on this, so count them face down first. Or type the most that there can be, as in: up to 140",
		when: func(a answers) bool { return !a.fromFile },
		ask: func(answers) widget {
			if given.Ballots == 0 {
				return newBoxList(nil)
			}
			return newBoxList(given.AllBoxes())
		},
	}
	manifest := tableFile{"manifest", func(a *answers) *setup.Source { return &a.Manifest }}.steps(step{
		heading: "PAPERS", question: "Which spreadsheet lists the boxes?",
		note: "It needs a row for each box, with its name and its number of ballots.",
		when: func(a answers) bool { return a.fromFile },
	}, given.Manifest)
	return slices.Concat([]step{boxes}, manifest)
}

func historySteps(given setup.Draft) []step {
	return tableFile{"history", func(a *answers) *setup.Source { return &a.History }}.steps(step{
		heading: "EARLIER RESULTS", question: "Which spreadsheet has earlier results for these boxes?",
		note: "It helps to choose the order of counting, and cannot change the result.",
		when: func(a answers) bool { return a.topic == historyTopic },
	}, given.History, option{"", "None", ""})
}
