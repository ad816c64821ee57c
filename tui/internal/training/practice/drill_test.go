package practice

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// sit keys a drill, reading each paper that is there as told.
func sit(d *Drill, read func(Paper) core.Marking) (score Score, met []Paper) {
	s := must.Get(sessions.InMemory(d.Election, sessions.Options{}))
	for next := s.Status().Next; next != nil; next = s.Status().Next {
		paper, event := d.Papers[next.Batch][next.Number-1], sessions.Event{Kind: sessions.Skip}
		if met = append(met, paper); !paper.Missing {
			event = sessions.VoteWith(read(paper))
		}
		must.Get(s.Record(event))
	}
	return d.Score(s.Log, time.Duration(len(met))*2*time.Second), met
}

func TestEveryDrillMeetsEveryAwkwardPaper(t *testing.T) {
	unanimous := must.Get(Demos[0].Election())
	unanimous.Rule.Threshold = core.Threshold{Num: 1, Den: 1, AtLeast: true}
	models := []*core.Election{unanimous}
	for _, d := range Demos {
		models = append(models, must.Get(d.Election()))
	}
	for _, model := range models {
		for seed := range uint64(20) {
			d := NewDrill(model, seed)
			score, met := sit(d, d.Says)
			has := func(kind func(Paper) bool) bool { return slices.ContainsFunc(met, kind) }
			faulty := func(p Paper) bool { return d.Says(p).Vote == core.Spoiled }
			if model.Rule.Form() == core.Preferential {
				faulty = func(p Paper) bool { return len(model.Rule.Preferences(d.Says(p))) < len(p.Ranks) }
			}
			if model.Contests != nil {
				faulty = func(p Paper) bool { return d.Says(p).Part(2).Vote == core.Spoiled }
			}
			if !has(func(p Paper) bool { return p.Missing }) || !has(func(p Paper) bool { return !p.Missing && p.Ranks == nil }) ||
				has(faulty) == (model.Rule.Marks == core.AnyMarks) {
				t.Errorf("%s, seed %d: met only %v", model.Title, seed, met)
			}
			if score.Mistakes != nil || !strings.Contains(score.Accuracy, "100%") || !strings.HasPrefix(score.Pace, "2.0 s") ||
				!strings.Contains(score.Result, "just as the papers say") {
				t.Errorf("%s, seed %d: a faultless drill scored %+v", model.Title, seed, score)
			}
		}
	}
}

func TestALargeFieldGetsADrillAndARehearsal(t *testing.T) {
	for _, rule := range []core.Rule{
		{Kind: core.Relative, Seats: 34, Marks: 1},
		{Kind: core.Relative, Seats: 9, HasAbstain: true, Abstain: 3, HasWriteIn: true, WriteIn: 35},
		{Kind: core.Ranked, Ranking: core.Ranking{Ranks: 33}, HasAbstain: true, Abstain: 35},
		{Kind: core.Ranked, Ranking: core.Ranking{Ranks: 1}},
	} {
		e := screentest.Awkward(36, rule.Kind)
		e.Rule = rule
		d := NewDrill(e, 1)
		if score, _ := sit(d, d.Says); d.Election.Rule.Kind != rule.Kind || !strings.Contains(score.Result, "just as the papers say") {
			t.Errorf("%+v: the rule %+v scored %+v", rule, d.Election.Rule, score)
		}
		deck := must.Get(NewDeck(sessions.Header{Election: e, Practice: &sessions.Practice{Seed: 1}}))
		for place := range int64(200) {
			if err := e.CheckMarking(deck.MarkAt(e, 0, place)); err != nil {
				t.Fatalf("%+v: %v", rule, err)
			}
		}
	}
}

func TestMistakesThatChangeTheResult(t *testing.T) {
	d := NewDrill(must.Get(Demos[0].Election()), 1)
	loser := core.Vote(0)
	if slices.Contains(d.Truth.Candidates, loser) {
		loser++
	}
	score, met := sit(d, func(Paper) core.Marking { return core.MarkingOf(loser) })
	wrong := slices.DeleteFunc(met, func(p Paper) bool { return p.Missing || d.Says(p).Vote == loser })
	if len(score.Mistakes) != len(wrong) || !strings.Contains(score.Result, "CHANGED") {
		t.Errorf("scored %+v, want %d mistakes and a changed result", score, len(wrong))
	}
}
