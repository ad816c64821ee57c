package input

import "time"

// Keyboards repeat a held key 10 to 60 times a second. A person tapping is slower,
// and a burst from a script or a stalled connection is faster.
const (
	slowestRepeat = 110 * time.Millisecond
	fastestRepeat = 10 * time.Millisecond
	heldAfter     = time.Second / 3
	longestHiccup = 250 * time.Millisecond // that a steady run survives
	leastSteady   = 4                      // presses
	largestClump  = 8                      // repeats that can pile up behind one slow write
)

// A Press is a key, and what its timing says.
type Press struct {
	Key    Key
	Repeat bool // the same key as the last, and hard on its heels
	Steady bool // it has come several times at a keyboard's pace
	Held   bool // it has been repeating for a third of a second
}

// A Pace watches for a key that is held down. The zero value is ready to use.
type Pace struct {
	key     Key
	presses int
	since   time.Time
	steady  bool
	held    bool
}

// Presses times the keys of one message. The gap is how long the program was idle
// before it: time spent writing to disk must not pass for a pause.
func (p *Pace) Presses(keys []Key, now time.Time, gap time.Duration) []Press {
	presses := make([]Press, len(keys))
	for i, key := range keys {
		follows := i > 0 || gap <= slowestRepeat || p.steady && gap <= longestHiccup
		repeat := key == p.key && follows && (p.held || len(keys) <= largestClump)
		if !repeat {
			*p = Pace{key: key, since: now}
		}
		p.presses++
		span := now.Sub(p.since)
		p.steady = p.presses >= leastSteady && IsRepeatPace(span/time.Duration(p.presses-1))
		p.held = p.held || p.steady && span >= heldAfter
		presses[i] = Press{Key: key, Repeat: repeat, Steady: p.steady, Held: p.held}
	}
	return presses
}

// IsRepeatPace reports whether a held key would come so often.
func IsRepeatPace(every time.Duration) bool { return every >= fastestRepeat && every <= slowestRepeat }
