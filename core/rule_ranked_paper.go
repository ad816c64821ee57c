package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// The treatments of an overvote, a gap or a repeat.
const (
	// Cut ends the ranking at the fault. It is the default for an overvote.
	Cut Treatment = "cut"
	// Skip passes over the rank with the fault. It is the default for a gap and a repeat.
	Skip Treatment = "skip"
	// CutAtTwo skips one gap, and ends the ranking at two in a row. It is for gaps only.
	CutAtTwo Treatment = "cut-at-two"
	// Spoil makes the whole ballot count for nobody.
	Spoil Treatment = "spoil"
)

// WithDefaults returns the ranking with each treatment that is not stated filled in.
func (r Ranking) WithDefaults() Ranking {
	r.Overvote, r.Gap, r.Repeat = cmp.Or(r.Overvote, Cut), cmp.Or(r.Gap, Skip), cmp.Or(r.Repeat, Skip)
	return r
}

// Preferences is [Rule.Preferences] for an election with no pool of write-ins.
//
// Deprecated: Use [Rule.Preferences], which also serves an election with write-ins.
func (r Ranking) Preferences(m Marking) []Vote { return Rule{Ranking: r}.Preferences(m) }

// Preferences returns the order of preference that a ranked ballot counts as, once its
// faults are treated. A marked ballot that is left with none is tallied as spoiled. The pool
// of write-ins at a second rank is no repeat, since it stands for another name.
func (r Rule) Preferences(m Marking) []Vote {
	var order []Vote
	for _, v := range r.read(nil, m) {
		order = append(order, Vote(v))
	}
	return order
}

// firstChoice returns the vote under which a ranked ballot is tallied: its first preference that
// has not withdrawn. A ballot that ranks only the withdrawn stays with the first of them.
func (r *Rule) firstChoice(m Marking) Vote {
	if m.Vote != Marked {
		return m.Vote
	}
	order := r.read(make([]byte, 0, MaxCandidates), m)
	if len(order) == 0 {
		return Spoiled
	}
	return Vote(order[max(slices.IndexFunc(order, func(v byte) bool { return !r.Withdrawn.Has(Vote(v)) }), 0)])
}

// read is Preferences with a byte for each candidate, written over room.
func (r *Rule) read(room []byte, m Marking) []byte {
	order := room[:0]
	if m.Vote >= 0 {
		return append(order, byte(m.Vote))
	}
	faults := r.Ranking.WithDefaults()
	var gaps int           // in a row
	var isRanked [256]bool // by byte of Marks
	for rest := string(m.Marks); rest != ""; {
		end := 0 // a rank is too short for strings.Cut to pay
		for end < len(rest) && rest[end] != nextRank {
			end++
		}
		rank := rest[:end]
		rest = rest[min(end+1, len(rest)):]
		if gaps++; rank != "" {
			gaps = 0
		}
		var treatment Treatment
		switch {
		case rank == "":
			treatment = faults.Gap
		case len(rank) > 1:
			treatment = faults.Overvote
		case !isRanked[rank[0]]:
			order, isRanked[rank[0]] = append(order, rank[0]), true
		case !r.IsWriteIn(Vote(rank[0])):
			treatment = faults.Repeat
		}
		switch {
		case treatment == Spoil:
			return order[:0]
		case treatment == Cut, treatment == CutAtTwo && gaps == 2:
			return order
		}
	}
	return order
}

func (r Ranking) check(candidates int) *InvalidError {
	switch {
	case r.Ranks < 0:
		return invalid("ranks", "is %d; give 1 or more, or leave it out for as many ranks as candidates", r.Ranks)
	case r.Ranks > candidates:
		return invalid("ranks", "is %d, more than the %d candidates; give fewer, or leave it out", r.Ranks, candidates)
	}
	r = r.WithDefaults()
	return cmp.Or(
		r.Overvote.check("overvote", Cut, Skip, Spoil),
		r.Gap.check("gap", Skip, CutAtTwo, Cut, Spoil),
		r.Repeat.check("repeat", Skip, Cut, Spoil),
	)
}

func (t Treatment) check(field string, allowed ...Treatment) *InvalidError {
	if slices.Contains(allowed, t) {
		return nil
	}
	words := make([]string, len(allowed))
	for i, word := range allowed {
		words[i] = fmt.Sprintf("%q", string(word))
	}
	last := len(words) - 1
	return invalid(field, "is %.60q; write %s or %s", string(t), strings.Join(words[:last], ", "), words[last])
}
