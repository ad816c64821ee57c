package format

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// eachField calls change once for every plain value inside v, at any depth.
func eachField(path string, v reflect.Value, change func(path string, v reflect.Value)) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			eachField(path+"."+v.Type().Field(i).Name, v.Field(i), change)
		}
	case reflect.Slice:
		if v.Len() > 0 {
			eachField(path+"[0]", v.Index(0), change)
		}
	default:
		change(path, v)
	}
}

// A field that is added to an election, and not to the format, fails here.
func TestEveryFieldOfAnElectionIsKeptAndCompared(t *testing.T) {
	full := func() *core.Election {
		e := example()
		e.CostUnit, e.Strategy, e.Batches[0].Location = "min", "listed", "Safe"
		e.Counted = core.Counted{Votes: []int64{1_000_000_000, 5}, Blank: 2, Spoiled: 1}
		e.Rule.Threshold, e.Rule.OfValid, e.Rule.IsMotion = core.Threshold{Num: 2, Den: 3, AtLeast: true}, true, true
		e.Rule.Seats, e.Rule.Marks = 2, 4
		e.Rule.HasAbstain, e.Rule.HasWriteIn = true, true
		e.Batches[0].Prior = []float64{1, 2}
		e.Batches[0].Priors, e.Batches[0].Omits = [][]float64{{1, 2}, {3, 4}}, 1
		for _, name := range []string{"Chair", "Board"} {
			e.Contests = append(e.Contests, core.Contest{Name: name, Candidates: slices.Clone(e.Candidates), Rule: e.Rule, Counted: core.Counted{Votes: []int64{3, 4}}})
		}
		return e
	}
	e := full()
	eachField("Election", reflect.ValueOf(e).Elem(), func(path string, v reflect.Value) {
		was := reflect.ValueOf(v.Interface())
		defer v.Set(was)
		switch {
		case v.CanInt():
			v.SetInt(v.Int() + 1)
		case v.CanUint():
			v.SetUint(v.Uint() + 1)
		case v.CanFloat():
			v.SetFloat(v.Float() + 1)
		case v.Kind() == reflect.Bool:
			v.SetBool(!v.Bool())
		case v.Kind() == reflect.Array:
			v.Set(reflect.ValueOf(core.SetOf(1)))
		default:
			v.SetString(v.String() + "x")
		}
		if SameCount(state.Header{Election: full()}, state.Header{Election: e}) == nil {
			t.Errorf("a change to %s goes unnoticed", path)
		}
		if !strings.HasSuffix(path, ".Rule.Kind") { // only the absolute rule keeps a threshold
			wantSame(t, path+" read back", got(encodeElection(e).decode()), e)
		}
	})
}

func TestCountedRankingsAreKeptAndCompared(t *testing.T) {
	with := func(weight int64, order ...core.Vote) state.Header {
		e := example()
		e.Rule.Kind = core.Ranked
		if err := e.AddCounted(core.OrderOf(order...), weight); err != nil {
			t.Fatal(err)
		}
		return state.Header{Election: e}
	}
	h := with(3, 1, 0)
	wantSame(t, "the version", headerLineOf(h, false).Version, 3)
	wantSame(t, "read back", got(encodeElection(h.Election).decode()), h.Election)
	wantError(t, SameCount(h, with(3, 1)), "counted ranking")
	wantError(t, SameCount(h, with(4, 1, 0)), "counted ranking")
}

func TestAnythingNewRaisesTheVersion(t *testing.T) {
	for want, changes := range map[int][]func(*core.Election){
		1: {func(*core.Election) {}, func(e *core.Election) { e.Rule.Seats, e.Rule.Marks = 1, 1 }},
		2: {
			func(e *core.Election) { e.Rule.Seats = 2 },
			func(e *core.Election) { e.Rule.Marks = core.AnyMarks },
			func(e *core.Election) { e.Rule.Kind = core.Ranked },
			func(e *core.Election) { e.Rule.HasAbstain = true },
			func(e *core.Election) { e.Batches[0].FetchCost = 1 },
		},
		3: {
			func(e *core.Election) { e.Unit = core.Unit{Scale: 100, Notation: core.Percent} },
			func(e *core.Election) { e.Bundle = 10 },
			func(e *core.Election) { e.Miscount.Ballots = 1 },
			func(e *core.Election) { e.Rule.Seats = 3 },
			func(e *core.Election) { e.Rule.Kind, e.Rule.Seats = core.Absolute, 2 },
			func(e *core.Election) { e.Rule.OfCast = true },
			func(e *core.Election) { e.Rule.Runoff = 2 },
			func(e *core.Election) { e.Rule.Withdrawn = core.SetOf(0) },
			func(e *core.Election) { e.Batches[0].UpTo = true },
			func(e *core.Election) { e.Voters.SignedIn = 5 },
			func(e *core.Election) { e.Place = "Hall" },
		},
	} {
		for i, change := range changes {
			e := example()
			e.Rule.Kind, e.Candidates = core.Relative, append(e.Candidates, core.Candidate{Name: "Cyd"})
			change(e)
			wantSame(t, fmt.Sprint("version after change ", i), headerLineOf(state.Header{Election: e}, false).Version, want)
		}
	}
}

func TestFormatOneCannotHoldWhatIsNew(t *testing.T) {
	header := strings.Replace(frozenLines("every-event")[0], `"rule":`, `"seats":2,"rule":`, 1)
	_, err := DecodeHeader([]byte(header))
	wantError(t, err, "gives its format as 1, but its election is in format 2")
}
