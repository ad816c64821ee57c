package format

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func example() *core.Election {
	return &core.Election{
		Title: "Mayor (fictional)", Rule: core.Rule{Kind: core.Absolute},
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben", Key: 'y'}},
		Batches:    []core.Batch{{Name: "North", Count: 3, Cost: 2.5, Weight: 1}},
	}
}

// frozenLines returns the lines of a frozen file of format 1.
func frozenLines(name string) []string {
	return strings.Split(strings.TrimSpace(string(got(os.ReadFile("../../testdata/format1/"+name+".session.jsonl")))), "\n")
}

// got returns the result of a call that the test does not expect to fail.
func got[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func wantError(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("error %v, want %q", err, text)
	}
}

func wantSame(t testing.TB, what string, have, want any) {
	t.Helper()
	if !reflect.DeepEqual(have, want) {
		t.Fatalf("%s:\nhave %+v\nwant %+v", what, have, want)
	}
}
