package sessions

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// A paper is one real ballot.
type paper struct{ says core.Marking }

// A realBundle is where the papers of a bundle lie.
type realBundle struct {
	batch           int
	unopened, keyed []*paper
}

// hands is a count with real papers. Its people do what their screens say, and key every paper
// rightly, but turn, cut and shuffle the piles, and the supervisor interferes at any moment.
type hands struct {
	*Session
	t       *testing.T
	r       *rand.Rand
	boxes   [][]*paper
	bundles map[int]*realBundle
	voided  map[int]realBundle // as each lay before it was voided
	truth   *core.Count
	heeded  map[TakenBack]bool
	met     map[string]bool
}

var everyRule = []core.Rule{
	{Kind: core.Absolute},
	{Kind: core.Absolute, IsMotion: true, OfValid: true, HasAbstain: true, Abstain: 2},
	{Kind: core.Relative},
	{Kind: core.Relative, Seats: 2, HasWriteIn: true, WriteIn: 3},
	{Kind: core.Relative, Marks: core.AnyMarks},
	{Kind: core.Ranked},
	{Kind: core.Ranked, HasWriteIn: true, WriteIn: 3},
	{Kind: core.STV, Seats: 2},
	{Kind: core.Contests}, {Kind: core.Contests}, // of the rules above, as chance has it
}

func newHands(t *testing.T, r *rand.Rand, rule core.Rule, room bool, met map[string]bool) *hands {
	e := mayor()
	e.Rule, e.Candidates = rule, append(e.Candidates, core.Candidate{Name: "Dov"})
	for i := range e.Batches {
		e.Batches[i] = core.Batch{Name: e.Batches[i].Name, Count: 5 + r.Int64N(14), Cost: 1, Weight: 1 + int64(i*r.IntN(2))}
	}
	if rule.Kind == core.Contests {
		withContests(r, e)
	}
	h := &hands{t: t, r: r, boxes: make([][]*paper, 2), bundles: map[int]*realBundle{}, voided: map[int]realBundle{}, heeded: map[TakenBack]bool{}, met: met}
	h.truth = got(core.NewCount(e))
	for i, b := range e.Batches {
		for range b.Count {
			says := anyPaper(r, e, i)
			h.boxes[i] = append(h.boxes[i], &paper{says})
			check(t, h.truth.Apply(core.Opening(i, says, 1)))
		}
	}
	counted := *e
	counted.Bundle = []int64{2, 5, 12}[r.IntN(3)]
	counted.Miscount = []core.Miscount{{}, {Ballots: 1}, {Num: 1, Den: 10}, doubleEntry}[r.IntN(4)]
	h.Session = got(InMemory(&counted, Options{Room: room}))
	return h
}

// try records an event unless it is refused, and holds any verdict against the papers.
func (h *hands) try(e Event) *Record {
	r, err := h.Record(e)
	if err != nil {
		return nil
	}
	h.met[string(r.Kind)], h.met[string(r.Finding)] = true, true
	if r.Kind == Undo {
		h.met["undo "+string(r.Undid.Kind)] = true
	}
	for i, contest := range h.Status().Each() {
		if contest.Outcome != nil {
			wantSame(h.t, "the verdict", fmt.Sprint(*contest.Outcome, true), fmt.Sprint(h.truth.Contests()[i].Outcome()))
		}
	}
	return r
}

func (h *hands) putBack(number int, keyedToo bool) {
	if b := h.bundles[number]; b != nil {
		h.boxes[b.batch], b.unopened = append(h.boxes[b.batch], b.unopened...), nil
		if keyedToo {
			h.boxes[b.batch], b.keyed = append(h.boxes[b.batch], b.keyed...), nil
		}
	}
}

// disturb changes a pile's order, as counting it or carrying it does.
func (h *hands) disturb(pile []*paper) {
	switch cut := h.r.IntN(len(pile)); h.r.IntN(4) {
	case 0:
		slices.Reverse(pile)
	case 1:
		copy(pile, slices.Concat(pile[cut:], pile[:cut]))
	case 2:
		h.r.Shuffle(len(pile), func(i, j int) { pile[i], pile[j] = pile[j], pile[i] })
	}
}

// work lets a table look at its screen, and do the next thing. An unruly one also does the unusual.
func (h *hands) work(table string, atWork []string, unruly bool) {
	got(h.HandOutAmong(table, atWork))
	s := h.StatusAt(table)
	for _, taken := range s.TakenBack {
		if !h.heeded[taken] {
			h.heeded[taken], h.met["taken back"] = true, true
			h.putBack(taken.Bundle, taken.Voided)
		}
	}
	next, chance := s.Next, 99
	if next == nil {
		return
	}
	if h.bundles[next.Bundle] == nil {
		h.bundles[next.Bundle] = &realBundle{batch: next.Batch}
	}
	b, left := h.bundles[next.Bundle], int(next.BundleSize-next.Place+1)
	if box := h.boxes[b.batch]; !next.Second {
		rest := len(box) - min(left-len(b.unopened), len(box))
		b.unopened, h.boxes[b.batch] = append(b.unopened, box[rest:]...), box[:rest]
	}
	if unruly {
		chance = h.r.IntN(40)
	}
	switch {
	case chance == 0 && h.try(Event{Kind: Return, Table: table}) != nil:
		h.putBack(next.Bundle, false)
	case chance == 1:
		h.try(Event{Kind: Shuffled, Table: table})
	case chance < 4:
		h.undo(table)
	case next.Second && len(b.keyed) == int(next.BundleSize):
		if next.Place == 1 && !next.Again {
			h.disturb(b.keyed)
		}
		h.key(table, next, b.keyed[next.Place-1:], chance == 4)
	case !next.Second && len(b.unopened) > 0: // otherwise the papers are still at a table that is away
		n := h.key(table, next, b.unopened, chance == 4)
		b.keyed, b.unopened = append(b.keyed, b.unopened[:n]...), slices.Clone(b.unopened[n:])
	}
}

