package strategy

import "slices"

// A Pull is a run of ballots to take from one batch.
type Pull struct {
	Batch int
	N     int64
}

// A rounder is a chooser that fixes its order for a whole round. Its methods are
// asked only while the count is undecided.
type rounder interface {
	chooser
	// round returns the current round, from 1, and the most there can be.
	round(cv *countView) (number, of int)
	// order returns every available ballot, in the order of the current round. It
	// is asked only while there is one.
	order(cv *countView) []Pull
	// toEnd returns a number of votes below which the round cannot end.
	toEnd(cv *countView) int64
}

// oneRound is for a rounder whose order holds for the whole count.
type oneRound struct{}

func (oneRound) round(*countView) (number, of int) { return 1, 1 }
func (oneRound) toEnd(cv *countView) int64         { return cv.toDecide() }

// Round returns the current round, from 1, and the most there can be. Both are 0
// if the strategy has no fixed order or the count is decided.
func (p *Picker) Round() (number, of int) {
	if r, ok := p.chooser.(rounder); ok && !p.view.decided() {
		return r.round(&p.view)
	}
	return 0, 0
}

// Sheet returns every available ballot in the order that [Picker.Next] will follow
// until the round ends, or after the verdict in the order of a full count. Adjacent
// pulls are from different batches. It returns false if the strategy has no fixed
// order.
func (p *Picker) Sheet() ([]Pull, bool) {
	r, ok := p.chooser.(rounder)
	next, some := p.Next()
	if !ok || !some {
		return nil, ok
	}
	if p.view.decided() {
		return startWith(next, p.listed.order(&p.view)), true
	}
	var sheet []Pull
	for _, pull := range r.order(&p.view) {
		if last := len(sheet) - 1; last >= 0 && sheet[last].Batch == pull.Batch {
			sheet[last].N += pull.N
		} else {
			sheet = append(sheet, pull)
		}
	}
	return sheet, true
}

// Sure returns how many ballots from the top of the [Picker.Sheet] will be opened in
// this round whatever they say. Where each ballot carries one vote, some votes on
// just that many do end the round, unless ballots set aside are needed too. It is 0
// if there is no sheet or the count is decided.
func (p *Picker) Sure() (ballots int64) {
	r, ok := p.chooser.(rounder)
	if !ok || p.view.decided() {
		return 0
	}
	sheet, _ := p.Sheet()
	votes := r.toEnd(&p.view)
	for _, pull := range sheet {
		weight := p.view.Election().Batches[pull.Batch].Weight
		n := min(pull.N, ceilDiv(votes, weight))
		ballots += n
		if votes -= n * weight; votes <= 0 {
			break
		}
	}
	return ballots
}

// startWith moves the batch's only pull to the top.
func startWith(batch int, pulls []Pull) []Pull {
	at := slices.IndexFunc(pulls, func(p Pull) bool { return p.Batch == batch })
	top := pulls[at]
	copy(pulls[1:], pulls[:at])
	pulls[0] = top
	return pulls
}
