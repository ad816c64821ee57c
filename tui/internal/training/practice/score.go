package practice

import (
	"fmt"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Score is how a drill went, in sentences.
type Score struct {
	Accuracy, Pace, Result string
	Mistakes               []string
}

// Score marks the entries that stand against the papers.
func (d *Drill) Score(log *sessions.Log, took time.Duration) Score {
	var s Score
	var papers, mended int
	for _, r := range log.Standing() {
		if r.Ballot == 0 {
			continue
		}
		papers++
		batch, _ := log.FindBatch(r.Batch)
		paper, keyed := d.Papers[batch][r.Ballot-1], "set it aside"
		right := paper.Missing && r.Kind == sessions.Skip
		if r.Kind == sessions.Vote {
			m := log.Entries()[r.Entry-1].Piles[0].Marking()
			keyed, right = "keyed "+d.Election.MarkingName(m), !paper.Missing && m == d.Says(paper)
		}
		if !right {
			s.Mistakes = append(s.Mistakes, fmt.Sprintf("%s, ballot %d %s; you %s.", r.Batch, r.Ballot, d.describe(paper), keyed))
		}
	}
	for _, r := range log.Records() {
		if r.Kind == sessions.Undo || r.Kind == sessions.Correct {
			mended++
		}
	}

	right := papers - len(s.Mistakes)
	s.Accuracy = fmt.Sprintf("%d of %d right (%s)", right, papers, wording.Percent(float64(right)/float64(max(papers, 1))))
	if mended > 0 {
		s.Accuracy += ", after " + wording.Count(mended, "change") + " of mind"
	}
	s.Pace = fmt.Sprintf("%.1f s a ballot, %s in all", took.Seconds()/float64(max(papers, 1)), wording.Duration(took.Round(time.Second).Seconds()))
	s.Result = d.result(log.Status(), len(s.Mistakes))
	return s
}

func (d *Drill) describe(p Paper) string {
	e, says := d.Election, d.Says(p)
	switch {
	case p.Missing:
		return "was missing, so it should be set aside"
	case says.Vote == core.Paper:
		return "said " + e.MarkingName(says)
	case says.Vote == core.Blank:
		return "had no mark, so it is blank"
	case says.Vote == core.Spoiled && e.Rule.OneMark():
		return "had two marks, so it is spoiled"
	case says.Vote == core.Spoiled:
		return "had too many marks, so it is spoiled"
	case e.Rule.Form() == core.Preferential:
		return "was ranked " + e.MarkingName(says)
	}
	return "was marked for " + e.MarkingName(says)
}

func (d *Drill) result(s sessions.Status, mistakes int) string {
	truth, keyed := wording.Outcome(d.Election, d.Truth), "Undecided"
	if s.Outcome != nil {
		keyed = wording.Outcome(d.Election, *s.Outcome)
	}
	switch {
	case keyed != truth:
		return fmt.Sprintf("The mistakes CHANGED the result. The papers say: %s. Your count says: %s.", truth, keyed)
	case mistakes > 0:
		return truth + ". The mistakes did not change the result, this time."
	}
	return truth + ", just as the papers say."
}
