package core

import "slices"

// This file holds what is sure under the single transferable vote before every paper is known.
// With k seats, f(c) first preferences, V valid and U unopened papers, and M that may be misread:
//
//   - c is elected if (k+1) * (f(c) - M) > V + U + M. Then c reaches the quota at the first stage.
//   - c is out if k rivals d each have f(d) - M > U + M + the papers that rank c above d, or c and
//     not d. While both continue, c then has fewer votes than d. So d is not excluded before c, and
//     is elected no later than c, which leaves c no seat.
//
// Each statement stays true as more papers are opened.

// sureLine returns the first preferences that make a seat sure.
func (r *stvRule) sureLine(p *position) int64 {
	return (r.valid(&p.Tally)+p.Unopened+p.misread)/int64(r.SeatCount()+1) + 1 + p.misread
}

// early returns each candidate's prospect by the two statements. If those leave as many as there
// are seats, these are elected and the rest are out.
func (r *stvRule) early(p *position) []Prospect {
	prospects, line, seats, n := make([]Prospect, len(p.Votes)), r.sureLine(p), r.SeatCount(), len(r.field.candidates)
	var elected, viable int
	unknown, strong := p.Unopened+2*p.misread, make([]int, 0, MaxCandidates) // only the strong can be such a rival
	for d, rival := range r.field.candidates {
		if p.Votes[rival] > unknown {
			strong = append(strong, d)
		}
	}
	for c, v := range r.field.candidates {
		ahead := 0
		for _, d := range strong {
			if d != c && p.Votes[r.field.candidates[d]] > unknown+r.before[c*n+c]-r.before[c*n+d] {
				ahead++
			}
		}
		if p.Votes[v] >= line {
			prospects[v], elected, viable = Won, elected+1, viable+1
		} else if ahead < seats {
			prospects[v], viable = CanWin, viable+1
		}
	}
	for v, prospect := range prospects {
		if prospect == CanWin && viable <= seats {
			prospects[v] = Won
		} else if prospect == CanWin && elected == seats {
			prospects[v] = Out
		}
	}
	return prospects
}

// sureWinners returns those elected if every seat is sure by the statements, and otherwise nil.
func (r *stvRule) sureWinners(p *position) (winners []Vote) {
	prospects := r.early(p)
	if slices.Contains(prospects, CanWin) {
		return nil
	}
	for v, prospect := range prospects {
		if prospect == Won {
			winners = append(winners, Vote(v))
		}
	}
	return winners
}

// proofs returns one way to an early verdict: that those with the most first preferences each reach
// the quota. A blank paper helps by lowering the quota.
func (r *stvRule) proofs(p *position) []Proof {
	order := relativeRule{r.Rule}.byVotes(nil, &p.Tally)
	proof := Proof{Outcome: Outcome{Kind: Winner, Candidates: SetOf(order[:r.SeatCount()]...).List()}}
	parts, goal := float64(r.SeatCount()+1), float64(r.valid(&p.Tally)+p.Unopened+1)
	for _, v := range proof.Outcome.Candidates {
		proof.Conditions = appendUnmet(proof.Conditions, Condition{
			Need: goal - parts*float64(p.Votes[v]), For: v, Against: Blank, ForGain: parts, BlankGain: 1, HasAbstain: r.HasAbstain, Abstain: r.Abstain,
		})
	}
	return []Proof{proof}
}
