package setup

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/round"
)

var (
	roundInTitle = regexp.MustCompile(`, round (\d{1,6})$`)
	roundInPath  = regexp.MustCompile(`-round\d+$`)
)

// After drafts the round that follows a count, and gives the usual path for it beside the session
// file. Voters come and go between rounds, so no box of the draft has been counted, and nobody has
// signed in.
func After(sessionPath string, log *sessions.Log) (d Draft, path string, err error) {
	s := log.Status()
	questions, err := round.Next(s)
	if err != nil {
		return Draft{}, "", fmt.Errorf("%s has no next round: %w", sessionPath, err)
	}
	e, n := s.Election, 2
	if match := roundInTitle.FindStringSubmatch(e.Title); match != nil {
		n, _ = strconv.Atoi(match[1]) // the pattern keeps it in range
		n++
	}
	d = Draft{
		Title:   fmt.Sprintf("%.180s, round %d", roundInTitle.ReplaceAllString(e.Title, ""), n),
		Meeting: Meeting{Entitled: e.Voters.Entitled, Quorum: Number(e.Voters.Quorum.Voters), Date: e.Date, Place: e.Place, Officer: e.Officer},
		Bundle:  e.Bundle, CostUnit: e.CostUnit, Boxes: boxesAfter(s, log.Count(), questions),
	}
	if share := e.Voters.Quorum.Share; share.Den > 0 {
		d.Quorum = share.String()
	}
	if e.Miscount != (core.Miscount{}) {
		d.Miscount = e.Miscount.String()
	}
	for _, q := range questions {
		d.Contests = append(d.Contests, questionOf(q.Election))
	}
	if len(questions) == 1 {
		if d.Question, d.Contests = d.Contests[0], nil; e.Contests != nil {
			d.Title = fmt.Sprintf("%.90s: %.90s, round %d", roundInTitle.ReplaceAllString(e.Title, ""), d.Name, n)
		}
	}
	return d, fmt.Sprintf("%s-round%d.toml", roundInPath.ReplaceAllString(sessions.Stem(sessionPath), ""), n), nil
}

// boxesAfter returns the boxes that have a contest of the next round. Each may hold as many papers
// as it did or was listed with or, if it is the only one, a paper for everyone on the roll.
func boxesAfter(s sessions.Status, count *core.Count, questions []round.Question) (boxes []Box) {
	e := s.Election
	for i, b := range e.Batches {
		box := Box{Name: b.Name, Location: b.Location, Count: max(b.Count, count.Batch(i).Size), UpTo: true}
		if len(e.Batches) == 1 {
			box.Count = max(box.Count, e.Voters.Entitled, e.Voters.SignedIn)
		}
		if b.Weight != 1 || e.Unit != (core.Unit{}) {
			box.Weight = e.Unit.Format(b.Weight)
		}
		if b.Cost != 1 {
			box.Cost = strconv.FormatFloat(b.Cost, 'f', -1, 64)
		}
		if b.FetchCost != 0 {
			box.FetchCost = strconv.FormatFloat(b.FetchCost, 'f', -1, 64)
		}
		for _, q := range questions {
			if e.ContestsIn(i).Has(q.From) {
				box.Contests = append(box.Contests, q.Title)
			}
		}
		if box.Contests == nil {
			continue
		} else if len(box.Contests) == len(questions) {
			box.Contests = nil
		}
		boxes = append(boxes, box)
	}
	return boxes
}

func questionOf(e *core.Election) Question {
	r := e.Rule
	q := Question{
		Name: e.Title, Candidates: e.CandidateNames(), Rule: string(r.Kind), Runoff: r.Runoff, Marks: Number(r.Marks),
		Ranks: r.Ranking.Ranks, Overvote: string(r.Ranking.Overvote), Gap: string(r.Ranking.Gap), Repeat: string(r.Ranking.Repeat),
	}
	if r.SeatCount() > 1 || len(e.Candidates) == 1 {
		q.Seats = r.SeatCount()
	}
	if r.Marks == core.AnyMarks {
		q.Marks = "any"
	}
	if r.HasThreshold() {
		q.Threshold, q.Of = r.Share().String(), baseOf(r)
	}
	if r.HasAbstain {
		q.Abstain = e.VoteName(r.Abstain)
	}
	if r.HasWriteIn {
		q.WriteIn = e.VoteName(r.WriteIn)
	}
	return q
}

// baseOf returns the value of the key "of".
func baseOf(r core.Rule) string {
	switch {
	case r.OfValid:
		return "valid"
	case r.OfCast:
		return "cast"
	}
	return "all"
}
