package desk

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// countedOnce keys an election of one bundle, in which every ballot is counted twice.
func countedOnce(t *testing.T, keys string) *clerk {
	e := bundled(25, int64(len(keys)), 0)
	e.Rule.Kind, e.Batches, e.Miscount = core.Relative, e.Batches[:1], core.Miscount{Num: 1, Den: 1}
	desk := deskFor(e, sessions.Options{})
	c := newClerk(t, desk, desk)
	must.Get(desk.count.Record(sessions.Event{Kind: sessions.Open, Batch: "Hall"})) // so that the bundle is the whole box
	desk.refresh()
	return c.keys(keys)
}

func (c *clerk) resumed() *clerk {
	desk := New(c.count, Options{Earlier: c.count.(*sessions.Session).Records()})
	return newClerk(c.t, desk, desk)
}

func TestASecondCountIsMarkedAndBlind(t *testing.T) {
	c := countedOnce(t, "12213").sees("STOP: SECOND COUNT", "on its label: 5 ballots", "the reading of bundle").lacks("Cyd")
	c.keys("3").sees("Not recorded").resumed().sees("STOP: SECOND COUNT", "the reading of bundle").lacks("Cyd")
	c.keys("\r").sees("SECOND COUNT OF BUNDLE", "ballot 1 of 5", "[3] Cyd").lacks("▸", "#", "VOTES", "needs", "OPEN NEXT")
	c.keys("1").sees("Second count: Ada").keys("u").sees("Took back the reading of", "ballot 1 of 5").lacks("▸")
	c.keys("13").sees("LOOK AGAIN", "SAME ballot", "ballot 2 of 5").lacks("▸ [2]")
	c = c.resumed().keys("2").sees("Not recorded").keys("\r").sees("LOOK AGAIN")
	c.keys("2").sees("the first count was right")
	c.keys("11").sees("crosswise").keys("13").sees("CHECK THE BUNDLE'S NUMBER", "sort it").lacks("Ada", "CERTAIN")
	c.keys("\r311121").sees("MISTAKE FOUND", "RESULT: CERTAIN", "Ada wins", "The same person counted 1 bundle twice").has(5)
}

func TestAReversedBundleAsksForNoSecondLook(t *testing.T) {
	countedOnce(t, "11122122111").keys("\r11122122111").sees("Ada wins")
	countedOnce(t, "22211212221").keys("\r12221211222").sees("Ben wins", "the counts of the bundle agree")
}

func TestADisputeIsDecidedByTheCandidatesOwnNumbers(t *testing.T) {
	c := countedOnce(t, "1112212211").keys("\r11122322211").sees("CHECK THE BUNDLE'S NUMBER", "decide the ballot in dispute")
	c.keys("\r*05").sees("DECIDE bundle 2, ballot 6").keys("3\r1\r").sees("ruled that #6 says Cyd", "Ada wins")
}

func TestOutOfOrderIsOfferedAfterTheVerdict(t *testing.T) {
	c := countedOnce(t, "1112212211").keys("\r11122121111").sees("RESULT: CERTAIN", "#8 is Ada, not Ben")
	c.keys("*072\ry").sees("VERDICT IS WITHDRAWN", "CHECK THE BUNDLE'S NUMBER")
}

func TestTooManySlipsQualifyTheVerdict(t *testing.T) {
	e := bundled(25, 3, 0)
	e.Batches, e.Miscount = e.Batches[:1], core.Miscount{Ballots: 1}
	desk := deskFor(e, sessions.Options{})
	newClerk(t, desk, desk).keys("*3\r122"+strings.Repeat("\r*43\r\r\r\r\r\r", 2)).sees("Ada wins", "more than the allowance of 1")
}

func TestAHeldKeyInASecondCountIsTakenBack(t *testing.T) {
	c := countedOnce(t, "111111111222222222222222").keys("\r")
	c.HoldSlowly("1")
	c.sees("HELD DOWN", "6 entries").keys("-").sees("Took back 6", "ballot 2 of 24").keys("1111111122")
	c.HoldSlowly("-")
	c.sees("HELD DOWN").lacks("Ben", "took back: second count").keys("+").sees("Put back 6", "ballot 11 of 24").keys("2")
	c.HoldSlowly("1") // which would otherwise confirm its own reading
	c.keys("-").sees("LOOK AGAIN", "ballot 12 of 24")
}

func TestAVerdictThatWaitsSaysWhy(t *testing.T) {
	e := bundled(25, 10, 10)
	e.Miscount = core.Miscount{Ballots: 2}
	desk := deskFor(e, sessions.Options{})
	newClerk(t, desk, desk).keys("11111111111").sees("Not certain yet", "survives 0 misread ballots", "would survive 2").
		keys("11").sees("RESULT: CERTAIN", "would survive 2 misread ballots")
}

func TestHiddenTalliesShowOnlyWithTheVerdict(t *testing.T) {
	for _, candidates := range []int{3, 30} {
		e := screentest.Awkward(candidates, core.Absolute)
		desk := New(must.Get(sessions.InMemory(e, sessions.Options{})), Options{HideTallies: true})
		c := newClerk(t, desk, desk)
		for desk.shown.Outcome == nil {
			c.sees("[1]", "[.] spoiled").lacks("VOTES", "needs", "Narrowing", "Confirming", "blank 0", " out", "bundle", "BUNDLE").keys("1")
		}
		c.sees("RESULT: CERTAIN").lacks("hidden")
	}
}
