package state

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/sample"
)

// This file admits the events of an early call, and judges what every other event does to the sample.

var errNoSeed = errors.New("no ballot is asked for until the draws have a seed")

var errNoRisk = errors.New(`this election has no early call; add a line such as risk = "0.1%" to its file before the count begins`)

func (d *draft) changeSample(change func(*sampleState)) {
	var s sampleState
	if d.after.sample != nil {
		s = *d.after.sample
	}
	change(&s)
	d.after.sample = &s
}

func (d *draft) admitSeed(e Event) (err error) {
	count := d.machine.count
	switch s := d.after.sample; {
	case !d.machine.header.Election.Sampled():
		return errNoRisk
	case s != nil && s.plan != nil:
		return fmt.Errorf("this count has the seed %s, and keeps it", s.plan.seed)
	case s != nil:
		return errors.New("this count has gone on without a sample, so it takes no seed")
	case count.Ballots().UpTo():
		return errors.New("a sample cannot be drawn from a box of unknown size; count that box, and give its size first")
	case d.election().Weighted():
		return errors.New("a sample cannot be drawn from ballots of unequal weights; count without one")
	}
	if d.Seed, err = sample.ParseSeed(e.Seed); err != nil {
		return err
	}
	plan := &drawPlan{seed: d.Seed, start: sample.NewTest(count), more: sample.NewDraws(d.Seed, count, d.machine.bundleSize())}
	d.after.sample = &sampleState{plan: plan}
	return nil
}

func (d *draft) admitEndOfDraws(Event) error {
	switch s := d.after.sample; {
	case !d.machine.header.Election.Sampled():
		return errNoRisk
	case s != nil && s.ended:
		return errors.New("the draws have ended already")
	}
	d.endDraws()
	return nil
}

func (d *draft) endDraws() {
	d.changeSample(func(s *sampleState) {
		s.ended = true
		for b := d.machine.bundleOfDraw(1); b != nil && !d.machine.inBox(b); b = d.machine.bundleOfDraw(s.usable + 1) {
			s.usable++
		}
	})
}

// admitCall repeats the test, so a file cannot hold a call that its ballots do not give.
func (d *draft) admitCall(e Event) error {
	contest, named := d.election().FindContest(e.Contest)
	if named {
		d.Contest = d.election().Contests[contest].Name
	}
	if d.call = d.machine.callOf(max(contest, 0)); d.call == nil || named != (d.election().Contests != nil) {
		return errors.New("the test makes no such call on the bundles drawn so far")
	}
	d.Size = d.machine.tested().ballots
	d.changeSample(func(s *sampleState) { s.calls = append(slices.Clip(s.calls), d.Record) })
	return nil
}

// admitDraw makes a new bundle the given draw, and refuses one that the seed does not give.
func (d *draft) admitDraw(number int, b *Bundle) error {
	m := d.machine
	if !d.after.sample.open() {
		return errors.New("no bundle can be drawn now")
	}
	if number < 1 || number > len(m.bundles)+maxTables || m.bundleOfDraw(number) != nil {
		return fmt.Errorf("draw %d is not due", number)
	}
	draw, ok := d.after.sample.plan.draw(number)
	if !ok || draw.Batch != b.Batch || draw.Size != b.Size {
		return fmt.Errorf("the seed does not give that bundle as draw %d", number)
	}
	d.Draw, d.Skip = number, draw.Skip
	b.Draw, b.Skip, b.Replaces = number, draw.Skip, m.drawnAs[number]
	return nil
}

// guardSample is the last step in admitting any event of a count that has a seed.
func (d *draft) guardSample() {
	switch {
	case d.Kind == Undo:
		if d.Undid.upsets {
			d.changeSample(func(s *sampleState) { s.upsets-- })
		}
	case d.upsetsSample():
		d.upsets = true
		d.changeSample(func(s *sampleState) { s.upsets++ })
	case d.movesOtherPaper() && !d.after.sample.ended:
		d.endDraws()
	case d.after.sample.open() && (d.Kind == Return || d.Kind == Remove || d.Kind == Send):
		d.keepDrawnApart()
	}
}

// upsetsSample reports whether the event shows that the ballots drawn were no fair sample of this
// election. A withdrawal counts, since a candidate who knew the sample could time it.
func (d *draft) upsetsSample() bool {
	switch d.Kind {
	case Resize, Add, Empty, Combine, Withdraw:
		return true
	case Void, Move, Correct, Stack:
		return d.edit != nil && slices.ContainsFunc(d.edit.bundles, func(s swap[int, *Bundle]) bool {
			return s.was.Draw > 0 && (s.now.Size != s.was.Size || s.now.Batch != s.was.Batch)
		})
	}
	return false
}

// movesOtherPaper reports whether paper leaves or enters a box by the event, other than by a draw.
func (d *draft) movesOtherPaper() bool {
	if d.Kind == Take { // a desk is handed bundles before it asks
		return d.Table != "" && !d.Second && d.Draw == 0
	}
	return d.Kind == Open || d.Kind == Restore || d.Ballot > 0 && d.bundle(d.Bundle).Draw == 0
}

// keepDrawnApart deals with the drawn bundles that the event cuts short. Their unopened papers must
// stay out of the box, or later draws would count down into a box that holds more than they assume.
// A bundle that was not begun is handed out again, and the rest of any other is set aside.
func (d *draft) keepDrawnApart() {
	was := d.machine.asides[d.Table]
	apart := was
	for _, s := range d.edits().bundles {
		cut := s.was.Size - s.now.Size
		if s.was.Draw == 0 || cut == 0 {
			continue
		}
		if draw, _ := d.after.sample.plan.draw(s.was.Draw); cut == draw.Size {
			s.now.redraw = true // the draft made this version, so nothing else refers to it yet
		} else {
			d.step(core.SetAside, s.was.Batch, cut)
			apart = &aside{batch: s.was.Batch, n: cut, earlier: apart}
		}
		d.Apart = true
	}
	if apart != was {
		d.putAside(d.Table, apart)
	}
}

// completeRestore keeps drawn papers from going back into boxes that are still being drawn from.
func (m *Machine) completeRestore(*Event) error {
	if m.drawing() && m.count.Ballots().Aside > 0 {
		return errors.New("what is set aside must stay out of the boxes while bundles are drawn; bring it back after the call, or end the draws first")
	}
	return nil
}
