package core

// absoluteRule elects the candidate who meets a threshold. Its tests are exact, and so
// are those for misread ballots where weights are equal.
type absoluteRule struct{ *Rule }

func startAbsolute(r *Rule, _ int) method {
	switch {
	case r.single():
		return absoluteRule{r}
	case r.Runoff != 0:
		return withRunoff{absoluteRule{r}, topOf(r, r.Runoff)}
	}
	return seatsByShare{absoluteRule{r}, topOf(r, r.SeatCount())}
}

func (absoluteRule) credit(t *Tally, m Marking, weight int64) { *t.cell(m.Vote) += weight }
func (absoluteRule) exact(misread, weighted bool) bool        { return !misread || !weighted }
func (absoluteRule) record(Marking, int64)                    {}
func (absoluteRule) confirm(Marking, int64)                   {}
func (absoluteRule) rounds(*position) []Round                 { return nil }
func (r absoluteRule) clone() method                          { return r }

// Share returns the threshold in force.
func (r Rule) Share() Threshold { return absoluteRule{&r}.share() }

// Base returns the weight that the threshold is a share of. For a share of valid
// votes, or of votes cast, it is the most there can be, so it falls as blanks and abstentions are found.
func (r Rule) Base(t Tally) int64 { return absoluteRule{&r}.base(&t) }

// Needed returns the tally that makes a win certain under the absolute rule.
//
// One figure serves for both questions, even for a share of valid votes: a
// candidate's worst case (all the rest go to a rival) and best case (all the rest
// are theirs) both make every unopened ballot valid.
func (r Rule) Needed(t Tally) int64 { return absoluteRule{&r}.needed(&t, 0) }

func (r absoluteRule) share() Threshold {
	if r.Threshold == (Threshold{}) {
		return Threshold{Num: 1, Den: 2}
	}
	return r.Threshold
}

func (r absoluteRule) base(t *Tally) int64 { return t.Total() - r.outsideBase(t) }

// outsideBase returns the weight of the votes that the threshold leaves out.
func (r absoluteRule) outsideBase(t *Tally) (weight int64) {
	if !r.OfValid && !r.OfCast {
		return 0
	}
	if r.OfValid {
		weight = t.Spoiled
	}
	if r.HasAbstain {
		weight += t.Votes[r.Abstain]
	}
	return weight + t.Blank
}

// needed returns the line if so many votes from outside the base turn out valid.
func (r absoluteRule) needed(t *Tally, turnValid int64) int64 {
	if r.OfValid && (len(t.Votes) == 1 || len(t.Votes) == 2 && r.HasAbstain) {
		return 1 // every valid vote is for the only candidate
	}
	return r.share().of(r.base(t) + turnValid)
}

func (r absoluteRule) decidedAsRead(t *Tally) bool {
	best, needed := t.Votes[r.leader(t.Votes)], r.needed(t, 0)
	return best >= needed || best+t.Unopened < needed
}

func (r absoluteRule) decided(p *position) bool {
	if p.misread == 0 {
		return r.decidedAsRead(&p.Tally)
	}
	if r.isSafe(p, r.leader(p.Votes)) {
		return true
	}
	for v := range Vote(len(p.Votes)) {
		if r.contends(v) && r.canMeet(p, v) {
			return false
		}
	}
	return true
}

// onceOutside returns the once-counted weight that the threshold leaves out.
func (r absoluteRule) onceOutside(p *position) int64 {
	return r.outsideBase(&p.Tally) - r.outsideBase(&p.trusted)
}

// safeLine returns the tally at which v's win survives the worst misreading: that
// their own votes were a rival's and, after those, that invalid ones were.
func (r absoluteRule) safeLine(p *position, v Vote) int64 {
	lost := min(p.misread, p.onceFor(v))
	return lost + r.needed(&p.Tally, min(p.misread-lost, r.onceOutside(p)))
}

// isSafe reports whether v is sure to meet the threshold.
func (r absoluteRule) isSafe(p *position, v Vote) bool { return p.Votes[v] >= r.safeLine(p, v) }

// canMeet reports whether v meets the threshold under the best misreading: that other
// votes in the base were theirs and, after those, that invalid ones were.
func (r absoluteRule) canMeet(p *position, v Vote) bool {
	outside := r.onceOutside(p)
	fromBase := min(p.misread, p.onceWeight()-outside-p.onceFor(v))
	turnValid := min(p.misread-fromBase, outside)
	return p.Votes[v]+p.Unopened+fromBase+turnValid >= r.needed(&p.Tally, turnValid)
}

func (r absoluteRule) outcome(p *position) Outcome {
	if best := r.leader(p.Votes); p.Votes[best] >= r.needed(&p.Tally, 0) {
		return r.winFor(best)
	}
	return Outcome{Kind: NoMajority}
}

// winFor returns the outcome if v meets the threshold.
func (r absoluteRule) winFor(v Vote) Outcome {
	if r.IsWriteIn(v) {
		return Outcome{Kind: WriteIns}
	}
	return Outcome{Kind: Winner, Candidates: []Vote{v}}
}

