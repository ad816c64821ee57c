package practice

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// sit keys a drill, reading each paper that is there as told.
func sit(d *Drill, read func(Paper) core.Vote) (score Score, met []Paper) {
	s := must(sessions.InMemory(d.Election, sessions.Options{}))
	for next := s.Status().Next; next != nil; next = s.Status().Next {
		paper, event := d.Papers[next.Batch][next.Number-1], sessions.Event{Kind: sessions.Skip}
		if met = append(met, paper); !paper.Missing {
			event = sessions.VoteFor(read(paper))
		}
		must(s.Record(event))
	}
	return d.Score(s.Log, time.Duration(len(met))*2*time.Second), met
}

func TestEveryDrillMeetsEveryAwkwardPaper(t *testing.T) {
	unanimous := must(Demos[0].Election())
	unanimous.Rule.Threshold = core.Threshold{Num: 1, Den: 1, AtLeast: true}
	models := []*core.Election{unanimous}
	for _, d := range Demos {
		models = append(models, must(d.Election()))
	}
	for _, model := range models {
		for seed := range uint64(20) {
			score, met := sit(NewDrill(model, seed), Paper.Vote)
			has := func(missing bool, marks int) bool {
				return slices.ContainsFunc(met, func(p Paper) bool { return p.Missing == missing && len(p.Marks) == marks })
			}
			if !has(true, 0) || !has(false, 0) || !has(false, 2) {
				t.Errorf("%s, seed %d: met only %v", model.Title, seed, met)
			}
			if score.Mistakes != nil || !strings.Contains(score.Accuracy, "100%") || !strings.HasPrefix(score.Pace, "2.0 s") ||
				!strings.Contains(score.Result, "just as the papers say") {
				t.Errorf("%s, seed %d: a faultless drill scored %+v", model.Title, seed, score)
			}
		}
	}
}

func TestMistakesThatChangeTheResult(t *testing.T) {
	d := NewDrill(must(Demos[0].Election()), 1)
	loser := core.Vote(0)
	if slices.Contains(d.Truth.Candidates, loser) {
		loser++
	}
	score, met := sit(d, func(Paper) core.Vote { return loser })
	wrong := slices.DeleteFunc(met, func(p Paper) bool { return p.Missing || p.Vote() == loser })
	if len(score.Mistakes) != len(wrong) || !strings.Contains(score.Result, "CHANGED") {
		t.Errorf("scored %+v, want %d mistakes and a changed result", score, len(wrong))
	}
}
