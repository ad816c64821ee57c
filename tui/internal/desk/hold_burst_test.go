package desk

import (
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// together presses keys with no pause between them, after one before the first.
func together(k *screentest.Keyboard, keys string, pause time.Duration) {
	k.Hit(keys[:1], pause)
	k.Hit(keys[1:], 0)
}

func largeFete() *core.Election {
	e := fete()
	e.Batches[0].Count = 1000
	return e
}

func TestKeysThatNobodyTypedCanAllBeTakenBack(t *testing.T) {
	const held, flood = "A KEY WAS HELD DOWN", "TOO MANY KEYS AT ONCE"
	for name, test := range map[string]struct {
		election *core.Election
		clump    string
		question string
	}{
		"a held key in clumps":           {largeFete(), "11111", held},
		"a paste":                        {largeFete(), strings.Repeat("120", 20), flood},
		"a paste of lines":               {largeFete(), "\r" + strings.Repeat("1\r2\r", 20), flood},
		"a paste with signs":             {largeFete(), strings.Repeat("-1+2-1", 9), flood},
		"a paste with a refused key":     {largeFete(), "12 Acacia Avenue, Northtown", flood},
		"a paste that reaches a verdict": {fete(), strings.Repeat("112", 20), flood},
	} {
		desk := deskFor(test.election, sessions.Options{})
		k := screentest.NewKeyboard(desk)
		k.Hit("3", time.Second)
		together(k, test.clump, time.Second)
		for range 17 {
			together(k, test.clump, 150*time.Millisecond)
		}
		if view := k.View(); !strings.Contains(view, test.question) || strings.Contains(view, "RESULT") || desk.Err() == nil {
			t.Errorf("%s: want %q and no verdict on:\n%s", name, test.question, view)
		}
		k.Hit("-", time.Second)
		if s := desk.shown; s.Entries != 1 || s.Tally.Votes[2] != 1 || s.Ballots.Aside != 0 || !desk.Ready() {
			t.Errorf("%s: want only the first vote left on:\n%s", name, k.View())
		}
	}
}

func TestClumpsThatWereNeverAnsweredForArePointedOut(t *testing.T) {
	var records []*sessions.Record
	for i := range 8 {
		at := time.Unix(1, 0).Add(time.Duration(i/3) * 150 * time.Millisecond)
		records = append(records, &sessions.Record{Event: sessions.VoteFor(0), Time: at})
	}
	if all, few := repeatsAtEnd(records), repeatsAtEnd(records[:3]); all != 8 || few != 1 {
		t.Errorf("%d repeats among 8 records and %d among 3, want 8 and 1", all, few)
	}
}
