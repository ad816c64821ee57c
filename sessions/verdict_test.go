package sessions

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// Each file stands for one written by a release whose test for a ranked verdict differs from ours.
func TestRankedFileOpensWhateverTestWroteIt(t *testing.T) {
	count := func(ballots ...string) []string {
		return lines(contents(writeMarks(t, core.Rule{Kind: core.Ranked}, "Ada,Ben,Cyd", nil, ballots...).Path()))
	}
	// moved puts the line that goes on past the verdict at another place, or drops it if that is 0.
	moved := func(all []string, to int) string {
		at := slices.IndexFunc(all, func(line string) bool { return strings.Contains(line, `"continue"`) })
		rest := slices.Delete(slices.Clone(all), at, at+1)
		if to > 0 {
			rest = slices.Insert(rest, to, all[at])
		}
		for n := 1; n < len(rest); n++ {
			_, members, _ := strings.Cut(rest[n], ",")
			rest[n] = fmt.Sprintf(`{"n":%d,%s`, n, members)
		}
		return rechain(strings.Join(rest, ""))
	}

	// Ada is certain by transfers with one ballot left, and never has a majority of first choices.
	byTransfers := count("Ada", "Ada", "Ada", "Ada", "Ben>Ada", "Ben>Ada", "Cyd>Ada", "Cyd>Ada", "Ben")
	for name, to := range map[string]int{"a duller test": 0, "a sharper test": 7} {
		status := got(read(moved(byTransfers, to))).Status()
		wantSame(t, name, fmt.Sprint(status.Tally.Votes, status.Outcome.Candidates), "[4 3 2] [0]")
	}
	// No release has missed a majority.
	wantError(t, errorOf(read(moved(count("Ada", "Ada", "Ben"), 0))), "line 4: it breaks the rules of the count: the result is already certain")
}
