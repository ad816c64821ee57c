package report

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// BLT writes the known ballots of a ranked count in the format that other tabulators
// read. Each is the order of preference that it counted as, so that they need not know the
// election's treatment of overvotes, gaps and repeats.
func (r *Report) BLT(w io.Writer) error {
	c, err := r.rankedContest()
	if err != nil {
		return err
	}
	e := c.status.Election
	switch {
	case e.Rule.Form() != core.Preferential:
		return fmt.Errorf("BLT holds ranked ballots, and this count has rule = %q; use --format csv for its tallies", string(e.Rule.Kind))
	case !c.hasRankings():
		return errors.New("no ballot has been opened, so there is none to write as BLT")
	}
	// An option to abstain is no candidate, so it gets no number.
	runners := slices.DeleteFunc(e.Options()[:len(e.Candidates)], e.Rule.IsAbstain)
	weights := map[string]int64{}
	for _, b := range e.Counted.Ballots {
		weights[bltRanking(e.Rule, runners, b.Marking)] += b.Weight
	}
	if invalid := e.Counted.Blank + e.Counted.Spoiled; invalid > 0 {
		weights[""] += invalid
	}
	for batch, p := range c.piles(r.log) {
		weights[bltRanking(e.Rule, runners, p.Marking())] += p.N * e.Batches[batch].Weight
	}

	var text strings.Builder
	fmt.Fprintf(&text, "%d %d\n", len(runners), e.Rule.SeatCount())
	var withdrawn []string
	for _, v := range e.Rule.Withdrawn.List() {
		withdrawn = append(withdrawn, fmt.Sprint(-1-slices.Index(runners, v)))
	}
	if withdrawn != nil {
		text.WriteString(strings.Join(withdrawn, " ") + "\n")
	}
	// Sorted lines keep nothing of the order in which the ballots were opened.
	for _, ranking := range slices.Sorted(maps.Keys(weights)) {
		fmt.Fprintf(&text, "%d %s0\n", weights[ranking], ranking)
	}
	text.WriteString("0\n")
	for _, name := range append(wording.VoteNames(e, runners), r.bltTitle(c)) {
		fmt.Fprintf(&text, "\"%s\"\n", strings.ReplaceAll(name, `"`, "'")) // BLT cannot escape a quote
	}
	_, err = io.WriteString(w, text.String())
	return err
}

// BLTIsPartial reports whether [Report.BLT] writes a contest that has unopened ballots.
func (r *Report) BLTIsPartial() bool {
	c, err := r.rankedContest()
	return err == nil && !c.Full
}

// rankedContest returns the contest that BLTContest names, or else the only one that is ranked.
func (r *Report) rankedContest() (*result, error) {
	all, e := r.results(), r.status.Election
	if r.BLTContest != "" {
		i, ok := e.FindContest(r.BLTContest)
		if !ok {
			return nil, fmt.Errorf("there is no contest %.60q; ballotroom verify lists them", r.BLTContest)
		}
		return all[i], nil
	}
	ranked := slices.DeleteFunc(all, func(c *result) bool { return c.status.Election.Rule.Form() != core.Preferential })
	switch {
	case len(ranked) > 1:
		return nil, errors.New("BLT holds one ranked contest, and this count has several; name one with --contest")
	case len(ranked) == 1:
		return ranked[0], nil
	}
	return &r.result, nil
}

// bltRanking numbers a ballot's preferences from 1, each with a space after it.
func bltRanking(rule core.Rule, runners []core.Vote, m core.Marking) string {
	var text strings.Builder
	for _, v := range rule.Preferences(m) {
		number := slices.Index(runners, v) + 1
		if number == 0 {
			break
		}
		fmt.Fprintf(&text, "%d ", number)
	}
	return text.String()
}

// bltTitle carries all that a reader must know, since BLT has no other place for words.
func (r *Report) bltTitle(c *result) string {
	extent := "full count"
	if !c.Full {
		extent = fmt.Sprintf("PARTIAL count, %d of %d ballots", c.Ballots.Opened, c.Ballots.Total)
	}
	if r.Unit != nil {
		extent += "; a weight of 1 is " + r.status.Election.Unit.Format(1)
	}
	if r.Practice {
		extent = "PRACTICE with simulated ballots; " + extent
	}
	return strings.TrimSpace(fmt.Sprintf("%s (%s; ballotroom %s, seal %s)", c.titled(r.Title), extent, r.Version, r.Seal))
}
