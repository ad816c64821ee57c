package setup

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Settings are the keys that say how ballots are marked and checked, with their defaults
// filled in. Those that do not apply are left out of the JSON.
type Settings struct {
	Seats     int            `json:"seats"`
	Marks     Figure         `json:"marks,omitzero"`
	Ranks     int            `json:"ranks,omitempty"`
	Overvote  core.Treatment `json:"overvote,omitempty"`
	Gap       core.Treatment `json:"gap,omitempty"`
	Repeat    core.Treatment `json:"repeat,omitempty"`
	Abstain   string         `json:"abstain,omitempty"`
	WriteIn   string         `json:"write_in,omitempty"`
	Runoff    int            `json:"runoff,omitempty"`
	Withdrawn []string       `json:"withdrawn,omitempty"`
	Miscount  Figure         `json:"miscount"`
	Bundle    int64          `json:"bundle"`
}

// A Figure is a value that the election file writes as a number or as a text.
type Figure string

// MarshalJSON writes the figure as the election file would.
func (f Figure) MarshalJSON() ([]byte, error) { return []byte(figure(string(f))), nil }

func settingsOf(e *core.Election) Settings {
	r := e.Rule
	s := Settings{Seats: r.SeatCount(), Miscount: Figure(e.Miscount.String()), Bundle: strategy.BundleOf(e)}
	s.Runoff, s.Withdrawn = r.Runoff, wording.VoteNames(e, r.Withdrawn.List())
	switch {
	case e.Contests != nil:
	case r.Form() == core.Preferential:
		ranking := r.Ranking.WithDefaults()
		s.Ranks, s.Overvote, s.Gap, s.Repeat = e.MostRanks(), ranking.Overvote, ranking.Gap, ranking.Repeat
	case r.Marks == core.AnyMarks:
		s.Marks = "any"
	default:
		s.Marks = Figure(Number(e.MostMarks()))
	}
	if r.HasAbstain {
		s.Abstain = e.VoteName(r.Abstain)
	}
	if r.HasWriteIn {
		s.WriteIn = e.VoteName(r.WriteIn)
	}
	return s
}

func markLines(e *core.Election) []string {
	switch r := e.Rule; {
	case r.Form() != core.SeveralMarks:
		return nil
	case r.Marks == core.AnyMarks:
		return []string{"each is one vote for that candidate"}
	}
	return []string{fmt.Sprintf("each is one vote; a ballot with more than %d is spoiled", e.MostMarks())}
}

var treatments = map[core.Treatment]string{
	core.Cut:      "the ranking ends there",
	core.Skip:     "that rank is passed over",
	core.CutAtTwo: "one is passed over, and two in a row end the ranking",
	core.Spoil:    "the ballot is spoiled",
}

func rankingLines(e *core.Election) []string {
	if e.Rule.Form() != core.Preferential {
		return nil
	}
	r := e.Rule.Ranking.WithDefaults()
	return []string{
		wording.Count(e.MostRanks(), "rank") + " on the paper",
		"several marks at one rank: " + treatments[r.Overvote],
		"an empty rank: " + treatments[r.Gap],
		"a candidate ranked again: " + treatments[r.Repeat],
	}
}

// countedLines describes what was counted before, given the tally at the start.
func countedLines(e *core.Election, t core.Tally) []string {
	counted, invalid := t.Total()-t.Unopened, fmt.Sprintf("%s blank and %s spoiled", wording.Weight(e, t.Blank), wording.Weight(e, t.Spoiled))
	switch {
	case counted == 0:
		return nil
	case e.Rule.HasRounds() && len(e.Counted.Ballots) == 0:
		return []string{invalid + " before this count"}
	case e.Rule.Form() == core.SeveralMarks && e.Counted.Ballots == nil:
		return []string{wording.Weighed(e, counted-t.Blank-t.Spoiled, "mark") + " before this count, besides " + invalid}
	}
	return []string{wording.Weighed(e, counted, "vote") + " before this count, with " + invalid}
}

func miscountLines(m core.Miscount, ballots int64) []string {
	const remedy = "a close race gets a second count, as far as it needs"
	switch {
	case m == core.Miscount{}:
		return nil
	case m.Of(ballots) == ballots:
		return []string{m.String() + ": every ballot that the result rests on is counted twice"}
	case m.Den == 0:
		return []string{"the verdict must survive " + wording.Count(m.Ballots, "misread ballot"), remedy}
	}
	return []string{fmt.Sprintf("the verdict must survive %s misread: %s of all %s", m, wording.Number(m.Of(ballots)), wording.Count(ballots, "ballot")), remedy}
}
