package dialog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/round"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// This file asks about a meeting's candidates and rounds: a withdrawal, a lot, and the next vote.

// meetingActions returns the last page of the desk's menu and of the supervisor's.
func meetingActions(s sessions.Snapshot) []action {
	actions := []action{
		{key: '1', label: "A box is empty", start: pickEmpty},
		{key: '2', label: "Merge two boxes", obstacle: unless(len(s.Election.Batches) > 1, "there is only one"), start: merge},
		{key: '3', label: "Voters and box sizes", start: func(s sessions.Snapshot, l sessions.Ledger) Result {
			return Result{Next: Figures(s, l, firstFigure(s))}
		}},
		{key: '4', label: "A candidate withdraws", obstacle: unless(len(standing(s)) > 0, "nobody can"), start: withdraw},
		lotAction(s, '5'),
		nextRoundAction(s, '6'),
	}
	if s.Sample != nil {
		actions = append(actions, drawsAction(s))
	}
	return actions
}

// A nominee is a candidate in one contest.
type nominee struct {
	contest sessions.Status
	vote    core.Vote
}

func (n nominee) event(s sessions.Snapshot, kind sessions.Kind) sessions.Event {
	e := sessions.Event{Kind: kind, Name: n.contest.Election.VoteName(n.vote)}
	if s.Contests != nil {
		e.Contest = n.contest.Election.Title
	}
	return e
}

func pickNominee(title string, s sessions.Snapshot, all []nominee, pick func(nominee) Result) Result {
	return Result{Next: newList(title, "Name", len(all), func(i int) row {
		e := all[i].event(s, "")
		return row{text: strings.TrimSuffix(e.Name+separator+e.Contest, separator)}
	}, func(i int) Result { return pick(all[i]) })}
}

// standing returns those who could withdraw.
func standing(s sessions.Snapshot) (all []nominee) {
	for _, contest := range s.Each() {
		for v := range core.Vote(len(contest.Election.Candidates)) {
			if rule := contest.Election.Rule; rule.Runs(v) && !rule.IsMotion {
				all = append(all, nominee{contest, v})
			}
		}
	}
	return all
}

func withdraw(s sessions.Snapshot, _ sessions.Ledger) Result {
	return pickNominee("WITHDRAW: which candidate?", s, standing(s), func(n nominee) Result {
		e := n.event(s, sessions.Withdraw)
		return askReason("WITHDRAW "+e.Name, e.Name+" can no longer win or tie. Go on keying their votes as marked.", e,
			"the candidate withdrew", "the candidate is not eligible")
	})
}

// tiedContests returns the contests that wait for a lot.
func tiedContests(s sessions.Snapshot) []sessions.Status {
	return slices.DeleteFunc(slices.Clone(s.Each()), func(c sessions.Status) bool { return c.Tied == nil })
}

func lotAction(s sessions.Snapshot, key input.Key) action {
	return action{key: key, label: "Record a lot", obstacle: unless(len(tiedContests(s)) > 0, "there is no tie"), start: recordLot}
}

// recordLot asks which tie is meant, if there are several, and then whom the lot chose.
func recordLot(s sessions.Snapshot, _ sessions.Ledger) Result {
	ties := tiedContests(s)
	ask := func(i int) Result {
		var tied []nominee
		for _, v := range ties[i].Tied {
			tied = append(tied, nominee{ties[i], v})
		}
		return pickNominee("LOT: "+wording.LotQuestion(ties[i]), s, tied, func(n nominee) Result {
			e := n.event(s, sessions.Lot)
			return askReason("LOT", fmt.Sprintf("The answer to %q is %s. How was the tie broken?", wording.LotQuestion(n.contest), e.Name), e,
				"lots were drawn", "a coin was tossed", "the chair gave a casting vote")
		})
	}
	if len(ties) == 1 {
		return ask(0)
	}
	return Result{Next: newList("LOT: in which contest?", "Name", len(ties), func(i int) row { return row{text: ties[i].Election.Title} }, ask)}
}

func nextRoundAction(s sessions.Snapshot, key input.Key) action {
	var obstacle string
	if _, err := round.Next(s.Status); err != nil {
		obstacle = err.Error()
	}
	return action{key: key, label: "Set up the next round", obstacle: cmp.Or(obstacle, unless(s.Header.Practice == nil, "not in practice")), start: nextRound}
}

func nextRound(s sessions.Snapshot, _ sessions.Ledger) Result {
	questions, _ := round.Next(s.Status) // the action has no obstacle
	var lead []string
	if s.Room {
		lead = append(lead, "Tables must join again.")
	}
	for _, q := range questions {
		text := wording.List(q.CandidateNames()) + "."
		if s.Contests != nil {
			text = q.Title + ": " + text
		}
		if len(questions) == 1 { // otherwise the opening screen gives the rules
			text += " " + wording.Rule(q.Election)
		}
		lead = append(lead, text)
	}
	return Result{Next: Confirm("NEXT ROUND", strings.Join(lead, " "), "close this count, and open that one", Result{NextRound: true})}
}

// Sequel returns what a verdict, or a count that has no seed, still calls for, in a few words, and the start of doing it. The
// words are "" if it calls for nothing.
func Sequel(s sessions.Snapshot, ledger func() sessions.Ledger) (does string, start func() Result) {
	switch {
	case s.Table == "" && s.AwaitsSeed():
		return "give the seed", func() Result { return Result{Next: Seed()} }
	case s.Outcome == nil || s.Table != "" || s.Next != nil:
		return "", nil
	case wording.NeedsReason(s.Status):
		return "give the reason", func() Result { return explain(s) }
	}
	switch lot, next := lotAction(s, '1'), nextRoundAction(s, '2'); {
	case lot.obstacle == "":
		next.label = "Vote again instead"
		return "settle the tie", func() Result {
			return Result{Next: &menu{title: "THE TIE: what do the rules say?", stray: strayInRoomMenu, snapshot: s, ledger: ledger, actions: []action{lot, next}, quit: Result{Close: true}}}
		}
	case next.obstacle == "":
		return "set up the next round", func() Result { return nextRound(s, sessions.Ledger{}) }
	}
	return "", nil
}

func explain(s sessions.Snapshot) Result {
	stock := []string{"a voter left without voting", "a voter kept their paper", "the list of voters was marked wrongly"}
	if s.Difference.Papers > 0 {
		stock = []string{"a voter did not sign in", "a paper of another vote was in the box", "the list of voters was marked wrongly"}
	}
	return askReason("PAPERS AND VOTERS DIFFER", wording.Squared(s.Status)+" Why?", sessions.Event{Kind: sessions.Explain}, append(stock, "the cause is not known")...)
}
