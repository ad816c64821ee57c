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

// Session returns the session file that the choice is about, or "".
func (c Choice) Session() string {
	if path := c.Args[len(c.Args)-1]; strings.EqualFold(filepath.Ext(path), ".jsonl") {
		return path
	}
	return ""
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
	setUp := Choice{"No election in this folder", "Set one up", "Four short screens, and the count can start.", []string{"init"}}
	if here != nil {
		setUp.Section = "Another election"
	}
	choices = slices.Concat(choices, here, rooms, []Choice{setUp, {setUp.Section, "From a copy", "Go on with a count whose computer has died.", []string{"restore"}}})
	for _, d := range practice.Demos {
		choices = append(choices, Choice{"Demos, all fictional", d.Name, d.Point, []string{"demo", d.Name}})
	}
	return choices
}

// Argument returns a path in a form that a command cannot take for a flag.
func Argument(path string) string {
	if strings.HasPrefix(path, "-") {
		return "." + string(filepath.Separator) + path
	}
	return path
}

func filesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder) // after an error, the entries read so far are still offered
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, entry.Name())
		}
	}
	return names
}

// counts returns what can be done with the files in a folder, and apart from that the rooms
// that could be newly opened.
func counts(folder string) (here, rooms []Choice) {
	names := filesIn(folder)
	for _, name := range names {
		path := Argument(filepath.Join(folder, name))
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
			case s.IsRoom:
				offer("Reopen", "serve", s.About)
				offer("Resume", "count", "at this desk alone")
			case s.isPractice:
				offer("Resume", "count", s.About)
			default:
				offer("Resume", "count", s.About)
				rooms = append(rooms, room)
			}
			offer("Replay", "replay", "")
		}
	}
	return here, rooms
}
