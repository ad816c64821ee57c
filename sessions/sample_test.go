package sessions

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/journal"
)

const dice = "31415926535897932384"

// sampled is a race between Ada, Ben and Cyd at a risk of 20%, in bundles of 5.
func sampled(sizes ...int64) *core.Election {
	e := numberedBoxes(false, sizes...)
	e.Risk, e.Bundle = core.Risk{Num: 1, Den: 5}, 5
	return e
}

// A drawRoom has real papers, which its tables move just as their screens say.
type drawRoom struct {
	*testing.T
	s      *Session
	tables []string
	boxes  [][]core.Marking
	piles  map[int][]core.Marking // by bundle, the papers that are out of their box and not yet keyed
}

// key has a table key its next ballot, or set it aside. A table fetches its bundle only then.
func (r *drawRoom) key(table string, kind Kind) {
	got(r.s.HandOutAmong(table, r.tables))
	next := r.s.StatusAt(table).Next
	if next == nil {
		return
	}
	if _, fetched := r.piles[next.Bundle]; !fetched {
		box := r.boxes[next.Batch]
		if b := r.s.Bundles()[next.Bundle-1]; next.CountOff && r.s.Status().Sample.Open && int64(len(box)) != undrawnBefore(r.s, b) {
			r.Fatalf("draw %d counts down into %d papers, and assumed %d", b.Draw, len(box), undrawnBefore(r.s, b))
		}
		skip := min(int(next.Skip), len(box))
		box = slices.Concat(box[skip:], box[:skip])
		r.piles[next.Bundle], r.boxes[next.Batch] = box[:next.BundleSize], box[next.BundleSize:]
	}
	e := Event{Kind: kind, Table: table, Shown: next}
	if kind == Vote {
		e.Piles = VoteWith(r.piles[next.Bundle][0]).Piles
	}
	r.piles[next.Bundle] = r.piles[next.Bundle][1:]
	record(r, r.s, e)
}

// undrawnBefore returns how many ballots the earlier draws have left in a drawn bundle's batch.
func undrawnBefore(s *Session, b *Bundle) int64 {
	left, seen := s.Header().Election.Batches[b.Batch].Count, map[int]bool{}
	for _, r := range s.Records() {
		if r.Draw > 0 && r.Draw < b.Draw && s.Bundles()[r.Bundle-1].Batch == b.Batch && !seen[r.Draw] {
			left, seen[r.Draw] = left-r.Size, true
		}
	}
	return left
}

// newDrawRoom stacks each box: its text is the number of each marking in turn, from the top.
func newDrawRoom(t *testing.T, rule core.Rule, seed int, boxes ...string) (r *drawRoom, truth core.Outcome) {
	e := sampled()
	e.Rule = rule
	r = &drawRoom{T: t, tables: tableNames, piles: map[int][]core.Marking{}, boxes: make([][]core.Marking, len(boxes))}
	var all []core.Step
	for i, box := range boxes {
		for run := range strings.SplitSeq(box, ",") {
			var n int
			var name string
			got(fmt.Sscan(run, &n, &name))
			m := got(e.ParseMarking(name))
			r.boxes[i], all = append(r.boxes[i], slices.Repeat([]core.Marking{m}, n)...), append(all, core.Opening(i, m, int64(n)))
		}
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Box ", i+1), Count: int64(len(r.boxes[i])), Weight: 1})
	}
	count := got(core.NewCount(e))
	check(t, count.Apply(all...))
	truth, _ = count.Outcome()
	r.s = got(InMemory(e, Options{Room: true, Strategy: "listed", Seed: fmt.Sprintf("%020d", seed)}))
	for _, name := range r.tables {
		record(t, r.s, Event{Kind: Admit, Name: name})
	}
	return r, truth
}

