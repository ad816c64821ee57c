// Package practice supplies ballots that nobody cast: the fictional elections of
// the demos, simulated marks for any election, and the papers of a drill.
package practice

import (
	"bytes"
	"embed"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

//go:embed demos
var files embed.FS

// A Demo is a fictional election with a point to make. Its votes are fixed and a
// seed only shuffles them, so the point holds every time.
type Demo struct {
	Name  string
	Point string
}

// Demos lists the demos. The first is the default.
var Demos = []Demo{
	{"three-way", "Three candidates narrow to two, then one, and the count stops."},
	{"landslide", "A landslide is certain before the costly ballots are opened."},
	{"no-majority", "That nobody has a majority can be certain early too."},
	{"tie", "A tie takes every ballot: ballotroom never stops on a guess."},
	{"late-ballots", "After election night, only some late ballots need opening."},
	{"owners-motion", "Weighted votes on a two-thirds motion: a few ballots carry it."},
	{"cheapest-trap", "Cheapest first is a trap: one costly ballot spares seven."},
	{"wrong-priors", "The forecast is wrong. That costs time, but never the verdict."},
	{slipDemo, "One mistake would elect the loser; a second count catches it."},
	{"block-vote", "Three seats, three marks: the first seats are sure soonest."},
	{"single-vote", "Two seats, one mark each, and a tie for the second seat."},
	{"approval", "Voters mark all they approve of, and the widest support wins."},
	{"ranked", "The leader on first choices loses when the others transfer."},
	{"stv", "Three seats by transferable vote: a surplus fills the last."},
	{"meeting", "Abstentions are no valid votes, and write-ins are pooled."},
	{"early-call", "A random sample calls a clear race long before it is certain."},
	{"annual-meeting", "Five contests on one paper, each announced when it is certain."},
}

// slipDemo is the demo in which the simulated clerk misreads a ballot.
const slipDemo = "close-race"

// Find returns the demo with the name.
func Find(name string) (Demo, bool) {
	at := slices.IndexFunc(Demos, func(d Demo) bool { return d.Name == core.Fold(name) })
	if at < 0 {
		return Demo{}, false
	}
	return Demos[at], true
}

// Point says what a practice session is for.
func Point(p sessions.Practice) string {
	if d, ok := Find(p.Demo); ok {
		return d.Point
	}
	return "A rehearsal, with votes drawn from the election's priors."
}

// Election loads the demo's election.
func (d Demo) Election() (*core.Election, error) {
	name := d.Name + ".toml"
	data, err := files.ReadFile("demos/" + name)
	if err != nil {
		return nil, err
	}
	file, err := config.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return file.Election, nil
}

// marks returns the votes in each batch, by its name. It leaves out whatever does
// not fit the election, which may come from a session file of another version.
func (d Demo) marks(e *core.Election) (map[string][]core.Marking, error) {
	data, err := files.ReadFile("demos/" + d.Name + ".csv")
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}
	marks := map[string][]core.Marking{}
	for _, row := range rows[1:] {
		on := e.AllContests()
		if batch := slices.IndexFunc(e.Batches, func(b core.Batch) bool { return b.Name == row[0] }); batch >= 0 {
			on = e.ContestsIn(batch)
		}
		for i, cell := range row[1:] {
			n, err := strconv.Atoi(cell)
			if err != nil {
				return nil, fmt.Errorf("the marks of the demo %s: %w", d.Name, err)
			}
			if m, err := e.ParsePaper(on, rows[0][1+i]); err == nil {
				marks[row[0]] = append(marks[row[0]], slices.Repeat([]core.Marking{m}, n)...)
			}
		}
	}
	return marks, nil
}

// Recording is the session file that replay shows when it is given none. It is a demo
// count with most kinds of event in it.
//
//go:embed recording.jsonl
var Recording []byte
