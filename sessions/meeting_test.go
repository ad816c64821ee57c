package sessions

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// numberedBoxes is a race between Ada, Ben and Cyd, with a box of each size.
func numberedBoxes(upTo bool, sizes ...int64) *core.Election {
	e := oneBox(1, core.Miscount{})
	e.Batches = nil
	for i, n := range sizes {
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Box ", i+1), Count: n, Cost: 1, Weight: 1, UpTo: upTo})
	}
	return e
}

func uncounted(sizes ...int64) *core.Election { return numberedBoxes(true, sizes...) }

// A hall holds real papers in boxes that nobody has counted, and people who do what their screens say.
type hall struct {
	*Session
	t      *testing.T
	boxes  [][]core.Vote
	inHand map[int][]core.Vote // the unopened papers, by bundle
	keyed  map[int][]core.Vote // by bundle
}

// work has a table fetch, key or report, and returns false if it has nothing to do.
func (h *hall) work(table string) bool {
	e := at(h.Session, table, Event{})
	next := e.Shown
	if next == nil {
		return false
	}
	box := &h.boxes[next.Batch]
	papers, fetched := h.inHand[next.Bundle]
	if !fetched || next.Bundle == 0 {
		n := min(int(max(next.BundleSize, 1)), len(*box))
		papers, *box = slices.Clone((*box)[:n]), (*box)[n:]
	}
	switch {
	case next.Second:
		e.Kind, e.Piles = Vote, VoteFor(h.keyed[next.Bundle][next.Place-1]).Piles
	case len(papers) == 0 && len(*box) > 0: // papers were put back since the bundle was taken
		papers, *box = []core.Vote{(*box)[0]}, (*box)[1:]
		fallthrough
	case len(papers) > 0:
		e.Kind, e.Piles = Vote, VoteFor(papers[0]).Piles
		h.keyed[next.Bundle], papers = append(h.keyed[next.Bundle], papers[0]), papers[1:]
	default:
		e.Kind = Empty
	}
	h.inHand[next.Bundle] = papers
	record(h.t, h.Session, e)
	return true
}

// disturb does one of the things that can come between two ballots.
func (h *hall) disturb(r *rand.Rand, table string) {
	switch next := h.StatusAt(table).Next; r.IntN(4) {
	case 0:
		if _, err := h.Record(Event{Kind: Combine, Batch: "Box 1", Into: "Box 2"}); err == nil {
			for _, b := range h.Held() { // a table that has not fetched its bundle yet is handed it first
				if _, fetched := h.inHand[b.Number]; !fetched && b.Batch == 0 && b.Second == nil {
					n := min(int(b.Size), len(h.boxes[0]))
					h.inHand[b.Number], h.boxes[0] = slices.Clone(h.boxes[0][:n]), h.boxes[0][n:]
				}
			}
			for number, papers := range h.inHand {
				if number > 0 && !h.Bundles()[number-1].Held() {
					h.boxes[0], h.inHand[number] = append(h.boxes[0], papers...), nil
				}
			}
			h.boxes[0], h.boxes[1] = nil, append(h.boxes[1], h.boxes[0]...)
		}
	case 1:
		if next != nil && next.Bundle > 0 && !next.Second {
			record(h.t, h.Session, Event{Kind: Return, Table: table})
			h.boxes[next.Batch], h.inHand[next.Bundle] = append(h.boxes[next.Batch], h.inHand[next.Bundle]...), nil
		}
	case 2:
		if _, err := h.Record(Event{Kind: Withdraw, Name: "Cyd"}); err == nil && r.IntN(2) == 0 {
			record(h.t, h.Session, Event{Kind: Undo})
		}
	}
}

func TestBoxesOfUnknownSizeGiveTheResultOfTheRealPapers(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(2, 6)), map[string]bool{}
	for round := range 120 {
		e, inRoom := uncounted(14, 12), round%2 == 0
		e.Rule = []core.Rule{{Kind: core.Absolute}, {Kind: core.Absolute, OfCast: true, Runoff: 2}, {Kind: core.Relative}, {Kind: core.Ranked}}[r.IntN(4)]
		e.Voters.Quorum.Voters, e.Miscount = []int64{0, 12, 16}[r.IntN(3)], []core.Miscount{{}, {}, {Ballots: 1}}[r.IntN(3)]
		if inRoom {
			e.Bundle = 4
		}
		h := &hall{Session: got(Start(tempPath(t), e, Options{Room: inRoom})), t: t, inHand: map[int][]core.Vote{}, keyed: map[int][]core.Vote{}}
		h.journal.File = unsynced{h.journal.File}
		var all []core.Vote
		for _, b := range e.Batches {
			box := make([]core.Vote, 1+r.IntN(int(b.Count)))
			for i := range box {
				box[i] = core.Vote(min(r.IntN(6)-2, r.IntN(4), 2))
			}
			h.boxes, all = append(h.boxes, box), append(all, box...)
		}
		tables := []string{""}
		if inRoom {
			tables = tableNames
			for _, name := range tables {
				record(t, h.Session, Event{Kind: Admit, Name: name})
			}
		}
		for steps := 0; h.Status().Outcome == nil; steps++ {
			switch table, reports := tables[r.IntN(len(tables))], h.Status().Reports; {
			case steps > 2000:
				t.Fatalf("round %d has no end: %+v", round, h.Status())
			case r.IntN(10) == 0:
				h.disturb(r, table)
			case len(reports) > 0 && r.IntN(3) == 0:
				record(t, h.Session, Event{Kind: Empty, Batch: e.Batches[reports[0].Batch].Name})
			default:
				h.work(table)
			}
		}
		real := *h.Count().Election()
		real.Batches, real.Miscount = []core.Batch{{Name: "All", Count: int64(len(all)), Weight: 1}}, core.Miscount{}
		full := got(core.NewCount(&real))
		for _, v := range all {
			check(t, full.Apply(core.Opening(0, core.Marking{Vote: v}, 1)))
		}
		want, _ := full.Outcome()
		wantSame(t, fmt.Sprint("the verdict of round ", round), *h.Status().Outcome, want)
		check(t, h.Close())
		wantSame(t, "verified", got(Verify(h.Path(), "")).Status.Outcome, h.Status().Outcome)
		seen[string(want.Kind)] = true
		for _, record := range h.Records() {
			seen[string(record.Kind)] = true
		}
	}
	for _, wanted := range []any{Empty, Combine, Withdraw, Undo, Recount, core.NoQuorum, core.FurtherRound, core.Winner, core.NoMajority, core.Tie} {
		wantSame(t, fmt.Sprint(wanted, " was met"), seen[fmt.Sprint(wanted)], true)
	}
}

