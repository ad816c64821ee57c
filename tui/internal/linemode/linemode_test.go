package linemode

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

func TestStatusIsPrintedAgainAndRecordsNothing(t *testing.T) {
	for json, want := range map[bool]string{false: "Tallies: Ada 1\nBallots: 1 opened, 8 left", true: `"entries":1`} {
		s, err := sessions.InMemory(&core.Election{
			Rule:       core.Rule{Kind: core.Relative},
			Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
			Batches:    []core.Batch{{Name: "Box", Count: 9, Weight: 1}},
		}, sessions.Options{})
		if err != nil {
			t.Fatal(err)
		}
		s.Record(sessions.VoteFor(0))
		var out, warnings strings.Builder
		err = Run(t.Context(), s, Options{In: strings.NewReader(":status\n:STATUS\n"), Out: &out, Warnings: &warnings, JSON: json})
		times := map[bool]int{false: 2, true: 3}[json] // JSON's first line is a status too
		if err != nil || strings.Count(out.String(), want) != times || strings.Contains(out.String(), "error") || warnings.Len() > 0 || len(s.Records()) != 1 {
			t.Errorf("json %v: %v, %d records, and:\n%s%s", json, err, len(s.Records()), &out, &warnings)
		}
	}
}
