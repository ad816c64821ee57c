package tui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// awkward returns an election with long and wide names.
func awkward(candidates int, rule core.RuleKind) *core.Election {
	names := []string{"山田 太郎", "Maximiliana Featherstonehaugh-Cholmondeley (Independent Residents)", "José Núñez", "佐藤 花子（無所属・元市議会議員）"}
	e := &core.Election{
		Title: strings.Repeat("A very long title ", 8), Rule: core.Rule{Kind: rule}, CostUnit: "s",
		Batches: []core.Batch{
			{Name: "第二投票所 " + strings.Repeat("early voting, ", 8) + "box 17", Location: strings.Repeat("far away ", 15), Count: 6, Cost: 12, Weight: 1},
			{Name: "Proxies", Count: 5, Cost: 90, Weight: 2},
		},
	}
	for i := range candidates {
		e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint(names[i%len(names)], " ", i)})
	}
	core.AssignKeys(e.Candidates)
	return e
}

func deskFor(e *core.Election, options sessions.Options) *countScreen {
	return newCountScreen(must(sessions.InMemory(e, options)), Settings{})
}

var sizes = [][2]int{{leastWidth, leastHeight}, {80, 24}, {100, 30}, {121, 24}, {200, 60}}

// TestScreensFitWhateverIsPressed sends random keys to each screen, at every size.
func TestScreensFitWhateverIsPressed(t *testing.T) {
	keys := []input.Key{
		'1', '1', '1', '1', '2', '3', '4', '5', '6', '7', '8', '0', 'a', '+', '-', '*', '*', '/', '?', 'w', 'n', '山',
		input.Enter, input.Enter, input.Enter, input.Enter, input.Down, input.Up, input.End, input.PageDown, input.Right, input.Escape,
	}
	practising := sessions.Options{Practice: &sessions.Practice{Seed: 1}}
	screens := map[string]screen{
		"tour":   must(newTourScreen()),
		"replay": newReplayScreen(t.Context(), must(sessions.ReadFrom("", strings.NewReader(string(practice.Recording)))), false),
	}
	for _, n := range []int{2, 5, 30, 100} {
		e := awkward(n, []core.RuleKind{core.Relative, core.Absolute}[n%2])
		desk := deskFor(e, sessions.Options{})
		screens[fmt.Sprint("count of ", n)] = newOpeningScreen(desk.session, []string{"A notice."}, desk)
		screens[fmt.Sprint("demo of ", n)] = must(newDemoScreen(t.Context(), deskFor(e, practising), false))
		screens[fmt.Sprint("drill of ", n)] = must(newDrillScreen(practice.NewDrill(e, 1), 1, Settings{}))
	}
	for name, s := range screens {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(len(name)), 1))
			for i := range 250 {
				if next := s.press(input.Press{Key: keys[random.IntN(len(keys))]}).next; next != nil {
					s = next
				}
				if b, ok := s.(busy); ok {
					b.work(nil)
				}
				width, height := sizes[i%len(sizes)][0]-2, sizes[i%len(sizes)][1]
				lines := s.view(width, height)
				if len(lines) != height || lines[height-1] == "" {
					t.Fatalf("key %d: %d rows in %d, or no hints:\n%s", i, len(lines), height, strings.Join(lines, "\n"))
				}
				if isLive := strings.HasPrefix(name, "count"); isLive == strings.Contains(lines[0], "PRACTICE") {
					t.Fatalf("key %d: the title is %q", i, lines[0])
				}
			}
		})
	}
}

func TestTheDeskShowsAllThatMattersAt80By24(t *testing.T) {
	for _, n := range []int{2, 6, 12, 30} {
		desk := deskFor(awkward(n, core.Absolute), sessions.Options{})
		for desk.status.Next != nil {
			s, lines := desk.status, desk.view(78, 24)
			label, _ := words.Phase(s)
			want := []string{words.Ballot(*s.Next), label, words.Progress(s.Ballots), words.Spending(s), "[0] blank", "[.] spoiled", "? help"}
			for v := range s.Standings {
				want = append(want, fmt.Sprintf("[%c]", board.KeyFor(s.Election, core.Vote(v))))
			}
			screen := strings.Join(lines, "\n")
			if at := slices.IndexFunc(want, func(text string) bool { return !strings.Contains(screen, text) }); at >= 0 {
				t.Fatalf("%d candidates: no %q on:\n%s", n, want[at], screen)
			}
			if s.Next.NewBatch != strings.Contains(screen, "NEW BATCH") || look.Widest(lines...) > 78 {
				t.Fatalf("%d candidates: a new batch is %v, or it is too wide:\n%s", n, s.Next.NewBatch, screen)
			}
			desk.press(input.Press{Key: '1'})
		}
	}
}

// A keyboard presses keys on the root model, by a clock of its own.
type keyboard struct {
	*root
	now time.Time
}

func newKeyboard(s screen) *keyboard {
	k := &keyboard{root: newRoot(s), now: time.Unix(1, 0)}
	k.clock = func() time.Time { return k.now }
	k.Update(tea.WindowSizeMsg{})
	return k
}

// hit presses the keys one at a time, each after a pause.
func (k *keyboard) hit(keys string, pause time.Duration) {
	for _, key := range keys {
		k.now = k.now.Add(pause)
		msg := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{key}}
		if key == '\r' {
			msg = tea.KeyMsg{Type: tea.KeyEnter}
		}
		k.Update(msg)
		k.View()
	}
}

// hold presses a key as a keyboard repeats it: once, and then quickly after a delay.
func (k *keyboard) hold(key string) {
	k.hit(key, time.Second)
	k.hit(key, 400*time.Millisecond)
	k.hit(strings.Repeat(key, 40), 33*time.Millisecond)
}

