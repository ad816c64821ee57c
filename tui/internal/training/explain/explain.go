// Package explain says why a ballot was asked for and how the count is likely to end.
// It speaks of priors, so it never appears on a live clerk's screen.
package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Source is the session or replay that is explained.
type Source interface {
	Picker(name string) (*strategy.Picker, error)
}

// An Explainer keeps an explanation up to date, and draws it.
type Explainer struct {
	ctx     context.Context // ends the forecasts
	source  Source
	events  int // that had happened when the status was taken
	status  sessions.Status
	why     string
	waiting *strategy.Picker // the latest state, if its forecast has not begun
	running bool
	outlook *measure.Outlook // the latest forecast, which may be of an earlier state
}

// A Forecast is the message that brings an estimate back to [Explainer.Work].
type Forecast struct{ outlook *measure.Outlook }

// New returns an explainer that works in the background until the context ends.
func New(ctx context.Context, source Source) *Explainer {
	return &Explainer{ctx: ctx, source: source, events: -1}
}

// Work brings the explanation up to the snapshot, which is of the source as it is now.
// Forecasts run one at a time, in a command, so that no key waits for one.
func (x *Explainer) Work(msg tea.Msg, s sessions.Snapshot) tea.Cmd {
	if f, ok := msg.(Forecast); ok {
		x.running, x.outlook = false, f.outlook
	}
	if s.Events != x.events {
		x.events, x.status = s.Events, s.Status
		x.waiting, _ = x.source.Picker("") // only a strategy with a name can be refused
		x.why = x.waiting.Why()
	}
	if x.running || x.waiting == nil || !forecasts(s.Election) {
		return nil
	}
	picker := x.waiting
	x.running, x.waiting = true, nil
	return func() tea.Msg {
		const seed = 1 // the same for every forecast, so that the figures do not jitter
		outlook, err := measure.Forecast(x.ctx, picker, seed)
		if err != nil {
			return Forecast{}
		}
		return Forecast{&outlook}
	}
}

// forecasts reports whether the priors are enough for estimates. They do not say where a
// vote transfers, which is what decides a runoff. Several contests would need a panel each.
func forecasts(e *core.Election) bool { return !e.Rule.HasRounds() && e.Contests == nil }

// Panels returns the explanation, with a footnote below the estimates.
func (x *Explainer) Panels(width int, footnote string) []board.Panel {
	const title, whyRows = "Why this ballot?", 3
	s := x.status
	why := x.why
	switch {
	case s.Outcome != nil && footnote == "":
		return nil
	case s.Outcome != nil:
		return []board.Panel{board.TextPanel("Looking back", 1, footnote)}
	case s.Next == nil && s.Disputes > 0:
		why = "None is asked for: a ballot waits for a decision."
	case s.Drawing():
		return []board.Panel{board.TextPanel(title, whyRows, "The seed drew its bundle at random. No prior or cost may steer a draw, or the risk would be void.")}
	case s.Next == nil:
		why = "None is asked for: the only ballots left are set aside."
	case s.Next.Second:
		why = "A mistake could still change the result, and reading this bundle again is the cheapest way to rule that out."
	case s.Next.Place > 1:
		why = "It is the next of the bundle in hand. The box is chosen anew for each bundle."
	case s.Next.Chosen:
		why = "The clerk chose this box. Any order gives the same verdict."
	}
	if s.Apparent != nil || !forecasts(s.Election) {
		return []board.Panel{board.TextPanel(title, whyRows, why)}
	}
	if board.Wide(width) {
		return []board.Panel{board.TextPanel(title, 2*whyRows, why), x.estimates(footnote)}
	}
	lines := func(width int) []string {
		return append(style.Wrap(width, why), style.Each(style.Accent.Render, []string{
			style.Clip("Estimated chance "+x.goal()+": "+x.chancesLine(), width),
			style.Clip("Estimated cost to come: "+x.costToCome()+". "+footnote, width),
		})...)
	}
	return []board.Panel{{
		Title: title,
		Rows:  func(width int) (int, int) { n := max(len(lines(width)), whyRows+2); return n, n },
		Draw: func(width, height int) []string {
			all := lines(width)
			return append(style.Rows(all[:len(all)-2], height-2), all[len(all)-2:]...)
		},
	}}
}

func (x *Explainer) goal() string {
	if x.status.Election.Rule.SeatCount() > 1 {
		return "of a seat"
	}
	return "to win"
}

// A chance is one way for the count to end.
type chance struct {
	name  string
	share float64
}

const chancesShown = 4

// chances returns the likeliest endings, likeliest first.
func (x *Explainer) chances() []chance {
	if x.outlook == nil {
		return nil
	}
	e := x.status.Election
	nobody := "a tie"
	switch {
	case e.Rule.IsMotion:
		nobody = "not carried"
	case e.Rule.HasWriteIn:
		nobody = "no winner yet"
	case e.Rule.HasThreshold():
		nobody = "nobody"
	}
	var chances []chance
	for v, standing := range x.status.Standings {
		if standing.Prospect >= core.CanWin && e.Rule.Electable(core.Vote(v)) {
			chances = append(chances, chance{e.Candidates[v].Name, x.outlook.Win[v]})
		}
	}
	chances = append(chances, chance{nobody, x.outlook.Nobody})
	slices.SortStableFunc(chances, func(a, b chance) int { return cmp.Compare(b.share, a.share) })
	return chances[:min(len(chances), chancesShown)]
}

// percent never says 0% or 100%: only the verdict is certain.
func (c chance) percent() string { return wording.Percent(min(max(c.share, 0.001), 0.999)) }

func (x *Explainer) chancesLine() string {
	var parts []string
	for _, c := range x.chances() {
		parts = append(parts, style.Shorten(c.name, 14)+" "+c.percent())
	}
	return cmp.Or(strings.Join(parts, ", "), "…")
}

func (x *Explainer) costToCome() string {
	if x.outlook == nil {
		return "…"
	}
	return wording.RoughCost(x.outlook.Cost, x.status.Election.CostUnit)
}

func (x *Explainer) estimates(footnote string) board.Panel {
	lines := func(width int) []string {
		lines := []string{style.Quiet.Render("Chance " + x.goal())}
		for _, c := range x.chances() {
			name := width / 3
			lines = append(lines, fmt.Sprintf("%s %4s %s", style.Pad(style.Shorten(c.name, name), name), c.percent(), style.Meter(c.share, width-name-6)))
		}
		lines = append(style.Rows(lines, 1+chancesShown), "Cost still to come: "+x.costToCome())
		if footnote != "" {
			lines = append(lines, style.Wrap(width, footnote)...)
		}
		return lines
	}
	return board.Panel{
		Title: "Estimates, if the priors are right",
		Rows:  func(width int) (int, int) { n := len(lines(width)); return n, n },
		Draw:  func(width, _ int) []string { return lines(width) },
	}
}
