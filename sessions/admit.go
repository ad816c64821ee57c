package sessions

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// ErrDecided refuses a ballot after the verdict, until a [Continue] is recorded.
var ErrDecided = errors.New("the result is already certain")

// maxEvents bounds the memory that a session file can claim.
const maxEvents = 10_000_000

// admit checks an event against the rules of the table and returns its record,
// without changing the log. The same rules judge a clerk's key and a line of a
// file, so e.Batch must name a batch where one is needed.
func (l *Log) admit(e Event) (*Record, error) {
	if len(l.records) >= maxEvents {
		return nil, fmt.Errorf("a session holds at most %d events; count the rest in a new one, with these votes under [counted]", maxEvents)
	}
	now := l.now()
	r := &Record{
		Event: Event{Kind: e.Kind, Clerk: now.clerk}, Number: len(l.records) + 1,
		parent: l.tipAt(l.position), depth: len(l.standing) + 1, effect: &effect{after: now},
	}

	var err error
	switch e.Kind {
	case Vote, Stack, Skip, Open:
		err = l.admitBallots(r, e)
	case Restore:
		err = l.admitRestore(r)
	case Correct:
		err = l.admitCorrection(r, e)
	case Resize:
		err = l.admitResize(r, e)
	case Handover, SignIn:
		err = admitClerk(r, e)
	case Continue:
		err = l.admitContinue(r)
	case Undo:
		err = l.admitUndo(r)
	default:
		err = fmt.Errorf("there is no event %.60q", e.Kind)
	}
	if err == nil {
		err = l.count.Check(r.steps...)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// stopped reports whether a verdict keeps further ballots closed.
func (l *Log) stopped() bool { return !l.now().full && l.count.Decided() }

func (l *Log) admitBatch(r *Record, name string) (int, error) {
	batch, ok := l.FindBatch(name)
	if !ok {
		return 0, fmt.Errorf("there is no batch %.200q", name)
	}
	r.Batch = l.header.Election.Batches[batch].Name
	return batch, nil
}

// admitBallots admits the events that need a ballot to be available.
func (l *Log) admitBallots(r *Record, e Event) error {
	if l.stopped() {
		return ErrDecided
	}
	batch, err := l.admitBatch(r, e.Batch)
	if err != nil {
		return err
	}
	have := l.count.Batch(batch)
	if have.Available() == 0 {
		return fmt.Errorf("%s has no ballot left to open; if it holds more than was listed, resize it", r.Batch)
	}
	if e.Kind == Open {
		r.after.chosen = int32(batch)
		return nil
	}
	r.Ballot = nextNumber(have)
	r.after.chosen, r.after.hand = noBatch, int32(batch)
	if e.Kind == Skip {
		r.steps = []core.Step{{Kind: core.SetAside, Batch: batch, N: 1}}
		return nil
	}
	if r.Piles, err = l.sortPiles(e.Piles, e.Kind); err != nil {
		return err
	}
	if n := Ballots(r.Piles); n > have.Available() {
		return fmt.Errorf("the stack has %d ballots, but %s has only %d left to open; count it again, or resize the batch", n, r.Batch, have.Available())
	}
	r.Entry = len(l.entries) + 1
	r.steps = appendSteps(nil, core.Open, batch, r.Piles, +1)
	return nil
}

// nextNumber returns the number by which a batch's next ballot is called.
func nextNumber(b core.Ballots) int64 { return b.Opened + b.Aside + 1 }

// sortPiles checks the piles of a vote or a stack, and returns those that are not
// empty in ballot-paper order, blank and spoiled last.
func (l *Log) sortPiles(piles []Pile, kind Kind) ([]Pile, error) {
	election := l.header.Election
	piles = slices.Clone(piles)
	place := func(p Pile) int {
		if p.Vote < 0 {
			return len(election.Candidates) - int(p.Vote)
		}
		return int(p.Vote)
	}
	slices.SortFunc(piles, func(a, b Pile) int { return cmp.Compare(place(a), place(b)) })
	for i, p := range piles {
		switch {
		case p.Vote < core.Spoiled || int(p.Vote) >= len(election.Candidates):
			return nil, fmt.Errorf("there is no candidate number %d", p.Vote+1)
		case p.N < 0 || p.N > core.MaxBallots:
			return nil, fmt.Errorf("%s cannot have %d ballots", election.VoteName(p.Vote), p.N)
		case i > 0 && p.Vote == piles[i-1].Vote:
			return nil, fmt.Errorf("%s is given twice; give one figure for each", election.VoteName(p.Vote))
		}
	}
	piles = slices.DeleteFunc(piles, func(p Pile) bool { return p.N == 0 })
	switch n := Ballots(piles); {
	case n == 0:
		return nil, errors.New("no ballots were given; give a figure for at least one vote")
	case kind == Vote && n != 1:
		return nil, errors.New("that entry is a single ballot, so it has a single vote")
	}
	return piles, nil
}

func appendSteps(steps []core.Step, kind core.StepKind, batch int, piles []Pile, sign int64) []core.Step {
	for _, p := range piles {
		steps = append(steps, core.Step{Kind: kind, Batch: batch, Vote: p.Vote, N: sign * p.N})
	}
	return steps
}

func (l *Log) admitRestore(r *Record) error {
	for _, batch := range l.batchesAside() {
		r.steps = append(r.steps, core.Step{Kind: core.SetAside, Batch: batch, N: -l.count.Batch(batch).Aside})
	}
	if r.steps == nil {
		return errors.New("no ballot is set aside")
	}
	return nil
}

func (l *Log) batchesAside() []int {
	var batches []int
	for batch, left := 0, l.count.Ballots().Aside; left > 0; batch++ {
		if n := l.count.Batch(batch).Aside; n > 0 {
			batches = append(batches, batch)
			left -= n
		}
	}
	return batches
}

func (l *Log) admitCorrection(r *Record, e Event) (err error) {
	if e.Entry < 1 || e.Entry > len(l.entries) {
		return fmt.Errorf("there is no entry %d among the %d that stand", e.Entry, len(l.entries))
	}
	entry := l.entries[e.Entry-1]
	if r.Piles, err = l.sortPiles(e.Piles, entry.Record.Kind); err != nil {
		return err
	}
	if slices.Equal(r.Piles, entry.Piles) {
		return fmt.Errorf("entry %d already says that", e.Entry)
	}
	if r.Reason, err = cleanText("the reason", e.Reason); err != nil {
		return err
	}
	r.Entry, r.Batch, r.Was = e.Entry, entry.Record.Batch, entry.Piles
	batch := l.batches[r.Batch]
	if room := l.count.Batch(batch).Available() + Ballots(r.Was); Ballots(r.Piles) > room {
		return fmt.Errorf("%s has room for a stack of %d only; count it again, or resize the batch", r.Batch, room)
	}
	r.steps = appendSteps(appendSteps(nil, core.Amend, batch, r.Was, -1), core.Amend, batch, r.Piles, +1)
	return nil
}

func (l *Log) admitResize(r *Record, e Event) error {
	batch, err := l.admitBatch(r, e.Batch)
	if err != nil {
		return err
	}
	have := l.count.Batch(batch)
	switch {
	case e.Size == have.Size:
		return fmt.Errorf("%s is already listed with %d", r.Batch, e.Size)
	case e.Size < have.Opened:
		return fmt.Errorf("%s cannot hold %d, since %d have been opened from it", r.Batch, e.Size, have.Opened)
	case e.Size < have.Opened+have.Aside:
		return fmt.Errorf("%s has %d opened and %d set aside; bring those back first", r.Batch, have.Opened, have.Aside)
	}
	r.Size, r.WasSize = e.Size, have.Size
	r.steps = []core.Step{{Kind: core.Resize, Batch: batch, N: e.Size - have.Size}}
	r.Reason, err = cleanText("the reason", e.Reason)
	return err
}

func admitClerk(r *Record, e Event) error {
	name, err := cleanText("the clerk's name", e.Clerk)
	switch {
	case err != nil:
		return err
	case name == "":
		return errors.New("the clerk's name is empty")
	case name == r.Clerk:
		return fmt.Errorf("%s is the clerk already", name)
	}
	r.Clerk, r.after.clerk = name, name
	return nil
}

func (l *Log) admitContinue(r *Record) error {
	switch {
	case r.after.full:
		return errors.New("this is a full count already")
	case !l.count.Decided():
		return errors.New("there is no verdict yet to go on from")
	case l.count.Ballots().Unopened() == 0:
		return errors.New("every ballot has been opened")
	}
	r.after.full = true
	return nil
}

func (l *Log) admitUndo(r *Record) error {
	if r.Undid = r.parent; r.Undid == nil {
		return errors.New("there is nothing to undo")
	}
	r.after = l.momentAt(r.Undid.Number - 1)
	// A clerk who has signed in since then stays at the table.
	if r.Undid.Kind != Handover || r.Undid.Clerk != r.Clerk {
		r.after.clerk = r.Clerk
	}
	return nil
}

func cleanText(what, text string) (string, error) {
	text = strings.TrimSpace(text)
	return text, checkText(what, text)
}

func checkText(what, text string) error {
	if err := core.CheckText(text); err != nil {
		return fmt.Errorf("%s %w", what, err)
	}
	return nil
}