func TestAHeldKeyKeepsOnlyItsFirstPress(t *testing.T) {
	e := awkward(3, core.Relative)
	e.Batches[0].Count = 1000
	e.Strategy = "listed"
	desk := deskFor(e, sessions.Options{})
	k := newKeyboard(desk)
	want := func(screen string, votes ...int64) {
		t.Helper()
		if got := desk.status.Tally.Votes; !slices.Equal(got, votes) || desk.status.Ballots.Aside > 1 || !strings.Contains(k.View(), screen) {
			t.Fatalf("tallies %v, want %v and %q on:\n%s", got, votes, screen, k.View())
		}
	}
	k.hit(strings.Repeat("12", 10), 33*time.Millisecond)
	want("OPEN NEXT", 10, 10, 0)

	k.hold("3")
	want("It made 11 entries, from #22", 10, 10, 12)
	k.hit("-", time.Second)
	want("Took back 11 entries", 10, 10, 1)

	k.hold("-")
	want("It took back 11 entries", 5, 4, 0)
	k.hit("+", time.Second)
	want("Put back 11 entries", 10, 10, 0)

	k.hold("+")
	k.hit("-", time.Second)
	want("1 set aside", 10, 10, 0)

	k.hold("1")
	k.hit("\r", time.Second)
	want("Kept", 22, 10, 0)
}

func TestAHeldKeyThatReachesAVerdictIsStillCaught(t *testing.T) {
	desk := deskFor(tourElection(), sessions.Options{})
	k := newKeyboard(desk)
	k.hold("1")
	if view := k.View(); !strings.Contains(view, "HELD DOWN") || strings.Contains(view, "RESULT") {
		t.Fatalf("want the question and no verdict on:\n%s", view)
	}
	k.hit("u", time.Second)
	if desk.status.Entries != 1 || desk.status.Outcome != nil {
		t.Errorf("%d entries and the outcome %v, want 1 and none", desk.status.Entries, desk.status.Outcome)
	}
}

func TestFindingAVote(t *testing.T) {
	for keys, want := range map[string]core.Vote{"jose\r": 2, "NÚÑEZ 6\r": 6, "57\r": 56, "花子\r": 3, "bl\r": core.Blank, "0\r": core.Blank, "++\r": 1} {
		desk := deskFor(awkward(100, core.Relative), sessions.Options{})
		newKeyboard(desk).hit("/\r"+keys, time.Second) // Enter with nothing chosen records nothing
		if entries := desk.session.Entries(); len(entries) != 1 || entries[0].Piles[0].Vote != want {
			t.Errorf("/%q recorded %v, want one vote %d", keys, entries, want)
		}
	}
}

func BenchmarkView(b *testing.B) {
	k := newKeyboard(deskFor(awkward(5, core.Relative), sessions.Options{}))
	k.hit("123", time.Second)
	for b.Loop() {
		k.View()
	}
}

func TestTypingInADialogNeverBecomesVotes(t *testing.T) {
	desk := deskFor(tourElection(), sessions.Options{})
	k := newKeyboard(desk)
	k.hit("*7Pat*12\r", time.Second)
	k.hit("*6\r99*7\r1\r", time.Second)
	if s := desk.status; s.Clerk != "Pat*12" || s.Ballots.Size != 12 || s.Entries != 0 {
		t.Errorf("clerk %q, %d ballots and %d entries; want Pat*12, 12 and 0", s.Clerk, s.Ballots.Size, s.Entries)
	}
}

func TestAShortRunOfRepeatsIsPointedOut(t *testing.T) {
	now := time.Unix(1, 0)
	desk := deskFor(awkward(3, core.Relative), sessions.Options{Clock: func() time.Time { now = now.Add(33 * time.Millisecond); return now }})
	k := newKeyboard(desk)
	k.hit("12222", 33*time.Millisecond)
	for name, notice := range map[string]string{"live": desk.notice.Text, "resumed": newCountScreen(desk.session, Settings{}).notice.Text} {
		if !strings.Contains(notice, "The last 4 keys came as if held down") {
			t.Errorf("%s: the notice is %q", name, notice)
		}
	}
}

func TestTheEndOfALongBatchNameAlwaysShows(t *testing.T) {
	desk := deskFor(awkward(3, core.Relative), sessions.Options{Strategy: "listed"})
	for range 2 { // as a new batch, and as the batch in hand
		for _, size := range sizes {
			if card := strings.Join(desk.view(size[0]-2, size[1])[:7], "\n"); !strings.Contains(card, "box 17") {
				t.Errorf("at %v:\n%s", size, card)
			}
		}
		desk.press(input.Press{Key: '1'})
	}
}

func TestACorrectionThatChangesTheResultSaysSo(t *testing.T) {
	desk := deskFor(tourElection(), sessions.Options{})
	newKeyboard(desk).hit("121212121*51\r2\r1\r", time.Second)
	if got := words.Outcome(desk.status.Election, *desk.status.Outcome); got != "Ben wins" || !strings.Contains(desk.notice.Text, "RESULT HAS CHANGED") {
		t.Errorf("%s, with the notice %q", got, desk.notice.Text)
	}
}

func TestADemoOwnsUpToSlips(t *testing.T) {
	practising := sessions.Options{Practice: &sessions.Practice{Demo: "cheapest-trap"}}
	demo, _ := practice.Find("cheapest-trap")
	d := must(newDemoScreen(t.Context(), deskFor(must(demo.Election()), practising), false))
	d.work(d.measure())
	newKeyboard(d).hit("2u"+strings.Repeat("2", 8), time.Second)
	if got := d.comparison(); !strings.HasPrefix(got, "You keyed 1 ballot against the mark") {
		t.Errorf("the demo ends with %q", got)
	}
}
