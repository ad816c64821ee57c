package wording_test

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func TestFiguresAndText(t *testing.T) {
	rule := func(r core.Rule) string { return wording.Rule(race{rule: r}.status(t).Election) }
	for _, c := range [][2]string{
		{wording.Number(999), "999"},
		{wording.Number(-123_456), "-123,456"},
		{wording.Number(1_104_271), "1,104,271"},
		{wording.Count(1, "box"), "1 box"},
		{wording.Count(0, "box"), "0 boxes"},
		{wording.Count(2_000, "entry"), "2,000 entries"},
		{wording.Decimal(1234.5), "1,234.5"},
		{wording.Decimal(0.00123), "0.0012"},
		{wording.Decimal(0.9999), "1"},
		{wording.Percent(0.004), "<1%"},
		{wording.Percent(0.996), ">99%"},
		{wording.Percent(1), "100%"},
		{wording.Cost(59.999, "s"), "1m 00s"},
		{wording.Cost(3599.7, "s"), "1h 00m"},
		{wording.Cost(65, "min"), "1h 05m"},
		{wording.Cost(12.5, "EUR"), "12.5 EUR"},
		{wording.Cost(36, ""), "36"},
		{wording.List([]string{"a", "b", "c"}), "a, b and c"},
		{wording.Safe("é\x1b[2J\r\u009b\u202e\n"), `é\x1b[2J\r\u009b\u202e` + "\n"},
		{wording.Cell(" =1+1"), "' =1+1"},
		{wording.Cell("A-1"), "A-1"},
		{wording.Cell(`Jo;=111*2; "@x;a;;+1`), `Jo;'=111*2;' "@x;a;;'+1`},
		{wording.Seal(strings.Repeat("0123456789abcdef", 4)), "0123-4567-89AB-CDEF-0123-4567-89AB-CDEF"},
		{rule(relative), "The candidate with the most votes wins."},
		{rule(twoThirds), "The winner needs at least 2/3 of the valid votes."},
		{rule(motion), "The motion is carried if Ben has more than 60% of all votes, blank and spoiled included."},
	} {
		if c[0] != c[1] {
			t.Errorf("have %q, want %q", c[0], c[1])
		}
	}
}

func TestPhaseAndProspects(t *testing.T) {
	for _, c := range []struct {
		race
		phase, prospects string
	}{
		{race{rule: majority, unopened: 5}, "Narrowing: 3 candidates are still in the race.", "needs 3 more, needs 3 more, needs 3 more"},
		{race{rule: majority, votes: [3]int64{2, 1}, unopened: 2}, "Head to head: only Ada and Ben can still win.", "needs 1 more, needs 2 more, out"},
		{race{rule: majority, votes: [3]int64{2, 1, 1}, unopened: 1}, "Confirming: Ada wins, or there is no majority.", "needs 1 more, out, out"},
		{race{rule: relative, votes: [3]int64{3, 2}, unopened: 1}, "Confirming: Ada wins, or it is a tie with Ben.", "needs 1 more, can only tie, out"},
		{race{rule: relative, votes: [3]int64{2, 2}}, "Decided: Tie between Ada and Ben.", "TIED, TIED, out"},
		{race{rule: motion, unopened: 5}, "Confirming: the motion can still be carried, or fail.", "counts against, needs 4 more, counts against"},
		{race{rule: motion, votes: [3]int64{5}}, "Decided: The motion is not carried.", "counts against, NOT CARRIED, counts against"},
	} {
		s := c.status(t)
		label, meaning := wording.Phase(s)
		prospects := wording.Prospect(s, 0) + ", " + wording.Prospect(s, 1) + ", " + wording.Prospect(s, 2)
		if phase := label + ": " + meaning; phase != c.phase || prospects != c.prospects {
			t.Errorf("have %s %s\nwant %s %s", phase, prospects, c.phase, c.prospects)
		}
	}
}
