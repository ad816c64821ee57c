package home

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// mostRead is how much of a session file is read, so that the screen opens at once.
const mostRead = 1 << 20

// A Glance is what the start of a session file tells.
type Glance struct {
	Path   string // "" if the file cannot be read
	IsRoom bool
	About  string // such as "room, 3 seats, decided, Board"; it never tells who leads

	isPractice bool
	changed    time.Time
}

// Sessions returns the session files in a folder that can be read, the latest first.
func Sessions(folder string) (all []Glance) {
	for _, name := range filesIn(folder) {
		if strings.EqualFold(filepath.Ext(name), ".jsonl") {
			if g := glanceAt(filepath.Join(folder, name)); g.Path != "" {
				all = append(all, g)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Glance) int { return b.changed.Compare(a.changed) })
	return all
}

// glanceAt returns nothing for a file that cannot be read. Opening it will say why.
func glanceAt(path string) (g Glance) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return g
	}
	file, err := os.Open(path)
	if err != nil {
		return g
	}
	defer file.Close()
	replay, err := sessions.ReadFrom(path, io.LimitReader(file, mostRead))
	if err != nil {
		return g
	}
	g.Path, g.changed = path, info.ModTime()
	g.isPractice = replay.Header().Practice != nil
	g.IsRoom = !g.isPractice && slices.ContainsFunc(replay.Records(), func(r *sessions.Record) bool { return r.Kind == sessions.OpenRoom })
	var words []string
	add := func(applies bool, word string) {
		if applies {
			words = append(words, word)
		}
	}
	rule, isWhole := replay.Header().Election.Rule, info.Size() <= mostRead
	add(g.isPractice, "practice")
	add(g.IsRoom, "room")
	add(replay.Header().Election.Contests != nil, fmt.Sprint(len(replay.Header().Election.Contests), " contests"))
	add(rule.HasRounds(), string(rule.Kind))
	add(rule.Marks == core.AnyMarks, "approval")
	add(rule.SeatCount() > 1, fmt.Sprint(rule.SeatCount(), " seats"))
	add(isWhole && replay.Count().Phase() == core.Checking, "being checked")
	add(isWhole && replay.Status().Outcome != nil, "decided")
	add(true, replay.Header().Election.Title)
	g.About = strings.Join(words, ", ")
	return g
}
