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
	Called   bool // the headline is an early call
	Headline string
	Details  []string
	Caveats  []string // whatever qualifies the verdict
	Seal     string   // "" until the count has stopped at its verdict
	Layout   string   // the style sheet's class for so many candidates or contests
	Races    []race   // one for each contest; a single one is left out while its tallies are hidden or withheld
}

type progress struct {
	Text    string
	Percent string
	Width   string
}

type race struct {
	Heading    string
	Name       string // of one of several contests
	Verdict    string // likewise; "" until it is certain
	Call       string // likewise; "" unless it is called and not certain
	Candidates []candidate
	Line       string // where the winning line crosses the bars; "" if there is no single one
	Notes      []string
	Stages     []stage // of a single transferable vote
}

type stage struct {
	Number int
	Text   string
	Rows   []wording.StageRow
}

type candidate struct {
	Name     string
	Votes    string
	Width    string
	Prospect string
	Class    string
}

// viewOf puts any early call, which is public as soon as it is made, over the view of the count.
func viewOf(p room.Public, hideTallies bool) view {
	v := viewOfCount(p, hideTallies)
	if p.Calls == nil || v.Certain {
		return v
	}
	e := p.Election
	for _, i := range p.Overturned {
		v.Caveats = append(v.Caveats, e.Question(i).Title+": the result differs from the early call, which was wrong.")
	}
	for i, call := range p.Calls {
		switch {
		case call.Kind == "" || p.Verdicts[i].Kind != "":
			continue
		case e.Contests == nil:
			v.Called, v.Headline = true, wording.CallIn(e, i, call)
		default:
			v.Races[i].Call = wording.CallAtRisk(e.Risk, e.Question(i), call)
		}
		if means := wording.RiskMeans(e.Risk); !slices.Contains(v.Details, means) {
			v.Details = slices.Insert(v.Details, 0, means)
		}
	}
	return v
}

func viewOfCount(p room.Public, hideTallies bool) view {
	s := p.Status
	v := view{Title: s.Election.Title, Rule: wording.Rule(s.Election), Progress: progressOf(s.Ballots)}
	if p.Practice {
		v.Practice = wording.PracticeNotice
	}
	if s.Contests != nil {
		v.Layout, v.Races = "contests", contestsOf(p, p.Withheld == nil && (s.Outcome != nil || !hideTallies))
	}
	switch {
	case p.Withheld != nil:
		v.declare(p.Withheld.Status, p.Withheld.Seal)
		v.Progress = progressOf(p.Progress)
		v.Details = []string{"The figures are left out, because they would show how single ballots were marked. The record of the count has them."}
		return v
	case s.Outcome != nil:
		v.declare(s, p.Seal)
		if v.Details = []string{wording.Survives(s)}; s.Outcome.Kind != core.Contests {
			v.Details = slices.Insert(v.Details, 0, wording.Proof(s))
		}
		if p.Seal == "" {
			v.Details = append(v.Details, "The full count is under way, and the seal comes at its end.")
		}
	case s.Contests != nil:
		certain := len(slices.DeleteFunc(slices.Clone(p.Verdicts), func(o core.Outcome) bool { return o.Kind == "" }))
		v.Headline, v.Details = wording.CertainOf(certain, len(p.Verdicts)), []string{"Each contest is announced when it is certain. The figures move as bundles are finished."}
		if v.Progress = progressOf(p.Progress); hideTallies {
			v.Details = []string{"The tallies are hidden until every contest is certain."}
			return v
		}
	case hideTallies:
		v.Progress = progressOf(p.Progress)
		v.Headline, v.Details = "No result yet", []string{"The tallies are hidden until the result is certain."}
		return v
	default:
		label, meaning := wording.Phase(s)
		v.Headline, v.Details = "No result yet", []string{label + ": " + meaning}
	}
	if s.Contests == nil {
		v.Layout, v.Races = layoutFor(len(s.Election.Candidates)), []race{raceOf(s)}
	}
	if s.Election.Weighted() && p.Progress.Opened > s.Ballots.Opened {
		v.Progress = progressOf(p.Progress)
		last := &v.Races[len(v.Races)-1]
		last.Notes = append(last.Notes, fmt.Sprintf("Where weights differ they can show single votes, so these are of %s only.", wording.Count(s.Ballots.Opened, "ballot")))
	}
	return v
}

// contestsOf announces each of several contests that is certain, with or without the figures.
func contestsOf(p room.Public, withFigures bool) (races []race) {
	for i, s := range p.Contests {
		var r race
		if withFigures {
			r = raceOf(s)
			r.Notes = r.Notes[:len(r.Notes)-1] // the page says once how the figures move
		}
		r.Name = s.Election.Title
		if verdict := p.Verdicts[i]; verdict.Kind != "" {
			r.Verdict = wording.Outcome(s.Election, verdict)
		}
		switch {
		case !withFigures:
		case s.Outcome != nil:
			r.Notes = append(r.Notes, wording.Proof(s), wording.Extent(s))
		case r.Verdict != "": // the figures are older than the verdict, so what they say of prospects is not shown
			r.Notes = append(r.Notes, "The verdict may rest on more ballots than these figures.")
			for j := range r.Candidates {
				r.Candidates[j].Prospect, r.Candidates[j].Class = "", "viable"
			}
		}
		races = append(races, r)
	}
	return races
}

// declare states the status's verdict.
func (v *view) declare(s sessions.Status, seal string) {
	v.Certain, v.Headline, v.Caveats = true, wording.Outcome(s.Election, *s.Outcome), wording.Caveats(s)
	if s.Contests != nil {
		v.Headline = wording.Certain(s)
	}
	if seal != "" {
		v.Seal = wording.Seal(seal)
	}
}

func progressOf(b core.Ballots) progress {
	text := fmt.Sprintf("%s of %s opened", wording.Number(b.Opened), wording.Size(b))
	if b.Aside > 0 {
		text += ", " + wording.Number(b.Aside) + " set aside"
	}
	return progress{Text: text, Percent: wording.Percent(float64(b.Opened) / float64(max(b.Size, 1))), Width: width(b.Opened, b.Size)}
}

func raceOf(s sessions.Status) race {
	e, t := s.Election, s.Tally
	r := race{Heading: "Votes"}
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
	if all := s.Transfers; all != nil {
		for i := range all.Stages {
			r.Stages = append(r.Stages, stage{i + 1, wording.Stage(e, all, i), wording.StageRows(e, all, i)})
		}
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
	if !s.Election.Rule.Contends(v) {
		return "other"
	}
	return [...]string{core.Out: "out", core.CanTie: "tie", core.CanWin: "viable", core.Won: "won"}[s.Standings[v].Prospect]
}

func width(part, whole int64) string {
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(max(whole, 1)))
}