// The boxes are stacked in runs, and the slow table is whichever holds votes against Ada, so that
// bundles which favour her finish first.
func TestWrongCallsAreWithinTheRisk(t *testing.T) {
	const seeds = 100
	twoThirds := core.Threshold{Num: 2, Den: 3}
	for name, c := range map[string]struct {
		rule  core.Rule
		boxes []string
	}{
		"a tie":                   {core.Rule{Kind: core.Relative}, []string{"40 Ada", "20 Ada, 30 Ben", "30 Ben, 3 Cyd"}},
		"a loss by one":           {core.Rule{Kind: core.Relative}, []string{"59 Ada, 20 Ben", "40 Ben"}},
		"a tie for the last seat": {core.Rule{Kind: core.Relative, Seats: 2}, []string{"50 Ada+Cyd", "40 Ben+Cyd, 10 Ben"}},
		"approval, a tie":         {core.Rule{Kind: core.Relative, Marks: core.AnyMarks}, []string{"45 Ada, 10 Ada+Ben", "45 Ben+Cyd"}},
		"exactly half":            {core.Rule{Kind: core.Absolute}, []string{"60 Ada, 5 blank", "35 Ben", "20 Cyd"}},
		"a majority of one":       {core.Rule{Kind: core.Absolute, OfValid: true}, []string{"55 Ada, 9 spoiled", "56 Ben"}},
		"a motion on the line":    {core.Rule{Kind: core.Absolute, Threshold: twoThirds, OfCast: true, IsMotion: true}, []string{"80 Ada, 10 blank", "35 Ben, 5 spoiled"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wrong := 0
			for seed := range seeds {
				r, truth := newDrawRoom(t, c.rule, seed, c.boxes...)
				random := rand.New(rand.NewPCG(uint64(seed), 0))
				for r.s.Status().Sample.Drawing {
					table := r.tables[random.IntN(len(r.tables))]
					held := tableNamed(r.s, table).Bundle
					if held == nil || len(r.piles[held.Number]) == 0 || r.piles[held.Number][0].Has(ada) || random.IntN(4) == 0 {
						r.key(table, Vote)
					}
				}
				if call := r.s.Status().Announced; call != nil && !reflect.DeepEqual(*call, truth) {
					wrong++
				}
			}
			if t.Logf("%d wrong calls in %d", wrong, seeds); wrong > seeds/5 {
				t.Errorf("%d of %d seeds made a wrong call, at a risk of 20%%", wrong, seeds)
			}
		})
	}
}

func TestDrawsSurviveBallotsSetAsideAndBundlesGivenBack(t *testing.T) {
	for seed := range 30 {
		r, truth := newDrawRoom(t, core.Rule{Kind: core.Relative}, seed, "150 Ada, 10 Ben", "20 Ben, 130 Ada", "90 Ada")
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		for r.s.Status().Sample.Drawing {
			switch table := r.tables[random.IntN(len(r.tables))]; random.IntN(40) {
			case 0:
				r.key(table, Skip)
			case 1, 2:
				got(r.s.HandOutAmong(table, r.tables))
				if tableNamed(r.s, table).Bundle != nil && !got(r.s.Record(Event{Kind: Return, Table: table})).Apart {
					t.Fatal("drawn papers were sent back to their box")
				}
			default:
				r.key(table, Vote)
			}
		}
		wantSame(t, "the call", r.s.Status().Call, &truth)
		for turn := 0; r.s.Status().Outcome == nil; turn++ {
			r.key(r.tables[turn%len(r.tables)], Vote)
		}
		if s := r.s.Status(); s.Overturned() || !reflect.DeepEqual(s.Call, &truth) {
			t.Fatalf("at the verdict the call is %v", s.Call)
		}
	}
}

// called returns a desk that has keyed Ada until the call.
func called(t *testing.T, e *core.Election) *Session {
	s := got(Start(tempPath(t), e, Options{Strategy: "listed", Clock: ticking(), Seed: dice}))
	t.Cleanup(func() { check(t, s.Close()) })
	for !s.Status().Called() {
		record(t, s, VoteFor(ada))
	}
	return s
}

func TestUndoingTheCallGoesBackToTheDraws(t *testing.T) {
	s := called(t, sampled(60, 40))
	if st := s.Status(); st.Next.Draw != 0 || st.Outcome != nil || st.Sample.Ballots != st.Ballots.Opened {
		t.Fatalf("at the call: %+v, %+v", st.Next, st.Sample)
	}
	for range 5 {
		record(t, s, Event{Kind: Undo})
	}
	record(t, s, stack(Pile{Vote: ben, N: 5}))
	if st := s.Status(); st.Call != nil || st.Announced == nil || !st.Next.CountOff || len(s.Held()) != 1 {
		t.Fatalf("after the undo: call %v, next %+v", st.Call, st.Next)
	}
	wantSame(t, "verified", got(Verify(s.Path(), "")).Status.Sample, s.Status().Sample)
}

func TestACorrectionWorksTheTestOutAgain(t *testing.T) {
	s := called(t, sampled(60, 40))
	for entry := 1; entry <= 5; entry++ {
		record(t, s, Event{Kind: Correct, Entry: entry, Piles: VoteFor(ben).Piles})
	}
	if st := s.Status(); st.Call != nil || !st.Next.CountOff {
		t.Fatalf("call %v, next %+v", st.Call, st.Next)
	}
}