// key enters the first of the papers, or all of them as a stack, and returns how many were taken.
func (h *hands) key(table string, shown *Ballot, papers []*paper, asStack bool) int64 {
	e := VoteWith(papers[0].says)
	if asStack {
		e = stack()
		for _, p := range papers {
			e.Piles = Merge(e.Piles, []Pile{PileOf(p.says, 1)})
		}
		if sheet, err := sheetOf(h.Count().Election(), shown.Batch, e.Piles); err == nil && h.r.IntN(2) == 0 {
			e.Piles, h.met["sheet"] = SheetPiles(h.Count().Election(), sheet), true
		}
	}
	if e.Table, e.Shown = table, shown; h.try(e) == nil {
		return 0
	}
	return Ballots(e.Piles)
}

func (h *hands) undo(table string) {
	r := h.try(Event{Kind: Undo, Table: table})
	if r == nil {
		return
	}
	switch b := h.bundles[r.Undid.Bundle]; r.Undid.Kind {
	case Vote, Stack:
		kept := len(b.keyed) - int(Ballots(r.Undid.Piles))
		b.keyed, b.unopened = b.keyed[:kept], slices.Concat(b.keyed[kept:], b.unopened)
	case Void: // the papers are picked out again, wherever they have not been keyed
		was := h.voided[r.Undid.Number]
		isBack := func(p *paper) bool { return slices.Contains(was.keyed, p) }
		h.boxes[was.batch] = slices.DeleteFunc(h.boxes[was.batch], isBack)
		for _, other := range h.bundles {
			if other.batch == was.batch && table == "" && !h.Supervised() {
				other.unopened = slices.DeleteFunc(other.unopened, isBack)
				h.boxes[was.batch], other.unopened = append(h.boxes[was.batch], other.unopened...), nil
			}
		}
		b.keyed = was.keyed
	}
}

// supervise does something to a bundle. Its papers move at once, unless a table holds them.
func (h *hands) supervise() {
	if len(h.Bundles()) == 0 {
		return
	}
	b := h.Bundles()[h.r.IntN(len(h.Bundles()))]
	if h.bundles[b.Number] == nil {
		h.bundles[b.Number] = &realBundle{batch: b.Batch}
	}
	kind := []Kind{Void, Return, Send, Shuffled, Continue, Undo, Undo, Remove}[h.r.IntN(8)]
	if kind == Undo {
		h.undo("")
		return
	}
	r := h.try(Event{Kind: kind, Bundle: b.Number, Name: b.Holder()})
	switch atTable := b.Held() && b.Holder() != ""; {
	case r == nil:
	case kind == Remove:
		h.try(Event{Kind: Admit, Name: r.Name})
	case kind == Void:
		h.voided[r.Number] = realBundle{batch: b.Batch, keyed: slices.Clone(h.bundles[b.Number].keyed)}
		fallthrough
	case kind == Return || kind == Send:
		if !atTable {
			h.putBack(b.Number, kind == Void)
		}
	}
}

func TestRightKeysNeverGiveAWrongVerdict(t *testing.T) {
	r, met := rand.New(rand.NewPCG(21, 1)), map[string]bool{}
	for round := range 360 {
		tables := [][]string{{""}, tableNames[:1], tableNames[:2], tableNames}[round%4]
		h := newHands(t, r, everyRule[round%len(everyRule)], tables[0] != "", met)
		for _, name := range tables {
			h.try(Event{Kind: Admit, Name: name})
		}
		for range 120 {
			if r.IntN(12) == 0 {
				h.supervise()
			} else {
				h.work(tables[r.IntN(len(tables))], tables, true)
			}
		}
		for quiet := 0; quiet < 2; quiet++ {
			before := len(h.Records())
			for _, table := range tables {
				h.work(table, tables, false)
			}
			if h.try(Event{Kind: Continue}); len(h.Records()) > before {
				quiet = -1
			}
		}
		for i, contest := range h.Status().Each() {
			wantSame(t, fmt.Sprint("the full count of round ", round), contest.Tally, h.truth.Contests()[i].Tally())
		}
		wantSame(t, "there is a verdict", h.Status().Outcome != nil, true)
	}
	for _, wanted := range []string{"void", "undo void", "undo vote", "undo recount", "return", "send", "shuffled", "remove", "taken back", "look-again", "sheet"} {
		wantSame(t, wanted+" was met", met[wanted], true)
	}
	wantSame(t, "right keys were amended, or differed", met[string(Amended)] || met[string(TotalsDiffer)], false)
}
