package desk

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// meeting is the fete with a contest for each rule, all among the same three names.
func meeting(rules ...core.Rule) *core.Election {
	e := fete()
	for i, rule := range rules {
		e.Contests = append(e.Contests, core.Contest{Name: fmt.Sprint("Post ", i+1), Candidates: e.Candidates, Rule: rule})
	}
	e.Rule, e.Candidates = core.Rule{Kind: core.Contests}, nil
	return e
}

var oneSeat = core.Rule{Kind: core.Relative}

func TestAPaperIsKeyedOnAKeypad(t *testing.T) {
	for keys, want := range map[string]string{
		"123*3\r":            "Ada | Ben+Cyd | Cyd",
		"00*.\r":             "blank | blank | spoiled",
		"0\r\r.\r\r":         "blank spoiled",
		"123*3---1*2\r":      "Ada | Ada+Ben | Ben", // back through a contest, its end and a mark
		"1-21*1\r":           "Ben | Ada | Ada",
		"1123*.*1\r":         "Ada | spoiled | Ada", // too many marks
		"/2\r/3\r*1\r":       "Ben | Cyd | Ada",
		"17-2*3\r":           "Ada | Ben | Cyd", // a key that is nobody's
		"12*\r12*3\r-22*2\r": "Ben | Ben | Ben", // a missed key stops the next paper too
		"12*33\r-22*2\r":     "Ben | Ben | Ben", // so does a key too many
		"0\r12*3\r-22*2\r":   "Ben | Ben | Ben", // and a stray Enter after a blank first contest
		"12*3\r-":            "",
	} {
		clerkAt(t, meeting(oneSeat, twoSeats, oneSeat)).keys(keys).entered(want)
	}
	clerkAt(t, meeting(oneSeat, ranked)).keys("1321\r23*\r").entered("Ada | Cyd>Ben>Ada Ben | Cyd")
}

func TestAMissedKeySaysHowManyPapersToKeyAgain(t *testing.T) {
	clerkAt(t, meeting(oneSeat, oneSeat, oneSeat)).keys("12\r123\r11").has(0).
		sees("Enter came after 2 of the 3 contests", "The last 3 papers that you began are NOT recorded", "ballot 1 of 4").keys("-").lacks("STOP")
}

func TestAHeldKeyFillsNoPaper(t *testing.T) {
	c := clerkAt(t, meeting(slices.Repeat([]core.Rule{oneSeat}, 12)...))
	c.Hit(strings.Repeat("1", 12), 30*time.Millisecond)
	c.keys("\r").has(0).sees("NOT recorded")
}

func TestEachContestIsAnnouncedAndTheKeysGoOn(t *testing.T) {
	c := clerkAt(t, meeting(oneSeat, oneSeat)).keys("11\r12\r11\r12\r11\r")
	c.sees("Post 1 IS CERTAIN: Ada wins").keys("1").sees("CERTAIN: Ada wins").keys("-")
	c.keys("-").sees("THE VERDICT ON Post 1 IS WITHDRAWN").keys("11\r11\r11\r").has(7).sees("Both contests are certain")
}

func TestABatchWithFewerContestsTakesFewerKeys(t *testing.T) {
	e := meeting(oneSeat, oneSeat)
	e.Batches[0].Omits = 1
	clerkAt(t, e).sees("ONLY 1 of the 2 contests").keys("2\r2\r2\r1\r12\r").entered("Ben Ben Ben Ada Ada | Ben")
}

func TestTheWholePaperShowsAt80x24(t *testing.T) {
	for _, contests := range []int{12, core.MaxContests} {
		e := meeting(slices.Repeat([]core.Rule{oneSeat}, contests)...)
		e.Bundle = 4
		c := clerkAt(t, e)
		for i := range contests {
			c.sees(fmt.Sprintf("► Post %d", i+1), "[3] Cyd", "[.] spoiled").keys("1")
		}
		if view := c.View(); contests == 12 && !strings.Contains(view, "Post 1 ") {
			t.Errorf("the first contest has left the screen:\n%s", view)
		}
		c.keys("\r").has(1)
	}
}

func TestATallySheetIsEnteredAndCorrected(t *testing.T) {
	c := clerkAt(t, under(twoSeats, fete()))
	c.keys("*094\r4\r4\r1\r\r\r\r").sees("4 marked papers can have at most 8").has(0)
	c.keys("4\r3\r\r\r\r\r").entered("sheet 4 Ada=4, Ben=3, Cyd=1").has(4)
	c.keys("*51\r\r\r2\r2\r\r\r\r1\r").entered("sheet 4 Ada=4, Ben=2, Cyd=2")
	clerkAt(t, meeting(oneSeat, twoSeats)).keys("*092\r2\r\r\r\r\r2\r1\r\r\r\r\r").entered("sheet 2 Ada=2 | Ada=2, Ben=1")
}

func TestASecondCountNamesTheContestThatDiffers(t *testing.T) {
	e := meeting(oneSeat, oneSeat)
	e.Miscount, e.Batches = core.Miscount{Num: 1, Den: 1}, e.Batches[:1]
	e.Batches[0].Count = 1
	d := deskFor(e, sessions.Options{})
	newClerk(t, d, d).keys("12\r\r13\r").sees("LOOK AGAIN in Post 2")
}
