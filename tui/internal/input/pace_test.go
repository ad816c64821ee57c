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
		"a usual repeat":             {33 * ms, 30 * ms, 1, 8},
		"a slow repeat":              {90 * ms, 87 * ms, 1, 4},
		"a repeat behind slow disk":  {99 * ms, 0, 3, 2},
		"quick tapping":              {140 * ms, 137 * ms, 1, -1},
		"tapping behind slow disk":   {200 * ms, 20 * ms, 1, -1},
		"the slowest repeat":         {120 * ms, 117 * ms, 1, 8},
		"clumps on a slow link":      {150 * ms, 145 * ms, 5, 1},
		"pairs on a slow link":       {200 * ms, 195 * ms, 2, 4},
		"clumps on a very slow link": {700 * ms, 690 * ms, 7, 1},
		"taps in pairs":              {600 * ms, 590 * ms, 2, -1},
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

func TestOnlyALongBurstIsAFlood(t *testing.T) {
	var p Pace
	now := time.Unix(1, 0)
	floods := func(gap time.Duration, keys ...Key) (n int) {
		now = now.Add(gap)
		for _, press := range p.Presses(keys, now, gap) {
			if press.Flood {
				n++
			}
		}
		return n
	}
	longest := slices.Repeat([]Key{'1', '2'}, longestBurst/2)
	got := []int{
		floods(time.Second, longest...),
		floods(30*time.Millisecond, longest...),
		floods(0, '3', '1'),
		floods(80*time.Millisecond, Enter), // the next packet of the same paste
		floods(time.Second, Enter, '1'),
	}
	if want := []int{0, 0, 2, 1, 0}; !slices.Equal(got, want) {
		t.Errorf("keys in a flood: %v, want %v", got, want)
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
