package desk

import (
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

func TestADeskDrawsItsBundlesAndOffersToEndAtTheCall(t *testing.T) {
	e := bundled(2, 600, 400)
	e.Risk = core.Risk{Num: 1, Den: 2}
	d := deskFor(e, sessions.Options{})
	c := newClerk(t, &Opening{Desk: d, Then: d}, d)
	c.keys("\r314\r").sees("The seed has 3 digits")
	c.keys("15926535897932384\r").sees("3141 5926 5358 9793 2384")
	c.keys("y")
	c = newClerk(t, d, d).sees("DRAW A BUNDLE", "576 papers from the top to the bottom")
	c.keys("1").has(0)
	for !d.AtCall() {
		c.sees("of the way to a call").keys("\r11")
	}
	opened := d.shown.Ballots.Opened
	c.sees("EARLY CALL: NOT CERTAIN", "Called at a risk of 50%, not certain").lacks("RESULT")
	c.keys("\r1").has(opened).sees("Press q to end on the call")
	c.keys("u").sees("THE CALL IS WITHDRAWN").keys("1")
	c.keys("+").sees("STOP: NEW BUNDLE").keys("\r1").has(opened + 1).sees("Called at a risk of 50%, not certain")
}

func TestASheetOrAStackOfADrawnBundleIsLimitedToThatBundle(t *testing.T) {
	for keys, title := range map[string]string{"*4": "STACK from bundle 1", "*09": "TALLY SHEET from bundle 1"} {
		e := under(twoSeats, bundled(2, 600, 400))
		e.Risk = core.Risk{Num: 1, Den: 2}
		d := deskFor(e, sessions.Options{Seed: "31415926535897932384"})
		newClerk(t, d, d).keys("\r"+keys).sees(title, "of at most 2 ")
	}
}
