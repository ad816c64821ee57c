package report

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// after reports on an election after the events.
func after(t *testing.T, e *core.Election, events ...sessions.Event) *Report {
	path := filepath.Join(t.TempDir(), "session")
	s := must.Get(sessions.Start(path, e, sessions.Options{}))
	defer s.Close()
	for _, event := range events {
		must.Get(s.Record(event))
	}
	return New(must.Get(sessions.Read(path)), "test")
}

func TestTheFirstPageStandsByItself(t *testing.T) {
	e := &core.Election{
		Title: "Chair", Place: "Town hall", Rule: core.Rule{Kind: core.Relative, HasAbstain: true, Abstain: 2}, Miscount: core.Miscount{Ballots: 1},
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Abstain"}}, Voters: core.Voters{Entitled: 40, SignedIn: 20},
		Batches: []core.Batch{{Name: "Hall", Count: 20, Cost: 3, Weight: 1}},
	}
	events := []sessions.Event{{Kind: sessions.Skip}}
	for _, v := range []core.Vote{core.Blank, core.Spoiled, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0} {
		events = append(events, sessions.VoteFor(v))
	}
	r := after(t, e, events...)
	first, annex, _ := strings.Cut(strings.Join(strings.Fields(written(t, r.Text)), " "), "Annex")
	for _, want := range []string{
		"Date: " + r.Started.Format("2 January 2006"), "Place: Town hall", "Returning officer: ___", "Turnout: 50.0%", "Ballot papers: 20 Opened: 14 Unopened: 6",
		"RESULT: Ada wins", "Valid papers 11, abstaining 1, blank 1, spoiled 1.", "include 1 set aside", "not the final totals", r.Seal, "Signed",
	} {
		if !strings.Contains(first, want) {
			t.Errorf("no %q in: %s", want, first)
		}
	}
	if word := regexp.MustCompile(`(?i)cost|strategy|miscount|session|event|bundle|prior|verify|hash`).FindString(first); word != "" {
		t.Errorf("an agent would not know %q in: %s", word, first)
	}
	if figures := fmt.Sprint(regexp.MustCompile(`\d+ unopened`).FindAllString(annex, -1)); figures != "[6 unopened 6 unopened]" {
		t.Errorf("the annex has %s: %s", figures, annex)
	}
}

// Each page of the printed file is the tellers' report of one election, so no report may run over.
func TestTheFirstPageFitsOneSheet(t *testing.T) {
	meeting := func(contests, candidates int) *core.Election {
		e := &core.Election{Title: "Annual meeting of the Riverside Housing Co-operative", Voters: core.Voters{Entitled: 90, SignedIn: 41, Quorum: core.Quorum{Voters: 9}}, Batches: []core.Batch{{Name: "Hall", Count: 40, Cost: 1, Weight: 1}}}
		var names []core.Candidate
		for i := range candidates {
			names = append(names, core.Candidate{Name: fmt.Sprint("Candidate number ", i+1)})
		}
		rule := core.Rule{Kind: core.Absolute, OfCast: true}
		if e.Rule, e.Candidates = rule, names; contests > 1 {
			e.Rule, e.Candidates = core.Rule{Kind: core.Contests}, nil
			for i := range contests {
				e.Contests = append(e.Contests, core.Contest{Name: fmt.Sprint("Member for district ", i+1), Rule: rule, Candidates: names})
			}
		}
		return e
	}
	var head, sheets string
	shapes := [][2]int{{1, 2}, {1, 16}, {1, 40}, {2, 3}, {3, 8}, {5, 4}, {8, 3}, {12, 2}}
	for _, shape := range shapes {
		page := written(t, after(t, meeting(shape[0], shape[1])).HTML)
		page, _, _ = strings.Cut(page, `<h1 class="annex">`)
		var sheet string
		head, sheet, _ = strings.Cut(page, "<body>")
		sheets += sheet
	}
	folder := t.TempDir()
	for _, paper := range []string{"A4", "letter"} {
		html, pdf := filepath.Join(folder, paper+".html"), filepath.Join(folder, paper+".pdf")
		if err := os.WriteFile(html, fmt.Appendf(nil, "%s<style>@page { size: %s } .tellers { break-before: page }</style>%s", head, paper, sheets), 0o644); err != nil {
			t.Fatal(err)
		}
		screentest.Chromium(t, "--print-to-pdf="+pdf, html)
		if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(must.Get(os.ReadFile(pdf)), -1)); pages != len(shapes) {
			t.Errorf("on %s, %d reports take %d sheets", paper, len(shapes), pages)
		}
	}
}
