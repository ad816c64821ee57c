package report

import (
	_ "embed"
	"html/template"
	"io"

	"github.com/ballotroom/ballotroom/core"
)

//go:embed report.html
var pageTemplate string

// A chart has a bar beside each row of the tallies. Lengths are percentages.
type chart struct {
	Bars     []bar
	Line     float64 // the winning line; 0 under the relative rule, which has none
	Unopened bool
}

type bar struct {
	Votes    float64
	Reach    float64 // with every unopened ballot
	Contends bool    // is a candidate who could win under the rule
	Leading  bool    // has a seat, or is tied for one
}

func (r *result) chart() chart {
	e, t := r.status.Election, r.status.Tally
	var line int64
	if e.Rule.HasThreshold() {
		line = e.Rule.Needed(t)
	}
	first, _ := t.Leaders()
	unopened := t.Unopened
	if e.Rule.HasRounds() {
		unopened = 0 // later preferences count too, so first ones set no limit
	}
	longest := max(t.Votes[first]+unopened, t.Blank, t.Spoiled, line, 1)
	length := func(votes int64) float64 { return 99 * float64(votes) / float64(longest) }

	c := chart{Line: length(line), Unopened: unopened > 0}
	for _, v := range e.Options() {
		b := bar{Votes: length(t.Of(v))}
		if b.Contends = e.Rule.Contends(v); b.Contends {
			b.Reach = length(t.Of(v) + unopened)
			b.Leading = r.status.Standings[v].Prospect == core.Won || r.Outcome != nil && r.status.Standings[v].Viable()
		}
		c.Bars = append(c.Bars, b)
	}
	return c
}

// HTML writes the report as one page that loads nothing and runs nothing.
func (r *Report) HTML(w io.Writer) error {
	t, err := template.New("report").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, r.page())
}
