package core

import (
	"errors"
	"fmt"
)

// Voters says who may vote and who took part. Its figures are people, each with one paper, whatever
// that paper's weight. They leave out the votes of [Counted]. A figure of 0 is not stated.
type Voters struct {
	Entitled int64 // on the roll
	SignedIn int64 // given a paper
	Quorum   Quorum
}

// A Quorum is how many voters must take part: a number of Voters, or a Share of those entitled.
type Quorum struct {
	Voters int64
	Share  Threshold
}

// QuorumNeeds returns the fewest voters who make a quorum, or 0 if none is required.
func (v Voters) QuorumNeeds() int64 {
	if v.Quorum.Share.Den > 0 {
		return v.Quorum.Share.of(v.Entitled)
	}
	return v.Quorum.Voters
}

func (v Voters) check() *InvalidError {
	fields := [...]string{"entitled", "signed_in", "quorum"}
	for i, n := range [...]int64{v.Entitled, v.SignedIn, v.Quorum.Voters} {
		if n < 0 || n > MaxBallots {
			return invalid(fields[i], "is %d; give a number of voters from 1 to %d", n, MaxBallots)
		}
	}
	switch share := v.Quorum.Share; {
	case v.Entitled > 0 && v.SignedIn > v.Entitled:
		return invalid("signed_in", "is %d, more than the %d who are entitled to vote; check both figures", v.SignedIn, v.Entitled)
	case share == Threshold{}:
	case v.Quorum.Voters != 0:
		return invalid("quorum", "is both a share and a number of voters; give one of them")
	case !share.isShare():
		return invalid("quorum", "must be a share above 0 and up to 1, with a denominator of at most %d", maxDenominator)
	case v.Entitled == 0:
		return invalid("quorum", "is a share of those entitled to vote; give their number too, as in entitled = 120")
	}
	if needs := v.QuorumNeeds(); v.Entitled > 0 && needs > v.Entitled {
		return invalid("quorum", "takes %d voters, more than the %d who are entitled to vote; check both figures", needs, v.Entitled)
	}
	return nil
}

// A QuorumState says whether enough voters took part.
type QuorumState int8

// The states of a quorum. It is open while it depends on how many papers a box that was not
// counted first turns out to hold.
const (
	QuorumMet QuorumState = iota // or none is required
	QuorumOpen
	QuorumMissed
)

// Quorum judges the quorum on the voters who signed in or, if those are not stated, on the papers.
// A contest has the quorum of its paper.
func (c *Count) Quorum() QuorumState { return c.quorum }

// QuorumShort returns how many more papers must be found for an open quorum to be met.
func (c *Count) QuorumShort() int64 {
	return max(c.election.Voters.QuorumNeeds()-c.total.Least(), 0)
}

// judgeQuorum is called after each step of an election that has a quorum.
func (c *Count) judgeQuorum() {
	voters := c.election.Voters
	least, most := c.total.Least(), c.total.Size
	if voters.SignedIn > 0 {
		least, most = voters.SignedIn, voters.SignedIn
	}
	switch needs := voters.QuorumNeeds(); {
	case least >= needs:
		c.setQuorum(QuorumMet)
	case most >= needs:
		c.setQuorum(QuorumOpen)
	default:
		c.setQuorum(QuorumMissed)
	}
}

func (c *Count) setQuorum(state QuorumState) {
	if c.quorum = state; c.firm != nil {
		c.firm.setQuorum(state)
	}
	for _, contest := range c.contests {
		contest.setQuorum(state)
	}
}

// after returns the voters once a step of the kind [Entitle] or [SignIn] is made.
func (v Voters) after(s Step) Voters {
	if s.Kind == Entitle {
		v.Entitled += s.N
	} else {
		v.SignedIn += s.N
	}
	return v
}

func (c *Count) votersRefusal(s Step) error {
	if err := c.election.Voters.after(s).check(); err != nil {
		return errors.New(err.Field + " " + err.Problem)
	}
	return nil
}

func (c *Count) unsureRefusal(s Step) error {
	if unsure := c.batches[s.Batch].Unsure + s.N; unsure < 0 || unsure > 2*MaxBallots {
		return fmt.Errorf("%s cannot have %d ballots that may not exist", c.election.Batches[s.Batch].Name, unsure)
	}
	return nil
}

// A Difference is how far the papers are known to differ from the voters.
type Difference struct {
	// Papers is the papers found less the voters who signed in, or the papers above the number
	// entitled if no sign-ins are stated. Where a box was not counted, it is the figure nearest to 0.
	Papers int64
	// Matters reports that so many papers more, or fewer, could change a verdict as far as it has
	// been counted. It is false where there is no verdict.
	Matters bool
	In      ContestSet // the contests whose verdict it could change, where there are several
}

// Difference squares the papers with the voters.
func (c *Count) Difference() (d Difference) {
	switch voters, least := c.election.Voters, c.total.Least(); {
	case voters.SignedIn > c.total.Size:
		d.Papers = c.total.Size - voters.SignedIn
	case voters.SignedIn > 0:
		d.Papers = max(least-voters.SignedIn, 0)
	case voters.Entitled > 0:
		d.Papers = max(least-voters.Entitled, 0)
	}
	d.Matters = c.quorum == QuorumMissed && c.QuorumShort() == 0 // the papers would make a quorum, and the sign-ins do not
	for i, contest := range c.Contests() {
		if d.Papers != 0 && c.quorum == QuorumMet && contest.Decided() && !contest.Firm().bears(d.Papers) {
			d.Matters = true
			if c.election.Contests != nil {
				d.In |= 1 << i
			}
		}
	}
	return d
}

// bears reports whether the verdict as read holds if so many of the heaviest papers did not belong
// in the count or, below 0, are missing from it.
//
// A missing paper is one more that is unopened. Where the rule compares two tallies, or a tally with
// half of a base, taking out a paper moves the margin as far as adding one does. Under any other
// rule, or with write-ins, the paper is taken to be misread, which moves a margin at least as far.
func (c *Count) bears(papers int64) bool {
	var heaviest int64
	for i, b := range c.election.Batches {
		if c.batches[i].Size > 0 || b.Count > 0 {
			heaviest = max(heaviest, b.Weight)
		}
	}
	weight := min(max(papers, -papers), MaxVotes/max(heaviest, 1)/MaxCandidates) * heaviest
	rule := &c.election.Rule
	isEven := !rule.HasRounds() && !rule.hasPool() && 2*rule.Share().Num == rule.Share().Den && c.election.runners() > 1
	if papers < 0 || isEven {
		p := c.at
		p.Unopened += weight
		return c.method.decided(&p)
	}
	doubted := c.Clone() // a paper that was counted twice may not belong either
	for m, confirmed := range c.confirmedAs {
		doubted.trust(m, -confirmed)
	}
	doubted.at.misread = weight
	return doubted.method.decided(&doubted.at)
}
