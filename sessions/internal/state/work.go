package state

// Work is what a table, or the desk, has done with bundles.
type Work struct {
	Opened  int64 // ballots in first counts
	Reread  int64 // ballots in second counts
	Checked int64 // of Opened, those that a second count has settled
	Misread int64 // of Checked, those that proved wrong
	Slips   int64 // of Reread, those that it first keyed wrongly
}

func (w Work) plus(more Work, sign int64) Work {
	return Work{w.Opened + sign*more.Opened, w.Reread + sign*more.Reread, w.Checked + sign*more.Checked, w.Misread + sign*more.Misread, w.Slips + sign*more.Slips}
}

// Slips sums up what the second counts have found.
type Slips struct {
	Work // of all the tables and the desk together
	// TooMany reports that first counts have proved wrong more often than the election's
	// miscount allows for, so that the verdict may be less safe than it says.
	TooMany bool
}

func (m *Machine) Slips() (s Slips) {
	for _, w := range m.work {
		s.Work = s.plus(w, +1)
	}
	switch allowed := m.header.Election.Miscount; {
	case allowed.Ballots > 0:
		s.TooMany = s.Misread > allowed.Ballots
	case allowed.Num > 0:
		s.TooMany = s.Misread > allowed.Of(s.Checked)
	}
	return s
}
