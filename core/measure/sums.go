package measure

import "math"

// sums is what is kept of any number of trials.
type sums struct {
	trials                           int
	cost, time                       spread
	opened, reread, changes, touched int64

	// These apply to an early call.
	countedOff float64 // papers
	called     int     // trials
}

// A spread is a figure's mean, and the sum of its squared distances from that.
type spread struct{ mean, scatter float64 }

// add takes in more trials, by the pairwise update of Chan, Golub and LeVeque.
func (s *sums) add(more sums) {
	share := float64(more.trials) / float64(s.trials+more.trials)
	merge := func(into *spread, from spread) {
		gap := from.mean - into.mean
		into.scatter += from.scatter + gap*gap*share*float64(s.trials)
		into.mean += gap * share
	}
	merge(&s.cost, more.cost)
	merge(&s.time, more.time)
	s.trials += more.trials
	s.opened += more.opened
	s.reread += more.reread
	s.changes += more.changes
	s.touched += more.touched
	s.countedOff += more.countedOff
	s.called += more.called
}

func (s sums) estimate() Estimate {
	n := float64(s.trials)
	margin := func(of spread) float64 { return student95(s.trials-1) * math.Sqrt(of.scatter/(n-1)/n) }
	return Estimate{
		Effort: Effort{
			Cost: s.cost.mean, Opened: float64(s.opened) / n, Reread: float64(s.reread) / n,
			Changes: float64(s.changes) / n, Touched: float64(s.touched) / n,
		},
		Margin: margin(s.cost), Time: s.time.mean, TimeMargin: margin(s.time),
	}
}

// student95 returns how many standard errors a 95% interval reaches to each side,
// for the given degrees of freedom. Past the table it uses the first terms of the
// Cornish-Fisher expansion, which are right to 0.1%.
func student95(freedom int) float64 {
	if few := [...]float64{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365}; freedom <= len(few) {
		return few[freedom-1]
	}
	f := float64(freedom)
	return 1.95996 + 2.37227/f + 2.8225/(f*f) + 2.55585/(f*f*f)
}
