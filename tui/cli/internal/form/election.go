package form

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// answers are what the steps so far have settled. Each step gets a copy, so it must not
// change a slice in place.
type answers struct {
	setup.Draft
	kind     string
	several  bool             // the paper has several contests, and one of them is in hand
	fromFile bool             // the boxes come from a manifest
	topic    string           // the part of "More options" that is in hand, or ""
	box      int              // from 1, the box whose contests are to be asked for, or 0
	path     string           // of the election or session file
	keyFault error            // why the last table named needs a key
	readings []config.Reading // the ways in which that table could be meant
	then     string           // the command to run next, or ""
	room     roomAnswers
}

// check loads the answers so far, with stand-ins for those that must be given later.
func (a answers) check() error {
	_, err := a.summarise()
	return err
}

func (a answers) summarise() (*setup.Summary, error) {
	if a.several { // the contest in hand is checked by itself
		a.Contests, a.Boxes, a.Manifest = nil, nil, setup.Source{}
	}
	a.Rule = cmp.Or(a.Rule, string(core.Relative))
	if a.Candidates == nil {
		a.Candidates = []string{"Ada", "Ben"}
	}
	summary, _, err := a.Load(a.path)
	return summary, err
}

// Election returns the form that writes an election file, by default at path or under a free name
// like it. What the draft gives is offered as the answer. One contest takes four screens: the kind
// of vote, the names, the papers and the start.
func Election(given setup.Draft, path string) *Form {
	options := optionSteps(given)
	steps := slices.Concat(contestSteps(given.Question), ballotSteps(given), options, []step{{
		heading: "START", question: "Is this right?", ask: newStart,
		loops: under(menuTopic), back: len(options),
	}, roomStep()})
	first := answers{
		Draft: setup.Draft{Title: given.Title, Meeting: given.Meeting, Miscount: given.Miscount, Risk: given.Risk, Bundle: given.Bundle},
		path:  setup.FreeName(path), fromFile: given.Manifest.Path != "",
	}
	if given.History.Path != "" {
		first.topic = historyTopic
	}
	return newForm("Set up an election", steps, first, func(a answers) (Result, error) {
		summary, err := a.Write(a.path)
		return Result{Path: a.path, Summary: summary, Then: a.command()}, err
	})
}
