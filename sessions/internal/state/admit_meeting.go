package state

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// This file admits the officer's word on the voters, on a candidate who withdraws, and on a tie.

func (d *draft) admitVoters(e Event) error {
	kind, was := core.SignIn, d.election().Voters.SignedIn
	if e.Kind == Entitled {
		kind, was = core.Entitle, d.election().Voters.Entitled
	}
	switch {
	case e.Size < 1 || e.Size > core.MaxBallots:
		return fmt.Errorf("give a number of voters from 1 to %d", core.MaxBallots)
	case e.Size == was:
		return fmt.Errorf("that figure is %d already", was)
	}
	d.Size, d.WasSize = e.Size, was
	d.step(kind, 0, e.Size-was)
	return nil
}

// admitExplanation keeps the difference with its reason, so that the reason lapses if the difference changes.
func (d *draft) admitExplanation(e Event) error {
	switch d.Size = d.machine.count.Difference().Papers; {
	case d.Size == 0:
		return errors.New("the papers do not differ from the voters, so there is nothing to explain")
	case strings.TrimSpace(e.Reason) == "":
		return errors.New("the reason is empty")
	}
	d.after.explanation = d.Record
	return nil
}

// completeContest names the one contest that has the event's candidate or, for a lot, has them in a tie.
func (m *Machine) completeContest(e *Event) error {
	election := m.count.Election()
	if e.Contest != "" || election.Contests == nil {
		return nil
	}
	var listed, tied core.ContestSet
	for i, contest := range m.count.Contests() {
		if v, ok := contest.Election().ParseVote(e.Name); ok && v >= 0 {
			if listed |= 1 << i; e.Kind == Lot && slices.Contains(contest.Tied(), v) {
				tied |= 1 << i
			}
		}
	}
	if tied != 0 {
		listed = tied
	}
	switch names := election.ContestNames(listed); len(names) {
	case 0:
		return fmt.Errorf("no contest has the candidate %.60q", e.Name)
	case 1:
		e.Contest = names[0]
		return nil
	default:
		return fmt.Errorf("%.60q stands in %s; say which, as in: %s in %s", e.Name, strings.Join(names, " and in "), e.Name, names[0])
	}
}

// admitCandidate makes the record refer to a candidate of one contest.
func (d *draft) admitCandidate(e Event) (contest int, v core.Vote, err error) {
	if d.election().Contests != nil || e.Contest != "" {
		var ok bool
		if contest, ok = d.election().FindContest(e.Contest); !ok {
			return 0, 0, fmt.Errorf("there is no contest %.60q", e.Contest)
		}
		d.Contest = d.election().Contests[contest].Name
	}
	question := d.election().Question(contest)
	v, ok := question.ParseVote(e.Name)
	if !ok || v < 0 {
		return 0, 0, fmt.Errorf("there is no candidate %.60q", e.Name)
	}
	d.Name = question.VoteName(v)
	return contest, v, nil
}

func (d *draft) admitWithdrawal(e Event) error {
	contest, v, err := d.admitCandidate(e)
	d.steps = append(d.steps, core.Step{Kind: core.Withdraw, Contest: uint8(contest), Vote: v, N: 1})
	return err
}

func (d *draft) admitLot(e Event) error {
	contest, v, err := d.admitCandidate(e)
	if err != nil {
		return err
	}
	step, err := d.machine.count.LotFor(contest, v)
	d.steps = append(d.steps, step)
	return err
}
