package form

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// ballotSteps ask for the boxes, or for a manifest and earlier results.
func ballotSteps(given setup.Draft) []step {
	manifest := tableSteps(step{
		heading: "BALLOTS", question: "Where are the ballots listed?",
		note: "A manifest is a spreadsheet with a row for each box: its name and its number of ballots.",
	}, option{"", "I will type the boxes in", ""}, "manifest", given.Manifest, func(a *answers) *setup.Source { return &a.Manifest })

	boxes := step{
		heading: "BALLOTS", question: "Name each box, and give its number of ballots.",
		note: "The verdict relies on these numbers, so count the papers unopened first.",
		when: func(a answers) bool { return a.Manifest.Path == "" },
		ask: func(answers) widget {
			if given.Ballots == 0 {
				return newBoxList(nil)
			}
			return newBoxList(given.AllBoxes())
		},
	}

	history := tableSteps(step{
		heading: "EARLIER RESULTS", question: "Is there a table of earlier results for these boxes?",
		note: "It helps to choose the order of counting, and cannot change the result.",
		when: func(a answers) bool { return a.Manifest.Path != "" || given.History.Path != "" },
	}, option{"", "No", ""}, "history", given.History, func(a *answers) *setup.Source { return &a.History })
	return slices.Concat(manifest, []step{boxes}, history)
}

// tableSteps offer the tables in the working folder, and ask for a key if the one chosen
// can be read in two ways.
func tableSteps(choose step, none option, key string, given setup.Source, source func(*answers) *setup.Source) []step {
	take := func(a *answers, text string) (err error) {
		s := source(a)
		if s.Path, err = setup.ReadPath(text); err != nil {
			return err
		}
		if s.Path == given.Path {
			s.Keys = given.Keys
		}
		if err = a.check(); setup.NeedsKey(err, key) {
			a.keyFault, err = err, nil
		}
		return err
	}
	typed := step{question: "Which file is it?", note: "Type its path, from this folder. It can be CSV, TSV or xlsx."}
	steps := orTyped(choose, typed, given.Path, take, func() []option {
		return slices.Concat([]option{none}, tablesHere(), []option{{other, "In another file", ""}})
	})
	return append(steps, step{
		heading: choose.heading, question: "The table could not be read as it stands.",
		note: `Type the keys that settle it, such as count = "Cards". Or mend the file, and press Enter.`,
		when: func(a answers) bool { return a.keyFault != nil },
		ask: func(a answers) widget {
			f := newField(strings.Join(source(&a).Keys, ", "), "", func(a *answers, text string) error {
				if a.keyFault, source(a).Keys = nil, nil; text != "" {
					source(a).Keys = []string{text}
				}
				err := a.check()
				if err != nil && strings.Contains(err.Error(), "is not valid TOML") {
					return errors.New(`write each key as count = "Cards", with commas between keys`)
				}
				return err
			})
			f.above = explain(a.keyFault, a.path)
			return f
		},
	})
}

func tablesHere() (options []option) {
	entries, _ := os.ReadDir(".") // a file that is not offered can still be typed
	for _, entry := range entries {
		name := entry.Name()
		isHidden := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") // the second is Excel's lock
		if !entry.IsDir() && !isHidden && slices.Contains([]string{".csv", ".tsv", ".xlsx"}, strings.ToLower(filepath.Ext(name))) {
			options = append(options, option{name, "In " + name, ""})
		}
	}
	return options
}