func (r absoluteRule) standingsAsRead(dst []Standing, t *Tally) []Standing {
	needed := r.needed(t, 0)
	for i, n := range t.Votes {
		s, v := Standing{Line: needed}, Vote(i)
		switch {
		case !r.contends(v):
		case r.HasWriteIn && v == r.WriteIn:
			s.Prospect = min(prospect(n, t.Unopened, needed), CanWin)
		default:
			s.Prospect = prospect(n, t.Unopened, needed)
		}
		dst = append(dst, s)
	}
	return dst
}

func (r absoluteRule) standings(dst []Standing, p *position) []Standing {
	if p.misread == 0 {
		return r.standingsAsRead(dst, &p.Tally)
	}
	line := r.safeLine(p, r.leader(p.Votes))
	for v := range Vote(len(p.Votes)) {
		s := Standing{Line: line}
		switch {
		case r.Electable(v) && p.Votes[v] >= line:
			s.Prospect = Won
		case r.contends(v) && r.canMeet(p, v):
			s.Prospect = CanWin
		}
		dst = append(dst, s)
	}
	return dst
}

func (r absoluteRule) proofs(p *position) []Proof {
	var proofs []Proof
	nobody := Proof{Outcome: Outcome{Kind: NoMajority}}
	for v, s := range r.standingsAsRead(nil, &p.Tally) {
		if s.Prospect == CanWin {
			meets, misses := r.meetsOrMisses(&p.Tally, Vote(v), s.Line)
			proofs = append(proofs, Proof{Outcome: r.winFor(Vote(v)), Conditions: []Condition{meets}})
			nobody.Conditions = append(nobody.Conditions, misses)
		}
	}
	return append(proofs, nobody)
}

// meetsOrMisses returns the conditions for v to reach the line, and to fall short
// of it. Where the base leaves blanks out, a blank lowers the line by that share.
func (r absoluteRule) meetsOrMisses(t *Tally, v Vote, line int64) (meets, misses Condition) {
	var lowers float64
	if share := r.share(); r.BaseOmitsBlanks() {
		lowers = float64(share.Num) / float64(share.Den)
	}
	meets = Condition{Need: float64(line - t.Votes[v]), For: v, Against: Blank, ForGain: 1, BlankGain: lowers}
	misses = Condition{Need: float64(t.Votes[v] + t.Unopened + 1 - line), For: Blank, Against: v, OtherGain: 1, BlankGain: 1 - lowers}
	meets.HasAbstain, meets.Abstain, meets.SpoiledIsCast = r.HasAbstain, r.Abstain, r.OfCast
	misses.HasAbstain, misses.Abstain, misses.SpoiledIsCast = r.HasAbstain, r.Abstain, r.OfCast
	return meets, misses
}

func (r absoluteRule) grounds(t *Tally, o Outcome) Grounds {
	g := Grounds{Argument: MeetsLine, Candidate: r.leader(t.Votes), Rival: Blank}
	if o.Kind == NoMajority {
		g.Argument = MissesLine
	}
	return g
}

func (r absoluteRule) check(e *Election) *InvalidError {
	if r.IsMotion {
		switch {
		case r.Motion < 0 || int(r.Motion) >= len(e.Candidates):
			return invalid("motion", "is not one of the candidates; name one of them")
		case r.IsAbstain(r.Motion):
			return invalid("abstain", "names the motion itself; name the option of those who abstain")
		case r.HasWriteIn:
			return invalid("write_in", "does not apply to a motion, which elects nobody; remove write_in or motion")
		case !r.single():
			return invalid("motion", "elects nobody, so it takes no seats, marks or runoff; remove those, or motion")
		case e.runners() < 2:
			return invalid("candidates", "has no option against the motion; list one, such as No")
		}
	}
	switch t := r.share(); {
	case r.OfValid && r.OfCast:
		return invalid("of", `is both "valid" and "cast"; give one of them`)
	case !t.isShare():
		return invalid("threshold", "must be a share above 0 and up to 1, with a denominator of at most %d", maxDenominator)
	case t.Num == t.Den && !t.AtLeast:
		return invalid("threshold", `is %q, which nobody can meet; for unanimity write "at least 100%%"`, t)
	case !r.IsMotion && r.SeatCount() == 1 && (2*t.Num < t.Den || 2*t.Num == t.Den && t.AtLeast):
		return invalid("threshold", `is %q, which two candidates could both meet; use "more than 1/2" or higher, or name a motion`, t)
	case r.Runoff == 0:
	case r.SeatCount() > 1 || !r.OneMark():
		return invalid("runoff", "applies to one seat and one mark only; remove it, and the seats that stay open go to a further round")
	case r.Runoff < 2 || r.Runoff > e.runners():
		return invalid("runoff", "is %d; give how many of the %d candidates go to the run-off, 2 or more", r.Runoff, e.runners())
	}
	return checkSeats(e)
}
