// Package home lists what the home screen offers.
package home

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
)

// A Choice is one line of the home screen.
type Choice struct {
	Section string
	Label   string
	About   string
	Args    []string // of the ballotroom command that it stands for
}

// LabelWidth is room for the label of any choice that has an About.
const LabelWidth = 13

// Choices returns the counts in a folder, which matter most if there are any, and
// then the training.
func Choices(folder string) []Choice {
	here := counts(folder)
	const learn = "Learn the job"
	choices := append(here,
		Choice{learn, "Tour", "New here? Press the keys yourself, one step at a time.", []string{"tour"}},
		Choice{learn, "Drill", "Read and key drawn ballot papers, and get a score.", []string{"drill"}},
		Choice{learn, "Replay", "Step through a recorded count, as an observer would.", []string{"replay"}})
	for _, d := range practice.Demos {
		choices = append(choices, Choice{"Demos, all fictional", d.Name, d.Point, []string{"demo", d.Name}})
	}
	if len(here) == 0 {
		choices = append(choices, Choice{"No election in this folder", "Set one up", "Answer a few questions to write an election file.", []string{"init"}})
	}
	return choices
}

func counts(folder string) []Choice {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read offers what it can
	var names []string
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, entry.Name())
		}
	}
	var choices []Choice
	offer := func(verb, name, command string) {
		path := filepath.Join(folder, name)
		if strings.HasPrefix(path, "-") {
			path = "." + string(filepath.Separator) + path
		}
		choices = append(choices, Choice{Section: "In this folder", Label: verb + " " + name, Args: []string{command, path}})
	}
	for _, name := range names {
		switch strings.ToLower(filepath.Ext(name)) {
		case ".toml":
			if !slices.Contains(names, sessions.PathFor(name)) {
				offer("Count", name, "count")
			}
		case ".jsonl":
			offer("Resume", name, "count")
			offer("Replay", name, "replay")
		}
	}
	return choices
}
