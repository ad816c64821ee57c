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
	Headline string
	Details  []string
	Caveats  []string // whatever qualifies the verdict
	Seal     string   // "" until the verdict
	Race     *race    // nil while the tallies are hidden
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
	s := declared(p)
	v := view{Title: s.Election.Title, Rule: wording.Rule(s.Election), Progress: progressOf(s.Ballots)}
	if p.Practice {
		v.Practice = wording.PracticeNotice
	}
	switch {
	case s.Outcome != nil:
		v.Headline, v.Seal = wording.Outcome(s.Election, *s.Outcome), wording.Seal(p.Seal)
		v.Details = []string{wording.Proof(s), wording.Survives(s.Survives, s.Once)}
		v.Caveats = wording.Caveats(s)
	case hideTallies:
		v.Headline, v.Details = "No result yet", []string{"The tallies are hidden until the result is certain."}
		return v
	default:
		label, meaning := wording.Phase(s)
		v.Headline, v.Details = "No result yet", []string{label + ": " + meaning}
	}
	v.Race = raceOf(s)
	return v
}

// declared returns the status with no verdict but the room's own. Under a miscount, the
// finished bundles alone can amount to one that the whole count does not yet bear out.
func declared(p room.Public) sessions.Status {
	s := p.Status
	if s.Outcome != nil && p.Seal == "" {
		s.Outcome, s.Phase, s.Standings = nil, core.Checking, slices.Clone(s.Standings)
		for i := range s.Standings {
			s.Standings[i].Prospect = min(s.Standings[i].Prospect, core.CanWin)
		}
	}
	return s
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
	if e.Rule.IsRanked() {
		r.Heading = "First preferences"
	}
	if e.Weighted() {
		r.Heading += ", by weight"
	}
	r.Notes = []string{fmt.Sprintf("Blank %s, spoiled %s.", wording.Number(t.Blank), wording.Number(t.Spoiled))}
	scale := slices.Max(t.Votes)
	if e.Rule.HasThreshold() {
		line := e.Rule.Needed(t)
		scale = max(scale, line)
		r.Line = width(line, scale)
		r.Notes = append(r.Notes, fmt.Sprintf("%s: %s, at the line.", wording.Goal(e), wording.Count(line, "vote")))
	}
	if s.Outcome != nil {
		r.Notes = append(r.Notes, wording.Extent(s))
	} else {
		r.Notes = append(r.Notes, "The figures move as bundles are finished.")
	}
	for i, c := range e.Candidates {
		v := core.Vote(i)
		r.Candidates = append(r.Candidates, candidate{
			Name: c.Name, Votes: wording.Number(t.Votes[i]), Width: width(t.Votes[i], scale),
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
