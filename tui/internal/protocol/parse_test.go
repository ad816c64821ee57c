package protocol

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/must"
)

// awkward starts a count whose names hold the punctuation and words of line mode.
func awkward(t testing.TB) *sessions.Session {
	s, err := sessions.InMemory(&core.Election{
		Rule:       core.Rule{Kind: core.Relative},
		Candidates: []core.Candidate{{Name: "Ada", Key: '1'}, {Name: "Smith, Jo", Key: '2'}, {Name: "No because E=mc2", Key: 'n'}},
		Batches:    []core.Batch{{Name: "North", Count: 5, Weight: 1}, {Name: "In tray because late", Count: 3, Weight: 2}},
	}, sessions.Options{Strategy: "listed"})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func pileOf(v core.Vote, n int64) sessions.Pile { return sessions.Pile{Vote: v, N: n} }

func piles(all ...sessions.Pile) []sessions.Pile { return all }

var readable = map[string]sessions.Event{
	"1":                 sessions.VoteFor(0),
	"\tSMITH,  jo ":     sessions.VoteFor(1),
	"no because e=mc2":  sessions.VoteFor(2),
	"0":                 sessions.VoteFor(core.Blank),
	"Spoiled":           sessions.VoteFor(core.Spoiled),
	":UNDO":             {Kind: sessions.Undo},
	":skip":             {Kind: sessions.Skip},
	":restore":          {Kind: sessions.Restore},
	":continue":         {Kind: sessions.Continue},
	":open\tnorth":      {Kind: sessions.Open, Batch: "north"},
	":clerk Table 2":    {Kind: sessions.Handover, Clerk: "Table 2"},
	":resize 7":         {Kind: sessions.Resize, Size: 7},
	":correct #1 blank": {Kind: sessions.Correct, Entry: 1, Piles: piles(pileOf(core.Blank, 1))},

	":stack Smith, Jo = 2,1=1, No because E=mc2=0,": {Kind: sessions.Stack, Piles: piles(pileOf(1, 2), pileOf(0, 1), pileOf(2, 0))},
	":correct 2 Ada=1, 0=2 because 1=3, not 2":      {Kind: sessions.Correct, Entry: 2, Piles: piles(pileOf(0, 1), pileOf(core.Blank, 2)), Reason: "1=3, not 2"},
	":correct 1 No because E=mc2 because torn":      {Kind: sessions.Correct, Entry: 1, Piles: piles(pileOf(2, 1)), Reason: "torn"},
	":resize 0 in In tray because late":             {Kind: sessions.Resize, Batch: "In tray because late"},
	":resize 4 because one stuck because wet":       {Kind: sessions.Resize, Size: 4, Reason: "one stuck because wet"},

	":restore because ruled valid":                {Kind: sessions.Restore, Reason: "ruled valid"},
	":continue because the law asks":              {Kind: sessions.Continue, Reason: "the law asks"},
	":void bundle 3 because dropped":              {Kind: sessions.Void, Bundle: 3, Reason: "dropped"},
	":void entries #2 - #5":                       {Kind: sessions.Void, Entry: 2, Through: 5},
	":move Entry 4 to In tray because late":       {Kind: sessions.Move, Entry: 4, Batch: "In tray because late"},
	":move entries 4 to 6 to north because mixed": {Kind: sessions.Move, Entry: 4, Through: 6, Batch: "north", Reason: "mixed"},
	":return":                            {Kind: sessions.Return},
	":return bundle 2 because gone home": {Kind: sessions.Return, Bundle: 2, Reason: "gone home"},
	":second 7":                          {Kind: sessions.Send, Bundle: 7},
	":shuffled":                          {Kind: sessions.Shuffled},
	":decide entry 3 2 because a clear cross": {Kind: sessions.Decide, Entry: 3, Piles: piles(pileOf(1, 1)), Reason: "a clear cross"},
	":decide bundle 3 1=2, 0=1":               {Kind: sessions.Decide, Bundle: 3, Piles: piles(pileOf(0, 2), pileOf(core.Blank, 1))},
	":admit 123 456":                          {Kind: sessions.Admit, Name: "123 456"},
	":remove table 1 because gone home":       {Kind: sessions.Remove, Name: "table 1", Reason: "gone home"},
	":add Box 9 count=40 Weight=3 cost = 2.5 because the van was late": {
		Kind: sessions.Add, Added: &core.Batch{Name: "Box 9", Count: 40, Weight: 3, Cost: 2.5}, Reason: "the van was late",
	},
}

func TestParse(t *testing.T) {
	e := awkward(t).Status().Election
	for line, want := range readable {
		if got, err := (Parser{Election: e}).Parse(line); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: %+v, %v; want %+v", line, got, err, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	e := awkward(t).Status().Election
	for line, want := range map[string]string{
		" ":                                "the line is empty",
		"11":                               "not a vote",
		"1 1":                              "not a vote",
		"Ad":                               "not a vote",
		"\x1b[A":                           `"\x1b[A" is not a vote`,
		"Zo\xeb":                           "not UTF-8",
		":void 3":                          "write :void bundle N",
		":void entry 3,4":                  "write :void bundle N",
		":move bundle 3 North":             "write :move",
		":second 1,000":                    "write :second N",
		":add Late count=40":               "add weight=W",
		":add Late count=1.000 weight=1":   "plain digits",
		":add Late count=1,000 weight=1":   "write :add",
		":und":                             "no command",
		":undo 3":                          "takes nothing",
		":status now":                      "takes nothing",
		":quit now":                        "takes nothing",
		":open":                            "name of a box",
		":stack":                           "write a stack",
		":stack Ada=1,200":                 "no separators",
		":stack Ada=1.5":                   "write a stack",
		":stack Ada=-1":                    "write a stack",
		":stack Ada=1 blank=2":             "not a vote",
		":stack Ada=99999999999999999999":  "more ballots than",
		":correct 1":                       "write :correct",
		":correct Ada 1":                   "write :correct",
		":correct 1 Eve because of a blot": `"Eve" is not a vote`,
		":resize 1,200":                    "plain digits",
		":resize 1 200":                    "plain digits",
		":resize -1":                       "plain digits",
		":resize 3 in East":                `no box "East"`,
	} {
		if _, err := (Parser{Election: e}).Parse(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", line, err, want)
		}
	}
}

// FuzzLines counts any text. A refused line must change nothing, and no line may put
// a control character on the terminal.
func FuzzLines(f *testing.F) {
	for line := range readable {
		f.Add("1\n:stack 1=1, 2=1\n:skip\n" + line + "\n:undo")
	}
	fuzzLines(f, awkward)
}

// FuzzPapers is FuzzLines for papers with several contests, and for tally sheets.
func FuzzPapers(f *testing.F) {
	f.Add("Ada | 1+2\nblank\n:sheet 2 Ada=2 | Ada=2, Smith, Jo=1\n:correct 3 :sheet 2 1=1 | 2=2\n:stack 1|2=1\n:undo")
	f.Add(":add Late count=2 weight=1 contests=Board because found\n:open Late\n1+2\n:move entry 1 to North")
	fuzzLines(f, func(t testing.TB) *sessions.Session {
		e := *awkward(t).Header().Election
		e.Contests = []core.Contest{{Name: "Chair", Candidates: e.Candidates, Rule: e.Rule}, {Name: "Board", Candidates: e.Candidates, Rule: core.Rule{Kind: core.Relative, Seats: 2}}}
		e.Rule, e.Candidates = core.Rule{Kind: core.Contests}, nil
		return must.Get(sessions.InMemory(&e, sessions.Options{}))
	})
}

func fuzzLines(f *testing.F, start func(testing.TB) *sessions.Session) {
	f.Fuzz(func(t *testing.T, input string) {
		s := start(t)
		var narrator Narrator
		for line := range strings.Lines(input) {
			before := s.Status()
			event, err := Parser{before.Election, func(sessions.Event) core.ContestSet { return before.Asked() }}.Parse(line)
			var record *sessions.Record
			if err == nil {
				record, err = s.Record(event)
			}
			after := s.Status()
			said := narrator.Tell(record, after) + Prompt(after)
			if err != nil {
				if said += err.Error(); !reflect.DeepEqual(after, before) {
					t.Fatalf("%q was refused, and changed the count", line)
				}
			}
			if strings.ContainsAny(said, "\x00\x1b\r\u009b\u202e") {
				t.Fatalf("%q is answered with %q", line, said)
			}
			if _, err := json.Marshal(StatusOf(s.Header(), after)); err != nil {
				t.Fatal(err)
			}
		}
	})
}
