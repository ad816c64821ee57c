package core

import (
	"fmt"
	"math"
	"regexp"
	"strings"
)

// An InvalidError says which part of an election cannot be counted, and why.
type InvalidError struct {
	Batch   int    // index of the batch at fault, or -1
	Contest int    // the number of the contest at fault, from 1, or 0
	Field   string // as the election file spells it: "count", "candidates"
	Problem string // the cause and the next step; it reads on from Field
}

func (e *InvalidError) Error() string {
	var place string
	if e.Contest > 0 {
		place = fmt.Sprintf("contest %d: ", e.Contest)
	}
	if e.Batch >= 0 {
		place += fmt.Sprintf("box %d: ", e.Batch+1)
	}
	return place + e.Field + " " + e.Problem
}

func (e *InvalidError) inBatch(batch int) *InvalidError {
	e.Batch = batch
	return e
}

func invalid(field, format string, args ...any) *InvalidError {
	return &InvalidError{Batch: -1, Field: field, Problem: fmt.Sprintf(format, args...)}
}

// Validate returns an [*InvalidError] for the first thing that keeps the election
// from being counted or safely shown.
func (e *Election) Validate() error {
	if err := e.validate(); err != nil {
		return err
	}
	return nil
}

func (e *Election) validate() *InvalidError {
	checks := []func() *InvalidError{
		e.checkLabels, e.checkCandidates, e.checkKeys, e.checkRule, e.checkSeparators,
		e.checkBundle, e.Miscount.check, e.Unit.check, e.Voters.check, e.checkCounted, e.checkBatches, e.checkRisk,
	}
	if e.Contests != nil {
		checks = []func() *InvalidError{e.checkLabels, e.checkBundle, e.Miscount.check, e.Unit.check, e.Voters.check, e.checkBatches, e.checkContests, e.checkRisk}
	}
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func checkField(field, text string) *InvalidError {
	if err := CheckText(text); err != nil {
		return invalid(field, "%v", err)
	}
	return nil
}

func (e *Election) checkLabels() *InvalidError {
	for _, label := range [][2]string{{"title", e.Title}, {"cost_unit", e.CostUnit}, {"strategy", e.Strategy}, {"date", e.Date}, {"place", e.Place}, {"officer", e.Officer}} {
		if err := checkField(label[0], label[1]); err != nil {
			return err
		}
	}
	return nil
}

// stackLike matches a name that would read as two items in "Ada=12, Ben=7".
var stackLike = regexp.MustCompile(`=\s*\d+\s*,`)

func (e *Election) checkCandidates() *InvalidError {
	const field = "candidates"
	if n := len(e.Candidates); n < 1 || n > MaxCandidates {
		return invalid(field, "lists %d; list between 1 and %d names", n, MaxCandidates)
	}
	seen := make(map[string]string, len(e.Candidates))
	for i, c := range e.Candidates {
		if err := CheckText(c.Name); err != nil {
			return invalid(field, "has a name (number %d) that %v", i+1, err)
		}
		name := Fold(c.Name)
		_, isWord := wordVotes[name]
		switch twin, taken := seen[name]; {
		case name == "":
			return invalid(field, "has an empty name (number %d); give the name or remove it", i+1)
		case isWord:
			return invalid(field, "has the name %q, which already means a ballot for nobody; remove or rename it", c.Name)
		case strings.HasPrefix(name, ":") || stackLike.MatchString(name):
			return invalid(field, "has the name %q, which would read as a command in line mode; rename it", c.Name)
		case taken:
			return invalid(field, "has both %q and %q, which read as the same name; remove or rename one", twin, c.Name)
		}
		seen[name] = c.Name
	}
	return nil
}

func (e *Election) checkKeys() *InvalidError {
	const field = "keys"
	for i, c := range e.Candidates {
		if c.Key == 0 {
			continue
		}
		key := string(c.Key)
		if !isCandidateKey(c.Key) {
			return invalid(field, "gives %q the key %q; choose 1-9 or a letter a-z other than q (quit) and u (undo)", c.Name, key)
		}
		for j, other := range e.Candidates {
			if j != i && other.Key == c.Key {
				return invalid(field, "gives the key %q to both %q and %q; choose another for one of them", key, c.Name, other.Name)
			}
			if j != i && Fold(other.Name) == key {
				return invalid(field, "gives %q the key %q, which is another candidate's name; choose another under [keys]", c.Name, key)
			}
		}
	}
	return nil
}

func (e *Election) checkBundle() *InvalidError {
	if e.Bundle < 0 || e.Bundle > MaxBallots {
		return invalid("bundle", "is %d; give a number of ballots from 1 to %d", e.Bundle, MaxBallots)
	}
	return nil
}

func (e *Election) checkBatches() *InvalidError {
	if len(e.Batches) == 0 {
		return invalid("batch", "is missing, so there is nothing to count; add a [[batch]] or a manifest")
	}
	if len(e.Batches) > MaxBatches {
		return invalid("batch", "appears %d times, over the limit of %d; merge ballots that share a cost and a prior", len(e.Batches), MaxBatches)
	}
	ballots, votes, limit := int64(0), e.CountedTally().Total(), e.voteLimit()
	seen := make(map[string]bool, len(e.Batches))
	for i := range e.Batches {
		b := &e.Batches[i]
		name := Fold(b.Name)
		err := b.check(len(e.Candidates))
		switch {
		case err != nil:
		case e.Contests == nil && (b.Omits != 0 || b.Priors != nil):
			err = invalid("contests", "applies only to a paper with several contests; remove it")
		case name == "":
			err = invalid("name", "is empty; name the box so that the clerk can find it")
		case seen[name]:
			err = invalid("name", "%q is already that of an earlier box; give each box a name of its own", b.Name)
		case b.Count > MaxBallots-ballots:
			err = invalid("count", "takes the election past the limit of %d ballots; check the figure", MaxBallots)
		case b.Count > (limit-votes)/b.Weight:
			err = invalid("weight", "takes the election past the limit of %s votes; check the figure, or give the weights fewer digits", e.Unit.Format(limit))
		}
		if err != nil {
			return err.inBatch(i)
		}
		seen[name] = true
		ballots += b.Count
		votes += b.Count * b.Weight
	}
	return nil
}

func (b *Batch) check(candidates int) *InvalidError {
	if err := checkField("name", b.Name); err != nil {
		return err
	}
	if err := checkField("location", b.Location); err != nil {
		return err
	}
	switch {
	case b.Count < 1:
		return invalid("count", "is %d; a box holds at least 1 ballot", b.Count)
	case b.Weight < 1:
		return invalid("weight", "is 0 or less; give every ballot a weight above 0")
	case !(b.Cost >= 0 && b.Cost <= MaxCost):
		return invalid("cost", "is %v; give a number from 0 to %.0f", b.Cost, MaxCost)
	case !(b.FetchCost >= 0 && b.FetchCost <= MaxCost):
		return invalid("fetch_cost", "is %v; give a number from 0 to %.0f", b.FetchCost, MaxCost)
	case b.Prior == nil:
		return nil
	case len(b.Prior) != candidates:
		return invalid("prior", "has %d figures for %d candidates; give one for each", len(b.Prior), candidates)
	}
	var sum float64
	for _, p := range b.Prior {
		if sum += p; !(p >= 0) || math.IsInf(sum, 0) {
			return invalid("prior", "holds %v; give ordinary numbers, 0 or more", p)
		}
	}
	if sum == 0 {
		return invalid("prior", "is 0 for every candidate; make one figure larger, or leave the prior out")
	}
	return nil
}
