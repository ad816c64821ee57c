package input

import "time"

// Keyboards repeat a held key 10 to 60 times a second. A person tapping is slower,
// and keys that a script sends, or that a slow link has piled up, are faster.
const (
	slowestRepeat = 110 * time.Millisecond
	fastestRepeat = 10 * time.Millisecond
	heldAfter     = time.Second / 3
	longestHiccup = 250 * time.Millisecond // that a steady run survives
	leastSteady   = 4                      // presses
)

// A slow link delivers a held key in clumps, which hides its pace. So one key that
// arrives HeldPresses times within HeldWithin is held too.
const (
	HeldPresses = 9
	HeldWithin  = time.Second
)

const (
	// burstGap is the longest wait between keys that were sent together.
	burstGap = 2 * time.Millisecond
	// longestBurst is more keys than a person types while a link or a disk stalls.
	longestBurst = 20
)

// A worn switch closes twice, sooner than a finger can press it again.
const (
	fastestBounce = 5 * time.Millisecond
	slowestBounce = 60 * time.Millisecond
)

// A Press is a key, and what its timing says.
type Press struct {
	Key     Key
	Repeat  bool // the same key as the last, and soon after it
	Bounce  bool // the same key as the last, and too soon after it to be pressed anew
	Steady  bool // it has come several times at a keyboard's pace
	Held    bool // it has been repeating for too long to be tapped
	InBurst bool // it came together with the key before
	Flood   bool // its burst is longer than a person types, as an unmarked paste is
}

// Pace times the keys of one terminal. The zero value is ready to use.
type Pace struct {
	run   keyRun
	burst int       // keys in the present burst
	flood time.Time // when a flood's last key came

	arrived time.Time // when the last message came
	awaited bool      // it was one key, and the program was waiting for it
}

// Presses times the keys of one message. The gap is how long the program was idle
// before it: time spent writing to disk must not pass for a pause.
func (p *Pace) Presses(keys []Key, now time.Time, gap time.Duration) []Press {
	presses := make([]Press, len(keys))
	// A bounce can come while the first press is being written, so the write counts here.
	since, single, waited := now.Sub(p.arrived), len(keys) == 1, gap > burstGap
	bounce := single && keys[0] == p.run.key && (waited || p.awaited) && since >= fastestBounce && since <= slowestBounce
	p.arrived, p.awaited = now, single && waited
	for i, key := range keys {
		press := p.run.add(key, now, gap, len(keys) > 1)
		if press.InBurst = p.burst > 0 && gap <= burstGap; !press.InBurst {
			p.burst = 0
		}
		p.burst++
		// A long paste comes in packets, and the first key of one must not pass for
		// a person's answer.
		press.Flood = p.burst > longestBurst || !p.flood.IsZero() && (press.InBurst || now.Sub(p.flood) < longestHiccup)
		if !press.Flood {
			p.flood = time.Time{}
		} else if press.InBurst {
			p.flood = now
		}
		press.Bounce = bounce
		presses[i], gap = press, 0
	}
	return presses
}

// A keyRun is the presses of one key that followed each other closely.
type keyRun struct {
	key       Key
	presses   int
	arrivals  [HeldPresses]time.Time // a ring of the latest
	clumpedAt time.Time              // when two presses last came together
	held      bool

	// The pace is measured since the last pause that a keyboard would not make.
	pacedSince time.Time
	paced      int // presses
	steady     bool
}

// add times a press, and begins a new run unless it repeats the last.
func (r *keyRun) add(key Key, now time.Time, gap time.Duration, inClump bool) Press {
	atPace := gap <= slowestRepeat || r.steady && gap <= longestHiccup
	soon := gap <= HeldWithin/(HeldPresses-1) || inClump && gap <= longestHiccup || now.Sub(r.clumpedAt) <= HeldWithin
	repeat := key == r.key && (atPace || soon)
	if !repeat {
		*r = keyRun{key: key}
	} else if gap <= burstGap {
		r.clumpedAt = now
	}
	if !repeat || !atPace {
		r.pacedSince, r.paced = now, 0
	}
	r.arrivals[r.presses%HeldPresses] = now
	r.presses++
	r.paced++
	span := now.Sub(r.pacedSince)
	r.steady = r.paced >= leastSteady && IsRepeatPace(span/time.Duration(r.paced-1))
	crowded := r.presses >= HeldPresses && now.Sub(r.arrivals[r.presses%HeldPresses]) <= HeldWithin
	r.held = r.held || crowded || r.steady && span >= heldAfter
	return Press{Key: key, Repeat: repeat, Steady: r.steady, Held: r.held}
}

// IsRepeatPace reports whether a held key would come so often.
func IsRepeatPace(every time.Duration) bool { return every >= fastestRepeat && every <= slowestRepeat }
