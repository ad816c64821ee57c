package core

// A Miscount is how many of the ballots that were counted only once may have been
// misread: the share Num/Den of them, rounded up, or a number of Ballots. The zero
// value trusts every reading.
type Miscount struct {
	Num, Den int64
	Ballots  int64
}
