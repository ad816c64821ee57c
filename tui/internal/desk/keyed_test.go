package desk

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// showsLarge reports whether a window of 140 by 40 has the text in large letters of either size.
func showsLarge(d *Desk, text string) bool {
	view := display.WithoutStyles(strings.Join(d.View(140, 40), "\n"))
	has := func(large bool) bool {
		rows := style.Each(func(row ...string) string { return regexp.QuoteMeta(row[0]) }, style.Banner(text, large))
		return regexp.MustCompile(`│  ` + strings.Join(rows, `.*\n│  `)).MatchString(view)
	}
	return has(true) || has(false)
}

func TestALargeWindowShowsWhatWasJustKeyed(t *testing.T) {
	board, foreign := fete(), fete()
	board.Rule = core.Rule{Kind: core.Relative, Seats: 2}
	foreign.Candidates[0].Name, foreign.Candidates[1].Name = "山田", "Zoë Núñez"
	for _, c := range []struct {
		election   *core.Election
		keys, want string
	}{
		{fete(), "1", "ADA"}, {fete(), "12", "BEN"}, {fete(), "10", "BLANK"}, {fete(), "1+", "SET ASIDE"},
		// The reader must not see the vote before, and take it for the one just read out.
		{fete(), "11-", "UNDONE"}, {fete(), "19", "REFUSED"},
		{board, "12", "BEN"}, {board, "12\r", "ADA+BEN"},
		{foreign, "1", "NO. 1"}, {foreign, "2", "ZOE NUNEZ"},
	} {
		d := deskFor(c.election, sessions.Options{})
		if screentest.NewKeyboard(d).Hit(c.keys, time.Second); !showsLarge(d, c.want) {
			t.Errorf("%q does not show %s:\n%s", c.keys, c.want, strings.Join(d.View(140, 40), "\n"))
		}
	}
}

func TestAPlainElectionNeverSpeaksOfCostsOrWeights(t *testing.T) {
	e := fete()
	for i := range e.Batches {
		e.Batches[i].Cost, e.Batches[i].Prior = 1, nil
	}
	e.CostUnit = ""
	d := deskFor(e, sessions.Options{})
	k, seen := screentest.NewKeyboard(d), (&Opening{Desk: d}).View(140, 40)
	for _, key := range "?x*03\r2\r1\r" + strings.Repeat("1\r", 12) {
		k.Hit(string(key), time.Second)
		seen = append(seen, d.View(140, 40)...)
	}
	text := strings.Join(seen, "\n")
	if word := regexp.MustCompile(`(?i).*(cost|weight|prior|batch).*`).FindString(text); word != "" || !strings.Contains(text, "added Late box 1") || d.shown.Outcome == nil {
		t.Errorf("the screen says %q, and ends as:\n%s", word, k.View())
	}
}

func TestTheVerdictHasAKeyForTheRecordAndOneToVerify(t *testing.T) {
	t.Setenv("PATH", "") // so that no browser starts
	folder := t.TempDir()
	path, record := filepath.Join(folder, "fete.session.jsonl"), filepath.Join(folder, "fete.record.html")
	s := must.Get(sessions.Start(path, fete(), sessions.Options{}))
	defer s.Close()
	d := New(s, Options{Path: path})
	c := newClerk(t, d, d).keys("p").sees("no candidate has the key p")
	for d.shown.Outcome == nil {
		c.keys("1\r")
	}
	c.sees("print the record").keys("y").sees("is sound")
	if err := os.WriteFile(record, []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	c.keys("p").sees("No record was written")
	os.Remove(record)
	if c.keys("p").sees("Wrote"); !strings.Contains(string(must.Get(os.ReadFile(record))), "Ada wins") {
		t.Error("the record lacks the result")
	}
	if err := os.WriteFile(path, []byte(strings.Replace(string(must.Get(os.ReadFile(path))), `"vote":"Ada"`, `"vote":"Ben"`, 1)), 0o644); err != nil {
		t.Fatal(err)
	}
	c.keys("y").sees("NOT VERIFIED")
}
