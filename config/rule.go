package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// readRule leaves a key that states its default at the zero value, so that stating it
// changes nothing, not even the format of the session file.
func (l *loader) readRule() core.Rule {
	rule := core.Rule{Kind: l.readKind()}
	if threshold := l.root.Get("threshold"); threshold.IsSet() {
		rule.Threshold = readShare(threshold, "")
	}
	of := l.keyOf(core.Absolute, rule, "of").Choice("all", "valid", "cast")
	rule.OfValid, rule.OfCast = of == 1, of == 2
	rule.Runoff = readFew(l.keyOf(core.Absolute, rule, "runoff"), "give how many go to the run-off, as in runoff = 2")
	rule.Withdrawn = l.readWithdrawn()
	rule.IsMotion, rule.Motion = l.readOption("motion")
	rule.HasAbstain, rule.Abstain = l.readOption("abstain")
	rule.HasWriteIn, rule.WriteIn = l.readOption("write_in")
	rule.Seats, rule.Marks = l.readSeats(rule)
	rule.Ranking = l.readRanking(rule)
	return rule
}

// otherNames gives the next step for each name that a rule has elsewhere.
var otherNames = []struct{ names, advice string }{
	{"majority|plurality", `write "absolute" if the winner needs more than half, or "relative" if the most votes win`},
	{"approval", `write rule = "relative" and marks = "any"`},
	{"block|block vote|board", `write rule = "relative", and the number to elect, as in seats = 3`},
	{"sntv", `write rule = "relative", marks = 1, and the number to elect, as in seats = 3`},
	{"irv|rcv|instant runoff|instant-runoff|alternative vote|preferential", `write "ranked" for an instant runoff with one winner`},
	{"single transferable vote|scottish stv", `write rule = "stv", and the number to elect, as in seats = 3`},
}

func (l *loader) readKind() core.RuleKind {
	kind := l.root.Get("rule")
	if !kind.IsSet() {
		l.reportMissing("rule", `rule = "absolute" (more than half wins) or rule = "relative" (most votes wins) or rule = "ranked" (instant runoff) or rule = "stv" (single transferable vote)`)
	}
	text := core.Fold(kind.Text())
	for _, other := range otherNames {
		if slices.Contains(strings.Split(other.names, "|"), text) {
			kind.Fault("is %q; %s", text, other.advice)
		}
	}
	if kind.Choice(string(core.Absolute), string(core.Relative), string(core.Ranked), string(core.STV)) < 0 {
		return ""
	}
	return core.RuleKind(text)
}

// keyOf returns a key that only one kind of rule has, and faults it under any other. Every rule
// with ranked ballots has the keys of the ranked rule.
func (l *loader) keyOf(kind core.RuleKind, rule core.Rule, key string) document.Value {
	v := l.root.Get(key)
	if v.IsSet() && rule.Kind != kind && (kind != core.Ranked || rule.Form() != core.Preferential) {
		v.Fault("applies to the %s rule only; remove it, or write rule = %[1]q", string(kind))
	}
	return v
}

// readOption reads a key that names one of the candidates.
func (l *loader) readOption(key string) (isSet bool, option core.Vote) {
	v := l.root.Get(key)
	isListed := func(name string) bool { return core.Fold(name) == core.Fold(v.Name()) }
	switch {
	case !v.IsSet():
		return false, 0
	case key == "motion":
	case !v.IsText() && !v.IsInteger():
		v.Fault(`must name one of the candidates, in double quotes; choose from %s`, spell.List(l.names, 15))
	case !slices.ContainsFunc(l.names, isListed):
		v.Fault("is %s, which is not among the candidates; add it to them, or correct it: %s", spell.Quote(v.Name()), spell.Hint(v.Name(), l.names))
	}
	i := v.Choice(l.names...)
	return i >= 0, core.Vote(max(i, 0))
}

func (l *loader) readWithdrawn() core.CandidateSet {
	v := l.root.Get("withdrawn")
	var withdrawn []core.Vote
	for _, name := range v.Names() {
		at := slices.IndexFunc(l.names, func(listed string) bool { return core.Fold(listed) == core.Fold(name) })
		if withdrawn = append(withdrawn, core.Vote(at)); at < 0 {
			v.Fault("has %s, which is not among the candidates; leave a withdrawn name in that list, or correct it: %s", spell.Quote(name), spell.Hint(name, l.names))
		}
	}
	return core.SetOf(withdrawn...)
}

func (l *loader) readSeats(rule core.Rule) (seats, marks int) {
	seats = readFew(l.root.Get("seats"), "give the number to elect, 1 or more")
	v := l.root.Get("marks")
	switch {
	case rule.Kind == core.Ranked && seats > 1:
		l.root.Get("seats").Fault(`is %d, but the ranked rule elects one; remove seats, or write rule = "stv" for the single transferable vote`, seats)
	case rule.Kind == core.STV && seats == 0:
		l.reportMissing("seats", "seats = 3")
	case rule.Form() == core.Preferential && v.IsSet():
		v.Fault("does not apply to the %s rule; remove it, or give the number of preferences on the paper, as in ranks = 3", string(rule.Kind))
	case !v.IsText():
		marks = readFew(v, `give the most marks on a valid ballot, 1 or more, or "any"`)
	case core.Fold(v.Text()) == "any":
		marks = core.AnyMarks
	default:
		v.Fault(`is the text %s; write a number without quotes, as in marks = 3, or marks = "any" for approval voting`, spell.Quote(v.Text()))
	}
	return unless(seats, 1), unless(marks, max(seats, 1))
}

func (l *loader) readRanking(rule core.Rule) core.Ranking {
	treatment := func(key string, usual core.Treatment) core.Treatment {
		v := l.keyOf(core.Ranked, rule, key)
		if v.IsSet() && v.Text() == "" {
			v.Fault("is empty; write %q, or leave it out", string(usual))
		}
		return unless(core.Treatment(core.Fold(v.Text())), usual)
	}
	options := len(l.names)
	if rule.HasAbstain {
		options--
	}
	ranks := readFew(l.keyOf(core.Ranked, rule, "ranks"), "give the number of preferences on the paper, or leave it out for as many as there are candidates")
	usual := core.Ranking{}.WithDefaults()
	return core.Ranking{
		Ranks:    unless(ranks, options),
		Overvote: treatment("overvote", usual.Overvote),
		Gap:      treatment("gap", usual.Gap),
		Repeat:   treatment("repeat", usual.Repeat),
	}
}

// unless returns value, or the zero value in place of the usual one.
func unless[T comparable](value, usual T) T {
	if value == usual {
		return *new(T)
	}
	return value
}

// readPositive returns a whole number from 1 up, or 0 if the key is not set.
func readPositive(v document.Value, advice string) int64 {
	n := v.Whole(0)
	if v.IsSet() && n < 1 {
		v.Fault("is %d; %s", n, advice)
		return 0
	}
	return n
}

// readFew is readPositive for a number that cannot be above that of the candidates.
func readFew(v document.Value, advice string) int {
	n := readPositive(v, advice)
	if n > core.MaxCandidates {
		v.Fault("is %d, more than there are candidates; %s", n, advice)
		return 0
	}
	return int(n)
}
