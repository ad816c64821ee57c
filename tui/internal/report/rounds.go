package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// roundTallies gives each round as the votes of those who continue in it.
func roundTallies(e *core.Election, rounds []core.Round) []protocol.Tallies {
	tallies := make([]protocol.Tallies, len(rounds))
	for i, round := range rounds {
		for _, v := range round.Continuing {
			tallies[i].Candidates = append(tallies[i].Candidates, e.Candidates[v])
			tallies[i].Votes = append(tallies[i].Votes, round.Votes[v])
		}
	}
	return tallies
}

// hasRankings reports whether any ballot is known, from this count or from before it.
func (r *result) hasRankings() bool {
	return r.Ballots.Opened > 0 || len(r.status.Election.Counted.Ballots) > 0
}

// roundSections has a column for each round, in as many tables as it takes to fit a page.
func (r *result) roundSections() (sections []section) {
	if len(r.rounds) == 0 || !r.hasRankings() {
		return nil
	}
	const nameWidth = 20
	column := max(len("Round 99"), len(wording.Tally(r.status.Election, r.status.Tally.Total()))) + columnGap
	across := (textWidth - nameWidth) / column
	for first := 0; first < len(r.rounds); first += across {
		sections = append(sections, r.roundSection(first, r.rounds[first:min(first+across, len(r.rounds))]))
	}
	last := &sections[len(sections)-1]
	ranking := r.status.Election.Rule.Ranking.WithDefaults()
	last.Notes = append(last.Notes, fmt.Sprintf("A ballot is exhausted once it ranks nobody who continues. Ballots were read with overvote = %q, gap = %q and repeat = %q.",
		ranking.Overvote, ranking.Gap, ranking.Repeat))
	if !r.Full {
		last.Notes = append(last.Notes, "These are the rounds on the opened ballots. In a full count, others might go out, or in another order.")
	}
	return sections
}

func (r *result) roundSection(first int, rounds []core.Round) section {
	e, s := r.status.Election, table(r.titled("Rounds"), "Candidate")
	if first > 0 {
		s.Title = r.titled("Rounds, continued")
	}
	exhausted := []any{"exhausted"}
	for i, round := range rounds {
		name := "Round " + strconv.Itoa(first+i+1)
		s.Head, exhausted = append(s.Head, cell{Text: name}), append(exhausted, weight{e, round.Exhausted})
		switch {
		case round.Out == core.Blank:
			s.Notes = append(s.Notes, fmt.Sprintf("%s: %s tie for last, and the winner depends on it.", name, wording.Names(e, round.Last)))
		case len(round.Last) > 1 && r.Outcome != nil && slices.Contains(r.status.Outcome.Lots, round.Out):
			s.Notes = append(s.Notes, fmt.Sprintf("%s: %s tie for last, and a lot put %s out.", name, wording.Names(e, round.Last), e.VoteName(round.Out)))
		case len(round.Last) > 1:
			s.Notes = append(s.Notes, fmt.Sprintf("%s: %s tie for last; the table goes on without %s.", name, wording.Names(e, round.Last), e.VoteName(round.Out)))
		}
	}
	for _, v := range rounds[0].Continuing {
		row := []any{e.VoteName(v)}
		for i, round := range rounds {
			if slices.Contains(round.Continuing, v) {
				row = append(row, weight{e, round.Votes[v]})
			} else if rounds[i-1].Out == v {
				row = append(row, cell{Text: "out", Kind: figureCell})
			}
		}
		s.add(row...)
	}
	s.add(exhausted...)
	return s
}
