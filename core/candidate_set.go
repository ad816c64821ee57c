package core

import "math/bits"

// A CandidateSet has a bit for each of some candidates. The zero value is empty.
type CandidateSet [2]uint64

// SetOf returns the set of the given candidates.
func SetOf(candidates ...Vote) (s CandidateSet) {
	for _, v := range candidates {
		s = s.with(v, true)
	}
	return s
}

// Has reports whether v is in the set.
func (s CandidateSet) Has(v Vote) bool { return uint(v) < 128 && s[v>>6]>>(v&63)&1 == 1 }

// List returns the candidates in ballot-paper order.
func (s CandidateSet) List() (candidates []Vote) {
	for word, rest := range s {
		for ; rest != 0; rest &= rest - 1 {
			candidates = append(candidates, Vote(64*word+bits.TrailingZeros64(rest)))
		}
	}
	return candidates
}

func (s CandidateSet) isEmpty() bool { return s[0]|s[1] == 0 }

func (s CandidateSet) with(v Vote, member bool) CandidateSet {
	if uint(v) < 128 && s.Has(v) != member {
		s[v>>6] ^= 1 << (v & 63)
	}
	return s
}
