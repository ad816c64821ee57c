package runoff

// An everyRound holds the tallies of every round that a small field can have. The figure for
// candidate c, when the set s continues, is at s*candidates + c.
type everyRound struct {
	// ranked has, for each set and each candidate in it, the ballots that rank before
	// the candidate just those who are not in the set.
	ranked      sums
	least, most []int64
}

// bounds returns the fewest and the most votes of each candidate in each round. They
// take the place of any other inquiry's.
func (q *inquiry) bounds() (least, most []int64) {
	n := q.candidates
	if q.everyRound == nil {
		q.everyRound = &everyRound{ranked: newSums(n << n), least: make([]int64, n<<n), most: make([]int64, n<<n)}
	}
	t := q.everyRound
	for _, other := range q.asked {
		if other != nil && other != q {
			other.forward = nil
		}
	}
	for _, p := range q.missing(&t.ranked) {
		s := q.field
		for _, c := range []byte(p.ranking) {
			t.ranked.all[int(s)*n+int(c)] += p.all
			t.ranked.once[int(s)*n+int(c)] += p.once
			s &^= only(int(c))
		}
	}
	sumSupersets(t.most, t.ranked.all, n)
	if q.Misread == 0 {
		return t.most, t.most
	}
	sumSupersets(t.least, t.ranked.once, n)
	for i, all := range t.most {
		once := t.least[i]
		t.least[i], t.most[i] = q.least(all, once), q.most(all, once)
	}
	return t.least, t.most
}

// sumSupersets gives each set in dst the sum of src over all the sets that contain it.
func sumSupersets(dst, src []int64, n int) {
	copy(dst, src)
	for half := n; half < len(dst); half *= 2 {
		for at := 0; at < len(dst); at += 2 * half {
			without := dst[at : at+half]
			for i, with := range dst[at+half:][:half] {
				without[i] += with
			}
		}
	}
}
