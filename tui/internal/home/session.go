package home

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// mostRead is how much of a session file is read, so that the screen opens at once.
const mostRead = 1 << 20

// A glance is what the start of a session file tells.
type glance struct {
	isRoom, isPractice bool
	about              string // such as "room, 3 seats, decided"; it never tells who leads
}

// glanceAt returns nothing for a file that cannot be read. Opening it will say why.
func glanceAt(path string) (g glance) {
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
	g.isPractice = replay.Header().Practice != nil
	g.isRoom = !g.isPractice && slices.ContainsFunc(replay.Records(), func(r *sessions.Record) bool { return r.Kind == sessions.OpenRoom })
	var words []string
	add := func(applies bool, word string) {
		if applies {
			words = append(words, word)
		}
	}
	rule, isWhole := replay.Header().Election.Rule, info.Size() <= mostRead
	add(g.isPractice, "practice")
	add(g.isRoom, "room")
	add(replay.Header().Election.Contests != nil, fmt.Sprint(len(replay.Header().Election.Contests), " contests"))
	add(rule.HasRounds(), string(rule.Kind))
	add(rule.Marks == core.AnyMarks, "approval")
	add(rule.SeatCount() > 1, fmt.Sprint(rule.SeatCount(), " seats"))
	add(isWhole && replay.Count().Phase() == core.Checking, "being checked")
	add(isWhole && replay.Status().Outcome != nil, "decided")
	g.about = strings.Join(words, ", ")
	return g
}
