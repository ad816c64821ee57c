package format

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestWrittenVotesAreScanned(t *testing.T) {
	for _, line := range append(frozenLines("every-event"), frozenLines("motion")...) {
		_, scanned := scanVote([]byte(line))
		wantSame(t, line, scanned, strings.Contains(line, `"event":"vote"`))
	}
}

func FuzzScanVote(f *testing.F) {
	vote := frozenLines("every-event")[1]
	for _, edit := range [][2]string{{"", ""}, {"Ada", `A\u0064a`}, {"Ada", "\xff"}, {"Ada", "\t"}, {":1,", ":01,"}, {":1,", ":+1,"}, {"T22", "T25"}, {"}", "}}"}} {
		f.Add([]byte(strings.Replace(vote, edit[0], edit[1], 1)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if scanned, ok := scanVote(text); ok {
			var want eventLine
			wantSame(t, "the error", json.Unmarshal(text, &want), nil)
			wantSame(t, string(text), scanned, want)
		}
	})
}
