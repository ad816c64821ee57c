package core

// A method is the arithmetic of one kind of rule, for one count. Each has a file of
// its own, rule_KIND.go, and a line in kinds.
type method interface {
	// check refuses settings that the rule cannot count. Those of other kinds of rule,
	// and an abstain or write_in that names nobody, have been refused already.
	check(e *Election) *InvalidError

	// credit adds ballots that say m to a tally; a negative weight takes them back.
	credit(t *Tally, m Marking, weight int64)
	// record and confirm are told of ballots as they are counted a first and a second time,
	// for a method that keeps more than the tally. Neither is called where a ballot has one
	// mark, since the tally then says it all.
	record(m Marking, weight int64)
	confirm(m Marking, weight int64)
	// clone returns a copy that another goroutine may use.
	clone() method

	// decided reports whether the outcome is the same for every filling of the unopened
	// ballots and every change to p.misread votes that were counted once. It may say no
	// when it cannot tell, except where both p.Unopened and p.misread are 0.
	decided(p *position) bool
	// exact reports whether decided never says no to a position that is certain. It is told
	// whether ballots may be misread, and whether their weights differ.
	exact(misread, weighted bool) bool
	// outcome returns the result of a position that is decided and has no misread votes.
	outcome(p *position) Outcome
	// standings appends each candidate's standing. Nobody is Won or Out while a filling
	// or a misreading could undo it.
	standings(dst []Standing, p *position) []Standing
	// proofs returns the ways to a verdict from an undecided position with no misread
	// votes.
	proofs(p *position) []Proof
	// grounds returns the facts behind an outcome. It may not rely on what was recorded.
	grounds(t *Tally, o Outcome) Grounds
	// rounds returns the rounds on the opened ballots, or nil if the kind has none.
	rounds(p *position) []Round
}

// A kind is a rule that an election can name.
type kind struct {
	name RuleKind
	// start returns the method for a count with nothing opened. The rule may be invalid.
	start        func(r *Rule, candidates int) method
	settings     []string // the keys of the election file that apply to this kind, and not to every kind
	preferential bool     // see [Preferential]
	hasRounds    bool     // see [Rule.HasRounds]
}

var kinds = []kind{
	{name: Absolute, start: startAbsolute, settings: []string{"threshold", "of", "motion", "runoff", "seats", "marks"}},
	{name: Relative, start: startRelative, settings: []string{"seats", "marks"}},
	{name: Ranked, start: startRanked, settings: []string{"ranks", "overvote", "gap", "repeat"}, preferential: true, hasRounds: true},
	{name: STV, start: startSTV, settings: []string{"seats", "ranks", "overvote", "gap", "repeat"}, preferential: true, hasRounds: true},
}

var unknownKind kind

// kind returns the rule's line in kinds, or one with no start if the rule's name is unknown.
func (r *Rule) kind() *kind {
	for i := range kinds {
		if kinds[i].name == r.Kind {
			return &kinds[i]
		}
	}
	return &unknownKind
}

// A position is what a method judges: the tally, and how far it can be trusted.
type position struct {
	Tally
	grain   int64 // every ballot's weight is a multiple of this
	misread int64 // the weight of once-counted ballots that may really say anything else
	readings
	lots []lot
}

// onTotals returns the method and position by which a bare tally is judged.
func onTotals(r Rule, t Tally) (method, *position) {
	p := &position{Tally: t, grain: 1, readings: readings{trusted: t}}
	if kind := r.kind(); kind.start != nil && !kind.hasRounds {
		return kind.start(&r, len(t.Votes)), p
	}
	return noVerdict{}, p
}

// noVerdict stands in for a rule that cannot be applied. It leaves everyone in the race.
type noVerdict struct{ method }

func (noVerdict) decided(*position) bool   { return false }
func (noVerdict) proofs(*position) []Proof { return nil }

func (noVerdict) standings(dst []Standing, p *position) []Standing {
	for _, n := range p.Votes {
		dst = append(dst, Standing{Prospect: CanWin, Line: n + p.Unopened + 1})
	}
	return dst
}
