package observe

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A view is all that the page says. What is hidden from observers is never put in it.
type view struct {
	Title    string
	Rule     string
	Practice string
	Progress progress
	Certain  bool
	Headline string
	Details  []string
	Caveats  []string // whatever qualifies the verdict
	Seal     string   // "" until the count has stopped at its verdict
	Race     *race    // nil while the tallies are hidden or withheld
}

type progress struct {
	Text    string
	Percent string
	Width   string
}

type race struct {
	Heading    string
	Layout     string // the style sheet's class for this many candidates
	Candidates []candidate
	Line       string // where the winning line crosses the bars; "" if there is no single one
	Notes      []string
}

type candidate struct {
	Name     string
	Votes    string
	Width    string
	Prospect string
	Class    string
}

func viewOf(p room.Public, hideTallies bool) view {
	s := p.Status
	v := view{Title: s.Election.Title, Rule: wording.Rule(s.Election), Progress: progressOf(s.Ballots)}
	if p.Practice {
		v.Practice = wording.PracticeNotice
	}
	switch {
	case p.Withheld != nil:
		v.declare(p.Withheld.Status, p.Withheld.Seal)
		v.Progress = progressOf(p.Progress)
		v.Details = []string{"The figures are left out, because they would show how single ballots were marked. The record of the count has them."}
		return v
	case s.Outcome != nil:
		v.declare(s, p.Seal)
		v.Details = []string{wording.Proof(s), wording.Survives(s.Survives, s.Once)}
		if p.Seal == "" {
			v.Details = append(v.Details, "The full count is under way, and the seal comes at its end.")
		}
	case hideTallies:
		v.Progress = progressOf(p.Progress)
		v.Headline, v.Details = "No result yet", []string{"The tallies are hidden until the result is certain."}
		return v
	default:
		label, meaning := wording.Phase(s)
		v.Headline, v.Details = "No result yet", []string{label + ": " + meaning}
	}
	if v.Race = raceOf(s); s.Election.Weighted() && p.Progress.Opened > s.Ballots.Opened {
		v.Progress = progressOf(p.Progress)
		v.Race.Notes = append(v.Race.Notes, fmt.Sprintf("Where weights differ they can show single votes, so these are of %s only.", wording.Count(s.Ballots.Opened, "ballot")))
	}
	return v
}

// declare states the status's verdict.
func (v *view) declare(s sessions.Status, seal string) {
	v.Certain, v.Headline, v.Caveats = true, wording.Outcome(s.Election, *s.Outcome), wording.Caveats(s)
	if seal != "" {
		v.Seal = wording.Seal(seal)
	}
}

func progressOf(b core.Ballots) progress {
	text := fmt.Sprintf("%s of %s opened", wording.Number(b.Opened), wording.Count(b.Size, "ballot"))
	if b.Aside > 0 {
		text += ", " + wording.Number(b.Aside) + " set aside"
	}
	return progress{Text: text, Percent: wording.Percent(float64(b.Opened) / float64(max(b.Size, 1))), Width: width(b.Opened, b.Size)}
}

func raceOf(s sessions.Status) *race {
	e, t := s.Election, s.Tally
	r := &race{Heading: "Votes", Layout: layoutFor(len(e.Candidates))}
	if e.Rule.Form() == core.Preferential {
		r.Heading = "First preferences"
	}
	if e.Weighted() {
		r.Heading += ", by weight"
	}
	r.Notes = []string{fmt.Sprintf("Blank %s, spoiled %s.", wording.Weight(e, t.Blank), wording.Weight(e, t.Spoiled))}
	scale := slices.Max(t.Votes)
	for v, standing := range s.Standings {
		if standing.Prospect == core.CanWin { // a bar is full only when its candidate needs no more
			scale = max(scale, min(standing.Line, t.Votes[v]+t.Unopened))
		}
	}
	if e.Rule.HasThreshold() {
		line := e.Rule.Needed(t)
		scale = max(scale, line)
		r.Line = width(line, scale)
		r.Notes = append(r.Notes, fmt.Sprintf("%s: %s, at the line.", wording.Goal(e), wording.Weighed(e, line, "vote")))
	}
	if s.Outcome != nil {
		r.Notes = append(r.Notes, wording.Extent(s))
	} else {
		r.Notes = append(r.Notes, "The figures move as bundles are finished.")
	}
	for i, c := range e.Candidates {
		v := core.Vote(i)
		r.Candidates = append(r.Candidates, candidate{
			Name: c.Name, Votes: wording.Tally(e, t.Votes[i]), Width: width(t.Votes[i], scale),
			Prospect: wording.Prospect(s, v), Class: classOf(s, v),
		})
	}
	return r
}

func layoutFor(candidates int) string {
	switch {
	case candidates <= 6:
		return "few"
	case candidates <= 12:
		return "several"
	case candidates <= 40:
		return "many"
	}
	return "crowded"
}

func classOf(s sessions.Status, v core.Vote) string {
	if rule := s.Election.Rule; rule.IsAbstain(v) || rule.IsMotion && v != rule.Motion {
		return "other"
	}
	return [...]string{core.Out: "out", core.CanTie: "tie", core.CanWin: "viable", core.Won: "won"}[s.Standings[v].Prospect]
}

func width(part, whole int64) string {
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(max(whole, 1)))
}
