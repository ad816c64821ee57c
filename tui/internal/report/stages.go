package report

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// stages are the JSON fields of a full count by the single transferable vote.
type stages struct {
	Quota     int64              `json:"quota"`
	Stages    []protocol.Figures `json:"stages"`
	Transfers []transfer         `json:"transfers"` // one for each stage
}

type transfer struct {
	From            string      `json:"from,omitempty"`
	Surplus         bool        `json:"surplus,omitempty"`
	Parcels         []parcel    `json:"parcels,omitempty"`
	Tied            []string    `json:"tied,omitempty"`
	ByLot           bool        `json:"by_lot,omitempty"`
	Elected         []string    `json:"elected"`
	NonTransferable json.Number `json:"non_transferable"`
	Dropped         json.Number `json:"lost_to_rounding"`
}

type parcel struct {
	Papers int64       `json:"papers"`
	Value  json.Number `json:"value"`
}

func stagesOf(e *core.Election, t *core.Transfers) *stages {
	if t == nil {
		return nil
	}
	all := &stages{Quota: t.Quota}
	for _, s := range t.Stages {
		var totals protocol.Figures
		for v, votes := range s.Votes {
			if !e.Rule.IsAbstain(core.Vote(v)) {
				totals = append(totals, protocol.Figure{Name: e.Candidates[v].Name, Number: votes.String()})
			}
		}
		moved := transfer{
			Surplus: s.Surplus, Tied: wording.VoteNames(e, s.Tied), ByLot: s.ByLot, Elected: wording.VoteNames(e, s.Elected),
			NonTransferable: json.Number(s.NonTransferable.String()), Dropped: json.Number(s.Dropped.String()),
		}
		if s.From != core.Blank {
			moved.From = e.VoteName(s.From)
		}
		for _, p := range s.Parcels {
			moved.Parcels = append(moved.Parcels, parcel{p.Papers, json.Number(p.Value.String())})
		}
		all.Stages, all.Transfers = append(all.Stages, totals), append(all.Transfers, moved)
	}
	return all
}

// stageSections has a table for each stage.
func (r *result) stageSections() (sections []section) {
	e, t := r.status.Election, r.status.Transfers
	if t == nil {
		return nil
	}
	for i := range t.Stages {
		s := table(r.titled(fmt.Sprintf("Stage %d", i+1)), "Candidate", "Change", "Votes", "Standing")
		s.Lead, s.Head[1].Kind, s.Head[2].Kind = wording.Stage(e, t, i), figureCell, figureCell
		for _, row := range wording.StageRows(e, t, i) {
			s.add(row.Name, cell{Text: row.Change, Kind: figureCell}, cell{Text: row.Total, Kind: figureCell}, row.State)
		}
		s.dropEmpty()
		sections = append(sections, s)
	}
	return sections
}

func (r *result) stageRows(s *sheet) {
	if r.stages == nil {
		return
	}
	head, add := r.adders(s)
	head("stage", "n", "candidate", "votes")
	for i, totals := range r.Stages {
		add("stage", i+1, "(quota)", r.Quota)
		for _, total := range totals {
			add("stage", i+1, total.Name, total.Number)
		}
		add("stage", i+1, "(non-transferable)", r.Transfers[i].NonTransferable)
		add("stage", i+1, "(lost to rounding)", r.Transfers[i].Dropped)
	}
}

// A stageChart has a bar for each candidate, made of what each stage brought. Lengths are percentages.
type stageChart struct {
	Title string
	Quota float64
	Bars  []stageBar
}

type stageBar struct {
	Name, Fate string
	Elected    bool
	Parts      []stagePart
}

type stagePart struct {
	Stage        int
	From, Length float64
}

// Labelled reports whether the part is long enough to hold its stage's number.
func (p stagePart) Labelled() bool { return p.Length > 3 }

// Middle returns where that number goes.
func (p stagePart) Middle() float64 { return p.From + p.Length/2 }

func (r *result) stageChart() *stageChart {
	e, t := r.status.Election, r.status.Transfers
	if t == nil {
		return nil
	}
	longest := core.Value(t.Quota) * core.WholeVote
	for _, s := range t.Stages {
		longest = max(longest, slices.Max(s.Votes))
	}
	length := func(v core.Value) float64 { return 99 * float64(v) / float64(longest) }
	c := &stageChart{Title: r.titled("Votes by stage"), Quota: length(core.Value(t.Quota) * core.WholeVote)}
	for v := range core.Vote(len(e.Candidates)) {
		bar, had := stageBar{Name: e.VoteName(v)}, core.Value(0)
		for i, s := range t.Stages {
			if s.Votes[v] > had {
				bar.Parts, had = append(bar.Parts, stagePart{i + 1, length(had), length(s.Votes[v] - had)}), s.Votes[v]
			}
			if slices.Contains(s.Elected, v) {
				bar.Elected, bar.Fate = true, fmt.Sprint("elected at stage ", i+1)
			} else if s.From == v && !s.Surplus {
				bar.Fate = fmt.Sprint("excluded at stage ", i+1)
			}
		}
		if e.Rule.Runs(v) {
			c.Bars = append(c.Bars, bar)
		}
	}
	return c
}
