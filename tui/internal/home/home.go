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

// LabelWidth is the least room for a label that has an About beside it.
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
	here, rooms := counts(folder)
	setUp := Choice{"No election in this folder", "Set one up", "Answer a few questions to write an election file.", []string{"init"}}
	if here != nil {
		setUp.Section = "Another election"
	}
	choices = slices.Concat(choices, here, rooms, []Choice{setUp})
	for _, d := range practice.Demos {
		choices = append(choices, Choice{"Demos, all fictional", d.Name, d.Point, []string{"demo", d.Name}})
	}
	return choices
}

// counts returns what can be done with the files in a folder, and apart from that the rooms
// that could be newly opened.
func counts(folder string) (here, rooms []Choice) {
	entries, _ := os.ReadDir(folder) // after an error, the entries read so far are still offered
	var names []string
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, entry.Name())
		}
	}
	for _, name := range names {
		path := filepath.Join(folder, name)
		if strings.HasPrefix(path, "-") {
			path = "." + string(filepath.Separator) + path
		}
		offer := func(verb, command, about string) {
			here = append(here, Choice{"In this folder", verb + " " + name, about, []string{command, path}})
		}
		room := Choice{"With several tables", "Open a room for " + name, "", []string{"serve", path}}
		switch strings.ToLower(filepath.Ext(name)) {
		case ".toml":
			if !slices.Contains(names, sessions.PathFor(name)) {
				offer("Count", "count", "")
				rooms = append(rooms, room)
			}
		case ".jsonl":
			switch s := glanceAt(path); {
			case s.isRoom:
				offer("Reopen", "serve", s.about)
				offer("Resume", "count", "at this desk alone")
			case s.isPractice:
				offer("Resume", "count", s.about)
			default:
				offer("Resume", "count", s.about)
				rooms = append(rooms, room)
			}
			offer("Replay", "replay", "")
		}
	}
	return here, rooms
}