func TestATableOnlyReportsAnEmptyBox(t *testing.T) {
	e := uncounted(20)
	e.Bundle = 5
	s := got(InMemory(e, Options{Room: true}))
	record(t, s, Event{Kind: Admit, Name: "north"}, Event{Kind: Admit, Name: "south"})
	key(t, s, "south", ben)
	key(t, s, "north", ada, ada)
	record(t, s, at(s, "north", Event{Kind: Empty}))
	wantSame(t, "the report", s.Status().Reports, []EmptyReport{{Table: "north", Batch: 0, Ballots: 13}})
	wantSame(t, "north is sent back to the box", at(s, "north", Event{}).Shown != nil, false)
	wantError(t, errorOf(s.Record(Event{Kind: Resize, Batch: "Box 1", Size: 30})), "a table has found Box 1 empty")

	// South's papers go back in the box after the report, so confirming the report must not drop them.
	record(t, s, Event{Kind: Return, Table: "south"})
	wantSame(t, "the size is only a bound", got(s.Record(Event{Kind: Empty, Batch: "Box 1"})).AtMost, true)
	wantSame(t, "confirmed", s.Status().Ballots, core.Ballots{Size: 7, Opened: 3, Unsure: 4})
	record(t, s, Event{Kind: Undo}, Event{Kind: Restore})
	wantSame(t, "denied", s.Status().Ballots, core.Ballots{Size: 20, Opened: 3, Unsure: 17})
}

func TestAReasonAndALotHoldOnlyForWhatTheyWereGivenFor(t *testing.T) {
	e := oneBox(4, core.Miscount{})
	e.Rule.Kind, e.Voters.SignedIn = core.Relative, 5
	s := got(InMemory(e, Options{}))
	wantError(t, errorOf(s.Record(Event{Kind: Lot, Name: "Ada"})), "not a tie")
	key(t, s, "", ada, ben, ada, ben)
	wantError(t, errorOf(s.Record(Event{Kind: Lot, Name: "Cyd"})), "not among those who are tied")
	record(t, s, Event{Kind: Explain, Reason: "one left"}, Event{Kind: Lot, Name: "ben"})
	wantSame(t, "by lot", *s.Status().Outcome, core.Outcome{Kind: core.Winner, Candidates: []core.Vote{ben}, Lots: []core.Vote{ben}})
	wantSame(t, "the difference", fmt.Sprint(s.Status().Difference, s.Status().Explanation), "{-1 true 0}one left")

	record(t, s, Event{Kind: Correct, Entry: 1, Piles: VoteFor(2).Piles}, Event{Kind: Correct, Entry: 3, Piles: VoteFor(2).Piles}, Event{Kind: SignedIn, Size: 6})
	wantSame(t, "another tie", *s.Status().Outcome, core.Outcome{Kind: core.Tie, Candidates: []core.Vote{ben, 2}})
	wantSame(t, "the reason for another difference", s.Status().Explanation, "")
}

func writeRunoff(t *testing.T) *Session {
	e := uncounted(6, 4)
	e.Rule = core.Rule{Kind: core.Absolute, OfCast: true, Runoff: 2}
	e.Candidates = append(slices.Clone(e.Candidates), core.Candidate{Name: "Dan"}, core.Candidate{Name: "Eve"})
	e.Rule.Withdrawn, e.Date, e.Place, e.Officer = core.SetOf(4), "2026-03-01", "Hall", "The secretary"
	e.Voters = core.Voters{Entitled: 12, Quorum: core.Quorum{Share: core.Threshold{Num: 1, Den: 2, AtLeast: true}}}
	s := frozenStart(t, e, false)
	record(t, s, Event{Kind: Resize, Batch: "Box 2", Size: 5, UpTo: true}, Event{Kind: Entitled, Size: 14}, Event{Kind: SignedIn, Size: 8},
		Event{Kind: Combine, Batch: "Box 2", Into: "Box 1"}, Event{Kind: Withdraw, Name: "Dan"})
	key(t, s, "", ada, ada, ben, 2, 3, 3, 3)
	record(t, s, Event{Kind: Empty}, Event{Kind: Explain, Reason: "one left"}, Event{Kind: Lot, Name: "Cyd", Reason: "a coin"})
	return s
}
