package input

import (
	"slices"
	"testing"
	"time"
)

func TestPace(t *testing.T) {
	const ms = time.Millisecond
	for name, test := range map[string]struct {
		every, idle time.Duration
		clump       int
		heldAt      int // the first message that counts as held, or -1
	}{
		"a usual repeat":            {33 * ms, 30 * ms, 1, 11},
		"a slow repeat":             {90 * ms, 87 * ms, 1, 4},
		"a repeat behind slow disk": {99 * ms, 0, 3, 4},
		"quick tapping":             {140 * ms, 137 * ms, 1, -1},
		"tapping behind slow disk":  {200 * ms, 20 * ms, 1, -1},
		"a script, key by key":      {2 * ms, 0, 1, -1},
		"a script, in bursts":       {300 * ms, 0, 255, -1},
	} {
		var p Pace
		heldAt := -1
		for i := range 400 {
			presses := p.Presses(slices.Repeat([]Key{'1'}, test.clump), time.Unix(1, 0).Add(time.Duration(i)*test.every), test.idle)
			if heldAt < 0 && presses[len(presses)-1].Held {
				heldAt = i
			}
		}
		if heldAt != test.heldAt {
			t.Errorf("%s: held from message %d, want %d", name, heldAt, test.heldAt)
		}
	}
}

func TestASteadyRunSurvivesAHiccup(t *testing.T) {
	var p Pace
	now := time.Unix(1, 0)
	for i := range 9 {
		gap := 33 * time.Millisecond
		if i == 6 {
			gap = 150 * time.Millisecond
		}
		now = now.Add(gap)
		if press := p.Presses([]Key{'1'}, now, gap)[0]; press.Repeat != (i > 0) || press.Held != (i >= 7) {
			t.Errorf("press %d is %+v", i, press)
		}
	}
}
