// Package home lists what the home screen offers.
package home

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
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

// Choices returns the training, the counts in a folder, and the demos. A real count
// is never first, so that a stray Enter cannot open one.
func Choices(folder string) []Choice {
	const learn = "Learn the job"
	choices := []Choice{
		{learn, "Tour", "New here? Press the keys yourself, one step at a time.", []string{"tour"}},
		{learn, "Drill", "Read and key drawn ballot papers, and get a score.", []string{"drill"}},
		{learn, "Replay", "Step through a recorded count, as an observer would.", []string{"replay"}},
	}
	here := counts(folder)
	if here == nil {
		here = []Choice{{"No election in this folder", "Set one up", "Answer a few questions to write an election file.", []string{"init"}}}
	}
	choices = append(choices, here...)
	for _, d := range practice.Demos {
		choices = append(choices, Choice{"Demos, all fictional", d.Name, d.Point, []string{"demo", d.Name}})
	}
	return choices
}

func counts(folder string) []Choice {
	entries, _ := os.ReadDir(folder) // after an error, the entries read so far are still offered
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
