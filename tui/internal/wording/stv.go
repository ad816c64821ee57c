package wording

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// This file words a count by the single transferable vote.

// Value writes votes with five decimals and separators between thousands.
func Value(v core.Value) string {
	return fmt.Sprintf("%s.%05d", Number(int64(v/core.WholeVote)), v%core.WholeVote)
}

// stvProof is [Proof] for the single transferable vote.
func stvProof(s sessions.Status) string {
	e, t := s.Election, s.Transfers
	switch {
	case t != nil && t.Tied != nil:
		return fmt.Sprintf("%s %s are level at every stage so far, so the rules call for a lot.", Quota(e, t), Names(e, t.Tied))
	case t != nil:
		return fmt.Sprintf("%s The seats are filled at stage %d.", Quota(e, t), len(t.Stages))
	}
	const noStages = " Only a full count has stages."
	line := s.Standings[s.Outcome.Candidates[0]].Line
	if slices.ContainsFunc(s.Outcome.Candidates, func(v core.Vote) bool { return s.Tally.Votes[v] < line }) {
		return "Those elected have so many first preferences that no transfer and no unopened ballot could put anyone else in their place." + noStages
	}
	return fmt.Sprintf("Each of those elected has %s or more, which reaches the quota whatever is unopened.%s", Count(line, "first preference"), noStages)
}

// Quota says how the quota comes about.
func Quota(e *core.Election, t *core.Transfers) string {
	return fmt.Sprintf("The quota is %s, from %s and %s.", Number(t.Quota), Count(t.Valid, "valid paper"), Count(e.Rule.SeatCount(), "seat"))
}

func stvTie(e *core.Election, o core.Outcome) string {
	text := fmt.Sprintf("Tie after stage %d between %s", o.Round, Names(e, o.Candidates))
	if o.Elected == nil {
		return text
	}
	return elected(e, o.Elected) + " so far. " + text
}

// Stage says in full what happens at the stage with the index.
func Stage(e *core.Election, t *core.Transfers, i int) string {
	s := t.Stages[i]
	sentences := []string{"The first preferences are counted."}
	if i > 0 {
		name, had := e.VoteName(s.From), t.Stages[i-1].Votes[s.From]
		sentences[0] = fmt.Sprintf("%s is excluded, with %s.", name, Value(had))
		if s.Surplus {
			sentences[0] = fmt.Sprintf("The surplus of %s, %s, is transferred.", name, Value(had-s.Votes[s.From]))
		}
		sentences = append(sentences, howTheTieWasBroken(e, s), parcels(s.Parcels))
	}
	reached := slices.DeleteFunc(slices.Clone(s.Elected), func(v core.Vote) bool { return s.Votes[v] < core.Value(t.Quota)*core.WholeVote })
	if len(reached) > 0 {
		sentences = append(sentences, elected(e, reached)+", having reached the quota.")
	}
	if rest := slices.DeleteFunc(slices.Clone(s.Elected), core.SetOf(reached...).Has); len(rest) > 0 {
		sentences = append(sentences, elected(e, rest)+", since no more candidates continue than there are seats left.")
	}
	return strings.Join(slices.DeleteFunc(sentences, func(text string) bool { return text == "" }), " ")
}

func howTheTieWasBroken(e *core.Election, s core.Stage) string {
	switch {
	case s.Tied == nil:
		return ""
	case s.ByLot:
		return Names(e, s.Tied) + " were level, and a lot decided."
	case s.Immaterial:
		return Names(e, s.Tied) + " were level, and no lot is needed, since the choice cannot change who is elected."
	}
	return Names(e, s.Tied) + " were level, and an earlier stage decided."
}

func parcels(all []core.Parcel) string {
	var parts []string
	for _, p := range all {
		parts = append(parts, Number(p.Papers)+" at "+Value(p.Value))
	}
	if parts == nil {
		return "No paper moves."
	}
	return "Papers move: " + List(parts) + "."
}

// A StageRow is one line of a stage's table.
type StageRow struct{ Name, Change, Total, State string }

// StageRows returns the table of the stage with the index. It leaves out those excluded earlier.
func StageRows(e *core.Election, t *core.Transfers, i int) (rows []StageRow) {
	now, before := t.Stages[i], t.Stages[max(i-1, 0)]
	add := func(name string, was, is core.Value, state string) {
		row := StageRow{Name: name, Total: Value(is), State: state}
		if is > was {
			row.Change = "+" + Value(is-was)
		} else if is < was {
			row.Change = "-" + Value(was-is)
		}
		rows = append(rows, row)
	}
	for v := range core.Vote(len(e.Candidates)) {
		excludedAt := slices.IndexFunc(t.Stages[:i+1], func(s core.Stage) bool { return s.From == v && !s.Surplus })
		isElected := slices.ContainsFunc(t.Stages[:i+1], func(s core.Stage) bool { return slices.Contains(s.Elected, v) })
		switch {
		case isElected:
			add(e.VoteName(v), before.Votes[v], now.Votes[v], "elected")
		case excludedAt == i:
			add(e.VoteName(v), before.Votes[v], now.Votes[v], "excluded")
		case excludedAt < 0 && e.Rule.Runs(v):
			add(e.VoteName(v), before.Votes[v], now.Votes[v], "")
		}
	}
	if add("non-transferable", before.NonTransferable, now.NonTransferable, ""); now.Dropped > 0 {
		add("lost to rounding", before.Dropped, now.Dropped, "")
	}
	return rows
}

// HasStages reports whether some contest of the status has its stages.
func HasStages(s sessions.Status) bool {
	return slices.ContainsFunc(s.Each(), func(contest sessions.Status) bool { return contest.Transfers != nil })
}
