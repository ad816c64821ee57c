package core

import (
	"math/bits"
	"slices"
	"strings"
)

// Limits of an election with several contests.
const (
	MaxContests       = 50
	maxContestBatches = 1_000_000 // contests times batches
)

// Contests is the kind of rule of an election that has several contests on one paper, and the kind
// of its outcome. Such an election has no candidates, and its rule has no other setting.
const Contests = "contests"

// A Contest is one of the questions on a paper that has several.
type Contest struct {
	Name       string
	Candidates []Candidate
	Rule       Rule
	Counted    Counted
}

// A ContestSet has bit i set for the contest with index i.
type ContestSet uint64

// Has reports whether the contest with index i is in the set.
func (s ContestSet) Has(i int) bool { return s&(1<<i) != 0 }

// All yields the indexes in rising order.
func (s ContestSet) All(yield func(int) bool) {
	for ; s != 0 && yield(bits.TrailingZeros64(uint64(s))); s &= s - 1 {
	}
}

// Len returns the number of contests in the set.
func (s ContestSet) Len() int { return bits.OnesCount64(uint64(s)) }

// AllContests returns the set of every contest. An election with no Contests is one contest, number 0.
func (e *Election) AllContests() ContestSet { return 1<<max(len(e.Contests), 1) - 1 }

// ContestsIn returns the contests that are on the papers of the batch with the given index.
func (e *Election) ContestsIn(batch int) ContestSet { return e.AllContests() &^ e.Batches[batch].Omits }

// ContestNames returns the names of some contests, in file order.
func (e *Election) ContestNames(set ContestSet) (names []string) {
	for i, c := range e.Contests {
		if set.Has(i) {
			names = append(names, c.Name)
		}
	}
	return names
}

// FindContest returns the index of the contest with the name, compared as by [Fold].
func (e *Election) FindContest(name string) (int, bool) {
	i := slices.IndexFunc(e.Contests, func(c Contest) bool { return Fold(c.Name) == Fold(name) })
	return i, i >= 0
}

// FindContests returns the set of the named contests, or else the first name that is no contest.
func (e *Election) FindContests(names []string) (set ContestSet, unknown string, ok bool) {
	for _, name := range names {
		i, ok := e.FindContest(name)
		if !ok {
			return 0, name, false
		}
		set |= 1 << i
	}
	return set, "", true
}

// Question returns the contest with index i as an election with no batches, which is enough to name,
// parse and check its markings. The title is the contest's name. An election of one contest is its
// own question.
func (e *Election) Question(i int) *Election {
	if e.Contests == nil {
		return e
	}
	c := &e.Contests[i]
	return &Election{
		Title: c.Name, Candidates: c.Candidates, Rule: c.Rule, Counted: c.Counted,
		CostUnit: e.CostUnit, Strategy: e.Strategy, Bundle: e.Bundle, Miscount: e.Miscount, Unit: e.Unit,
	}
}

// Contest is [Election.Question] with the batches, in the same order. A batch whose papers omit the
// contest has a Count of 0.
func (e *Election) Contest(i int) *Election {
	contest := e.Question(i)
	if e.Contests == nil {
		return contest
	}
	contest.Batches = slices.Clone(e.Batches)
	for j := range contest.Batches {
		b := &contest.Batches[j]
		if b.Omits.Has(i) {
			b.Count = 0
		} else if b.Priors != nil {
			b.Prior = b.Priors[i]
		}
		b.Omits, b.Priors = 0, nil
	}
	return contest
}

// checkContests validates each contest as the election that it would be if it were counted alone.
func (e *Election) checkContests() *InvalidError {
	switch n := len(e.Contests); {
	case n < 2 || n > MaxContests:
		return invalid("contest", "appears %d times; put from 2 to %d contests on one paper", n, MaxContests)
	case n*len(e.Batches) > maxContestBatches:
		return invalid("contest", "appears %d times, and contests times boxes pass the limit of %d; merge boxes", n, maxContestBatches)
	case e.Rule != Rule{Kind: Contests} || e.Candidates != nil || e.countedTotals().Total() != 0 || e.Counted.Ballots != nil:
		return invalid("contest", "takes the place of the election's own rule, candidates and counted votes; move those into a contest")
	}
	for j, b := range e.Batches {
		switch {
		case e.ContestsIn(j) == 0 || b.Omits&^e.AllContests() != 0:
			return invalid("contests", "must name at least one of the election's contests").inBatch(j)
		case b.Priors != nil && len(b.Priors) != len(e.Contests):
			return invalid("prior", "has figures for %d of %d contests; give them by the name of each contest", len(b.Priors), len(e.Contests)).inBatch(j)
		}
	}
	for i := range e.Contests {
		if err := e.checkContest(i); err != nil {
			err.Contest = i + 1
			return err
		}
	}
	return nil
}

func (e *Election) checkContest(i int) *InvalidError {
	alone := e.Contest(i)
	if err := checkField("name", alone.Title); err != nil {
		return err
	}
	switch first, _ := e.FindContest(alone.Title); {
	case Fold(alone.Title) == "":
		return invalid("name", "is empty; name the contest as the paper does")
	case first != i:
		return invalid("name", "%q is already that of an earlier contest; give each contest a name of its own", alone.Title)
	case alone.Rule.Kind == Contests:
		return invalid("rule", "is %q; write %s", Contests, kindNames())
	}
	for _, c := range alone.Candidates {
		if strings.Contains(c.Name, contestSeparator) {
			return invalid("candidates", "has the name %q, and | stands between the contests of a paper; rename it", c.Name)
		}
	}
	var carried []int
	for j := range e.Batches {
		if e.ContestsIn(j).Has(i) {
			carried = append(carried, j)
		}
	}
	if carried == nil {
		return invalid("name", "%q is on no box's papers; add it to the key contests of a box, or remove the contest", alone.Title)
	}
	alone.Batches = slices.DeleteFunc(alone.Batches, func(b Batch) bool { return b.Count == 0 })
	err := alone.validate()
	if err != nil && err.Batch >= 0 {
		err.Batch = carried[err.Batch]
	}
	return err
}
