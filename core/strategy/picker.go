package strategy

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
)

// A chooser is one strategy's memory of one count.
//
// next and why are asked only while the count is undecided and some ballot is
// available. They may fill caches, but must not affect any later answer.
type chooser interface {
	// next returns a batch with a ballot available or, with several contests, noBatch if none is wanted.
	next(cv *countView) int
	// why gives the reason for next's choice, in a sentence or two of plain words.
	why(cv *countView, batch int) string
	// observe is told of the steps of one entry, after the view has taken them all.
	// It is called whether or not the count is decided, and must not keep the slice.
	observe(cv *countView, steps []core.Step)
	// clone returns a copy that another goroutine may use.
	clone() chooser
}

// A Picker runs one strategy over its own copy of a count.
type Picker struct {
	name    string
	view    countView
	chooser chooser
	listed  listed      // takes over after the verdict
	steps   []core.Step // scratch, so that Apply's argument stays off the heap
}

// New starts the named strategy from the present state of c, which it copies. An
// empty name is the election's [Default]. It refuses an unknown name, and a
// strategy that does not suit the election.
func New(name string, c *core.Count) (*Picker, error) {
	if name == "" {
		name = Default(c.Election())
	}
	entry, err := find(name)
	if err != nil {
		return nil, err
	}
	if err := entry.serves(c.Election().Rule); err != nil {
		return nil, fmt.Errorf("the strategy %q %w", name, err)
	}
	if e := c.Election(); e.Rule.Plain() && !e.Plain() && entry.serves(core.Rule{}) != nil {
		return nil, fmt.Errorf(`the strategy %q needs two candidates or more; use "least-waste"`, name)
	}
	p := &Picker{name: name, view: newCountView(c)}
	if p.chooser, err = entry.start(&p.view); err != nil {
		return nil, err
	}
	if fixed, ok := p.chooser.(rounder); ok && p.view.contests != nil {
		p.chooser = skipping{fixed}
	}
	return p, nil
}

// Count returns the picker's count, to read. Change it through Apply only.
func (p *Picker) Count() *core.Count { return p.view.Count }

// Apply makes the steps of one entry, as [core.Count.Apply] does. There is no way
// back: to undo, keep a Clone and apply the entries that still stand.
func (p *Picker) Apply(steps ...core.Step) error {
	if err := p.view.take(steps); err != nil {
		return err
	}
	p.steps = p.steps[:0]
	for _, s := range steps {
		if s.Kind == core.Withdraw {
			p.restart()
			return nil
		}
		if s.Kind <= core.Resize { // the other kinds move no ballot
			p.steps = append(p.steps, s)
		}
	}
	p.chooser.observe(&p.view, p.steps)
	p.listed.observe(&p.view, p.steps)
	return nil
}

// AddBatch adds a batch that arrives late, as [core.Count.AddBatch] does.
func (p *Picker) AddBatch(b core.Batch) error {
	err := p.view.AddBatch(b)
	if err == nil {
		p.restart()
	}
	return err
}

// restart begins the strategy afresh on an election that has changed. If the election has outgrown
// the strategy, least-waste takes its place.
func (p *Picker) restart() {
	fresh, err := New(p.name, p.Count())
	if err != nil {
		fresh, _ = New("least-waste", p.Count()) // which suits every election
	}
	fresh.name = p.name
	*p = *fresh
}

// Next returns the batch to take the next ballot from, and false if no ballot is
// available, or none that an open contest wants. After the verdict it finishes the batch in hand, then follows file
// order.
func (p *Picker) Next() (batch int, ok bool) {
	cv := &p.view
	switch forQuorum := cv.forQuorum(); {
	case cv.Ballots().Available() == 0:
		return noBatch, false
	case forQuorum != noBatch:
		return forQuorum, true
	case !cv.decided():
		batch = p.chooser.next(cv)
		return batch, batch != noBatch
	case cv.has(cv.hand):
		return cv.hand, true
	default:
		return p.listed.next(cv), true
	}
}

// Why gives the reason for Next's choice in plain words, or "" if there is none.
// It speaks of priors, so it does not belong on a clerk's screen.
func (p *Picker) Why() string {
	batch, ok := p.Next()
	switch {
	case !ok:
		return ""
	case p.view.forQuorum() != noBatch:
		return "The quorum depends on how many papers this box holds."
	case p.view.decided():
		return "The result is certain, so the rest are opened box by box."
	}
	return p.chooser.why(&p.view, batch)
}

// Clone returns an independent picker, which another goroutine may use.
func (p *Picker) Clone() *Picker {
	return &Picker{name: p.name, view: p.view.clone(), chooser: p.chooser.clone(), listed: p.listed}
}

// InHand returns the batch that a ballot was last opened or set aside from, and false if
// there is none yet. Turning to any other batch is a fetch.
func (p *Picker) InHand() (batch int, ok bool) { return p.view.hand, p.view.hand != noBatch }
