package core

import (
	"errors"
	"fmt"
	"slices"
)

// The program never breaks a tie. A lot records how the election's own rules broke one. It holds for
// that very tie only, so it lies dormant if a correction changes who is tied.

// A lot is the breaking of one tie.
type lot struct {
	tie    Marks // see tieName
	chosen Vote  // takes a seat or a place in the run-off or, where the rule has rounds, goes out
}

// tieName identifies a tie by those who are tied, and by those above them or in the same round.
func tieName(tied, others []Vote) Marks {
	var name []byte
	for _, v := range slices.Concat(tied, []Vote{nextRank}, others) {
		name = append(name, byte(v))
	}
	return Marks(name)
}

// drawn returns whom a lot chose in the tie, and false if none is recorded.
func (p *position) drawn(tied, others []Vote) (Vote, bool) {
	if p.lots == nil {
		return 0, false
	}
	name := tieName(tied, others)
	at := slices.IndexFunc(p.lots, func(l lot) bool { return l.tie == name })
	if at < 0 {
		return 0, false
	}
	return p.lots[at].chosen, true
}

// fillByLot gives seats to those of a tie whom lots have chosen, one seat for each lot.
func (p *position) fillByLot(o Outcome, seats int) Outcome {
	for o.Kind == Tie {
		chosen, ok := p.drawn(o.Candidates, o.Elected)
		if !ok {
			break
		}
		o.Lots, o.Elected = append(o.Lots, chosen), SetOf(append(o.Elected, chosen)...).List()
		if o.Candidates = SetOf(o.Candidates...).with(chosen, false).List(); len(o.Elected) == seats {
			o = Outcome{Kind: Winner, Candidates: o.Elected, Lots: o.Lots}
		}
	}
	return o
}

// Tied returns the candidates among whom a lot is due, or nil unless the verdict is a tie. Where the
// rule has rounds, they are those tied for last place in the outcome's Round.
func (c *Count) Tied() []Vote {
	tied, _ := c.openTie()
	return tied
}

func (c *Count) openTie() (tied, others []Vote) {
	switch o, _ := c.Outcome(); {
	case o.Kind != Tie:
		return nil, nil
	case c.Transfers() != nil:
		return o.Candidates, c.Transfers().continuing
	case o.Round > 0:
		round := c.Rounds()[o.Round-1]
		return round.Last, round.Continuing
	default:
		return o.Candidates, slices.Concat(o.Elected, o.Through)
	}
}

// LotFor returns the step which records that a lot chose v among those who are [Count.Tied] in the
// contest. V takes a seat or a place in the run-off or, where the rule has rounds, goes out or
// has their surplus transferred first.
func (c *Count) LotFor(contest int, v Vote) (Step, error) {
	one := c.Contests()[contest]
	switch tied, others := one.openTie(); {
	case tied == nil:
		return Step{}, errors.New("the result is not a tie, so there is nothing for a lot to decide")
	case !slices.Contains(tied, v):
		return Step{}, fmt.Errorf("%s is not among those who are tied", one.election.VoteName(v))
	default:
		return Step{Kind: Lot, Contest: uint8(contest), Vote: v, Marks: tieName(tied, others), N: 1}, nil
	}
}

func (c *Count) lotRefusal(s Step) error {
	has := slices.ContainsFunc(c.at.lots, func(l lot) bool { return l.tie == s.Marks })
	tied := Marking{Vote: Marked, Marks: s.Marks}.Ranks()[0]
	if s.N == 1 && !has && slices.Contains(tied, s.Vote) || s.N == -1 && slices.Contains(c.at.lots, lot{s.Marks, s.Vote}) {
		return nil
	}
	return errors.New("that lot does not fit the tie; make its step with LotFor")
}

// draw adds or removes a lot. Clones share the list, so it is replaced and never changed.
func (c *Count) draw(s Step) {
	l := lot{s.Marks, s.Vote}
	if c.at.lots = slices.DeleteFunc(slices.Clone(c.at.lots), func(other lot) bool { return other == l }); s.N > 0 {
		c.at.lots = append(c.at.lots, l)
	}
}
