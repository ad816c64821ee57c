package core_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ballotroom/ballotroom/core"
)

var (
	approval = core.Rule{Kind: core.Relative, Marks: core.AnyMarks}
	twoSeats = core.Rule{Kind: core.Relative, Seats: 2}
	byRanks  = core.Rule{Kind: core.Ranked}
)

func withNames(rule core.Rule, names ...string) *core.Election {
	e := election(rule, 0, 9, 1)
	for _, name := range names {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	core.AssignKeys(e.Candidates)
	return e
}

func TestParseMarking(t *testing.T) {
	abstaining := twoSeats
	abstaining.HasAbstain, abstaining.Abstain = true, 1
	for _, c := range []struct {
		rule       core.Rule
		text, want string // the marking's name, or "!" and part of the error
	}{
		{twoSeats, " cyd + 1 ", "Ada+Cyd"},
		{twoSeats, "c++", "C++"},
		{twoSeats, `"c++"+1`, `Ada+"C++"`},
		{twoSeats, "4+2", `Ben+"C++"`},
		{twoSeats, "1+2+3", "!too many marks: 3, where a ballot may have 2"},
		{twoSeats, "Ada+1", "!marks Ada twice"},
		{twoSeats, "Ada+", "!each side of +"},
		{twoSeats, "Ada+Zed", `!"Zed" is no candidate`},
		{twoSeats, "Ada+blank", "!give it alone"},
		{twoSeats, "Ada>Ben", "!not ranked"},
		{twoSeats, `"Ada+Ben`, "!closing quote"},
		{abstaining, "Ada+Ben", "!Ben goes with no other mark"},
		{relative, "Ada+Ben", "!is not a vote"},
		{relative, "", "!is not a vote"},
		{byRanks, "3>1>2", "Cyd>Ada>Ben"},
		{byRanks, "1 > > 3+2", "Ada>>Ben+Cyd"},
		{byRanks, ">1>1>", ">Ada>Ada"},
		{byRanks, "1>", "Ada"},
		{byRanks, ">", "!is not a vote"},
		{byRanks, "1>>>>2", "!5 ranks, and the ballot paper has only 4"},
	} {
		e := withNames(c.rule, "Ada", "Ben", "Cyd", "C++")
		m, err := e.ParseMarking(c.text)
		if problem, refused := strings.CutPrefix(c.want, "!"); refused {
			if err == nil || !strings.Contains(err.Error(), problem) {
				t.Errorf("%q: error %v, want %q", c.text, err, problem)
			}
		} else if err != nil || e.MarkingName(m) != c.want {
			t.Errorf("%q is %q (%v), want %q", c.text, e.MarkingName(m), err, c.want)
		}
	}
}

func TestCheckMarking(t *testing.T) {
	e := withNames(twoSeats, "Ada", "Ben", "Cyd")
	if err := e.CheckMarking(core.MarkingOf(0, 1, 2)); !errors.Is(err, core.ErrTooManyMarks) {
		t.Errorf("three marks for two seats: %v", err)
	}
	pair := core.MarkingOf(0, 1).Marks
	for _, m := range []core.Marking{
		{Vote: core.Marked}, {Vote: 0, Marks: pair}, {Vote: core.Marked, Marks: pair[:1]}, {Vote: core.Marked, Marks: pair[1:] + pair[:1]},
		core.MarkingOf(0, 3), core.MarkingOf(0, 257), core.MarkingOf(0, core.Blank),
	} {
		if e.CheckMarking(m) == nil {
			t.Errorf("%#v is accepted", m)
		}
	}
}

func TestAMarkingIsReadBackAsItWasWritten(t *testing.T) {
	name := rapid.StringOfN(rapid.RuneFrom([]rune("ab1+>\" ＋\u0338\u200b")), 1, 4, -1)
	rapid.Check(t, func(t *rapid.T) {
		rule := rapid.SampledFrom([]core.Rule{approval, byRanks, relative}).Draw(t, "rule")
		e := withNames(rule, rapid.SliceOfNDistinct(name, 3, 3, core.Fold).Draw(t, "names")...)
		if e.Validate() != nil {
			t.Skip()
		}
		rank := rapid.SliceOfN(rapid.SampledFrom([]core.Vote{0, 1, 2}), 0, e.MostMarks())
		ranks := rapid.SliceOfN(rank, 0, e.MostRanks()).Draw(t, "ranks")
		m := core.RankingOf(ranks...)
		if got, err := e.ParseMarking(e.MarkingName(m)); got != m || err != nil {
			t.Fatalf("%q is read as %v (%v), want %v", e.MarkingName(m), got.Ranks(), err, m.Ranks())
		}
		if again := core.RankingOf(m.Ranks()...); !reflect.DeepEqual(again, m) {
			t.Fatalf("the ranks %v make %v", m.Ranks(), again.Ranks())
		}
		for v := range core.Vote(3) {
			if m.Has(v) != slices.Contains(slices.Concat(ranks...), v) {
				t.Fatalf("Has(%d) is %v", v, m.Has(v))
			}
		}
	})
}

func TestANameThatReadsAsMarksIsRefusedOnlyWhereItCould(t *testing.T) {
	names := []string{"Ada", "Ben", "Ada+Ben"}
	if err := withNames(twoSeats, names...).Validate(); err == nil || !strings.Contains(err.Error(), "would read as marks") {
		t.Errorf("with two marks: %v", err)
	}
	e := withNames(relative, names...)
	if m, err := e.ParseMarking("ada+ben"); e.Validate() != nil || err != nil || m.Vote != 2 {
		t.Errorf("with one mark: %v, %v, %v", e.Validate(), m, err)
	}
}
