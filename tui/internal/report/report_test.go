package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// reportOn uses the same text wherever a user can put any.
func reportOn(t *testing.T, text string, practice *sessions.Practice) *Report {
	t.Helper()
	path := filepath.Join(t.TempDir(), "session")
	s, err := sessions.Start(path, &core.Election{
		Title: text, CostUnit: text, Rule: core.Rule{Kind: core.Relative},
		Candidates: []core.Candidate{{Name: text}, {Name: "Ben"}},
		Batches:    []core.Batch{{Name: text, Location: text, Count: 3, Cost: 1, Weight: 2}},
	}, sessions.Options{Clerk: text, Practice: practice})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	correction := sessions.Event{Kind: sessions.Correct, Entry: 1, Piles: sessions.VoteFor(0).Piles, Reason: text}
	for _, e := range []sessions.Event{sessions.VoteFor(1), correction, sessions.VoteFor(0)} {
		if _, err := s.Record(e); err != nil {
			t.Fatal(err)
		}
	}
	replay, err := sessions.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	return New(replay, "v1.0.0")
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestNamesStayText(t *testing.T) {
	const name = `=1+1 "é",</style></title><script>x</script>`
	r := reportOn(t, name, nil)

	if page := written(t, r.HTML); strings.Contains(page, "<script") || !strings.Contains(page, "&lt;script&gt;") {
		t.Errorf("the name is markup in:\n%s", page)
	}
	table, marked := strings.CutPrefix(written(t, r.CSV), byteOrderMark)
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	cells := slices.Concat(rows...)
	isFormula := func(cell string) bool { return strings.HasPrefix(cell, "=") }
	if err != nil || !marked || slices.ContainsFunc(cells, isFormula) || !slices.Contains(cells, "'"+name) {
		t.Errorf("the name is not text (%v) in:\n%s", err, table)
	}
	var object struct{ Tallies map[string]int }
	if err := json.Unmarshal([]byte(written(t, r.JSON)), &object); err != nil || object.Tallies[name] != 4 {
		t.Errorf("tallies %v, %v", object.Tallies, err)
	}
}

func TestEveryFormatMarksPracticeAndHoldsTheSeal(t *testing.T) {
	for _, practice := range []*sessions.Practice{nil, {Seed: 1}} {
		r := reportOn(t, "Zoë", practice)
		for _, write := range []func(io.Writer) error{r.Text, r.JSON, r.CSV, r.HTML} {
			out := written(t, write)
			marked := strings.Contains(out, "PRACTICE: the ballots were simulated") || strings.Contains(out, `"practice":true`)
			if marked != (practice != nil) || !strings.Contains(out, r.Seal) || !recognise(strings.NewReader(out)) {
				t.Errorf("with practice %v:\n%s", practice, out)
			}
		}
	}
}

func TestTornLineIsOwnedUpTo(t *testing.T) {
	r := reportOn(t, "Ada", nil)
	r.TornLine = 5
	for _, write := range []func(io.Writer) error{r.Text, r.CSV, r.HTML} {
		if out := written(t, write); !strings.Contains(out, " file is cut short, and was left out") {
			t.Errorf("no warning in:\n%s", out)
		}
	}
}

func TestTextKeepsToItsWidth(t *testing.T) {
	for _, name := range []string{strings.Repeat("山田", 100), strings.Repeat("Long name ", 19) + "end", "Ada"} {
		for line := range strings.Lines(written(t, reportOn(t, name, nil).Text)) {
			if ansi.StringWidth(line) > textWidth {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestChartIsToScale(t *testing.T) {
	got := reportOn(t, "Ada", nil).chart().Bars
	if want := []bar{{66, 99, true, true}, {0, 33, true, false}, {}, {}}; !slices.Equal(got, want) {
		t.Errorf("bars %v, want %v", got, want)
	}
}