func TestAChangeToTheBoxesVoidsTheSample(t *testing.T) {
	for _, e := range []Event{
		{Kind: Resize, Batch: "Box 1", Size: 61}, {Kind: Combine, Batch: "Box 1", Into: "Box 2"}, {Kind: Void, Bundle: 1}, {Kind: Withdraw, Name: "Cyd"},
		{Kind: Add, Added: &core.Batch{Name: "Late", Count: 3, Weight: 2, UpTo: true}},
	} {
		s := called(t, sampled(60, 40))
		record(t, s, e)
		if st := s.Status(); st.Call != nil || !st.Sample.Upset || st.Next.Draw != 0 {
			t.Fatalf("after %s: call %v, %+v", e.Kind, st.Call, st.Sample)
		}
		if e.Kind != Add {
			record(t, s, Event{Kind: Undo})
			wantSame(t, "called after the undo", s.Status().Called(), true)
		}
	}
}

func TestABallotOutOfTurnEndsTheDraws(t *testing.T) {
	s := got(InMemory(sampled(60, 40), Options{Seed: dice}))
	record(t, s, Event{Kind: Skip})
	wantError(t, errorOf(s.Record(Event{Kind: Restore})), "must stay out of the boxes")
	wantError(t, errorOf(s.Record(stack(Pile{Vote: ada, N: 5}))), "has only 4 left")
	record(t, s, Event{Kind: Open, Batch: "Box 2"})
	for s.Status().Outcome == nil {
		record(t, s, VoteFor(ada))
	}
	wantSame(t, "the call", s.Status().Announced, (*core.Outcome)(nil))
}

func TestWithAMiscountOnlyBundlesCountedTwiceAreTested(t *testing.T) {
	e := sampled(60, 40)
	e.Miscount = core.Miscount{Ballots: 1}
	st := called(t, e).Status()
	if st.Once != 0 || st.Sample.Ballots != st.Ballots.Opened {
		t.Fatalf("%d ballots were counted once, and %d of %d were tested", st.Once, st.Sample.Ballots, st.Ballots.Opened)
	}
}

func TestAVerdictThatDiffersOverturnsTheCall(t *testing.T) {
	s := writeCall(t)
	if st := s.Status(); !st.Overturned() || st.Call.Candidates[0] != ada {
		t.Fatalf("the call is %v, and the verdict %v", st.Call, st.Outcome)
	}
}

// writeCall has a draw that is handed out twice, and a call for Ada that Ben's verdict overturns.
func writeCall(t *testing.T) *Session {
	s := frozenStart(t, sampled(40, 20), false)
	record(t, s, Event{Kind: Seed, Seed: dice}, Event{Kind: Return})
	for !s.Status().Called() {
		record(t, s, stack(Pile{Vote: ada, N: 5}))
	}
	record(t, s, Event{Kind: EndDraws})
	for s.Status().Outcome == nil {
		record(t, s, stack(Pile{Vote: ben, N: s.Status().Next.LeftInBundle()}))
	}
	return s
}

func TestTheSeedComesFirstAndOnlyOnce(t *testing.T) {
	path := tempPath(t)
	wantError(t, errorOf(Start(path, mayor(), Options{Seed: dice})), "has no early call")
	wantError(t, errorOf(Start(path, sampled(60), Options{Seed: "123"})), "has 3 digits")
	s := got(Start(path, sampled(60), Options{}))
	wantError(t, errorOf(s.Record(VoteFor(ada))), "until the draws have a seed")
	record(t, s, Event{Kind: Resize, Batch: "Box 1", Size: 1000})
	check(t, s.Close())
	s = got(Resume(path, Options{Seed: dice}))
	wantSame(t, "the first draw", s.Status().Next.Skip, int64(576))
	wantError(t, errorOf(s.Record(Event{Kind: Undo})), "cannot be undone")
	check(t, s.Close())
	wantError(t, errorOf(Resume(path, Options{Seed: dice + "1"})), "has the seed "+dice)
}

func TestVerifyRepeatsTheDrawsAndTheTest(t *testing.T) {
	text := contents(called(t, sampled(60, 40)).Path())
	for old, forged := range map[string]string{
		`"seed":"3141`: `"seed":"2718`, `"draw":1,"skip":`: `"draw":1,"skip":1`, `"call":"winner: Ada"`: `"call":"winner: Ben"`, `"risk":{"num":1,"den":5}`: `"risk":{"num":1,"den":500}`,
	} {
		var file, hash string
		for _, line := range lines(strings.Replace(text, old, forged, 1)) {
			var chained []byte
			chained, hash = journal.Chain(hash, []byte(line[:strings.LastIndex(line, `,"hash"`)]+"}"))
			file += string(chained)
		}
		path := tempPath(t)
		write(t, path, file)
		if _, err := Verify(path, ""); err == nil || strings.Contains(err.Error(), "hash") {
			t.Errorf("with %s: %v", forged, err)
		}
	}
}
