package results

import (
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// A labelIndex gives the option for each name that a long table may use.
type labelIndex struct {
	whole map[string]int // by folded name
	parts map[string]int // by the folded text between the stars of "*part*"
}

func (v *voteTable) indexLabels() labelIndex {
	x := labelIndex{make(map[string]int), make(map[string]int)}
	for i, n := range nonCandidates {
		for wording := range strings.SplitSeq(n.wordings, "|") {
			x.whole[wording] = len(v.candidates) + i
		}
	}
	for i, name := range v.candidates {
		for _, label := range v.labelsOf(name) {
			label = core.Fold(label)
			if x.whole[label] = i; len(label) > 2 && label[0] == '*' && label[len(label)-1] == '*' {
				x.parts[label[1:len(label)-1]] = i
			}
		}
	}
	return x
}

// find takes a whole name before a part of one, and a longer part before a shorter.
func (x labelIndex) find(label string) (option int, ok bool) {
	label = core.Fold(label)
	if option, ok = x.whole[label]; ok {
		return option, true
	}
	longest := 0
	for part, i := range x.parts {
		if strings.Contains(label, part) && (len(part) > longest || len(part) == longest && i < option) {
			option, longest = i, len(part)
		}
	}
	return option, longest > 0
}
