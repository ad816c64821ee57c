package compare

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// election returns a race of three whose batches differ in cost and prior.
func election(batches int, ballots int64) *core.Election {
	e := &core.Election{Title: "Fictional", Rule: core.Rule{Kind: core.Absolute}, Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}}}
	for i := range batches {
		e.Batches = append(e.Batches, core.Batch{
			Name: fmt.Sprint("Box ", i), Count: ballots, Weight: 1, Cost: float64(5 + i*7%11), Prior: []float64{float64(3 + i*5%13), 8, 1},
		})
	}
	return e
}

func run(tb testing.TB, e *core.Election, opts Options) *Result {
	tb.Helper()
	opts.Progress = func(string, float64) {}
	r, err := Run(tb.Context(), e, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func TestFiguresIgnoreTheCoresAndTheOtherStrategies(t *testing.T) {
	e := election(6, 1000)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	all := run(t, e, Options{Trials: 6, Seed: 3}).JSON().(resultJSON)
	runtime.GOMAXPROCS(5)
	if again := run(t, e, Options{Trials: 6, Seed: 3}).JSON(); !reflect.DeepEqual(again, all) {
		t.Errorf("on five cores got %+v, on one %+v", again, all)
	}
	alone := run(t, e, Options{Trials: 6, Seed: 3, Strategies: []string{"two-phase"}}).JSON().(resultJSON)
	if !reflect.DeepEqual(alone.Strategies, all.Strategies[:1]) {
		t.Errorf("alone got %+v, with the others %+v", alone.Strategies, all.Strategies[0])
	}
}

func TestOptimalIsExactWhereItsTreeIsTooLargeToWalk(t *testing.T) {
	r := run(t, election(3, 7), Options{Trials: 400, Strategies: []string{"listed", "optimal"}})
	listed, best := r.Rows[0], r.Rows[1]
	if listed.Exact || listed.Margin == 0 || !best.Exact || best.Margin != 0 || best.Cost != *r.Optimum || best.Opened < 11 {
		t.Errorf("got %+v beside the optimum %v", r.Rows, *r.Optimum)
	}
}

func TestRecommendation(t *testing.T) {
	row := func(name string, cost, margin, changes float64) Row {
		return Row{Name: name, Exact: margin == 0, Estimate: measure.Estimate{Margin: margin, Effort: measure.Effort{Cost: cost, Changes: changes, Touched: 10}}}
	}
	for _, test := range []struct {
		why  string
		rows []Row // the last is to be recommended
	}{
		{"least cost", []Row{row("two-phase", 70, 1, 9), row("least-waste", 69, 1, 12)}},
		{"equal cost, fewer changes", []Row{row("two-phase", 70, 0, 12), row("cheapest", 70+1e-12, 0, 9)}},
		{"nothing gained on file order", []Row{row("two-phase", 70, 0, 9), row("listed", 70, 0, 9)}},
		{"nothing gained on the default", []Row{row("optimal", 70, 0, 9), row("two-phase", 70, 0, 9)}},
		{"a lucky sample", []Row{row("least-waste", 49, 2, 9), row("optimal", 50, 0, 12)}},
		{"nearly as good, with few fetches", []Row{row("two-phase", 70, 0, 500), row("least-waste", 71, 0, 12)}},
		{"much better, despite its fetches", []Row{row("listed", 90, 0, 9), row("two-phase", 70, 0, 500)}},
	} {
		r := &Result{Election: election(1, 1), FullCost: 100, Optimum: new(50.0), Rows: test.rows}
		if got, want := r.recommended().Name, test.rows[1].Name; got != want {
			t.Errorf("%s: recommended %s, want %s", test.why, got, want)
		}
	}
}

func TestBarsFitAStandardTerminal(t *testing.T) {
	e := election(6, 1000)
	e.CostUnit = "s"
	r := run(t, e, Options{Trials: 3})
	for range 4 { // up to some millions of ballots
		text := r.Text(80)
		lines := strings.Split(text, "\n")
		if style.Widest(lines...) > 80 || len(lines) > 23 || !strings.Contains(text, "████") {
			t.Fatalf("want bars within 80x24, got\n%s", text)
		}
		r.Ballots, r.FullCost, r.Listed = 10*r.Ballots, 10*r.FullCost, 10*r.Listed
		for i := range r.Rows {
			row := &r.Rows[i]
			row.Cost, row.Margin, row.Opened, row.Changes = 10*row.Cost, math.Sqrt(10)*row.Margin, 10*row.Opened, 10*row.Changes
		}
	}
	if text := r.Text(0); strings.Contains(text, "█") {
		t.Errorf("want no bars outside a terminal, got\n%s", text)
	}
}

// BenchmarkDefault times a whole comparison with no options.
func BenchmarkDefault(b *testing.B) {
	for _, size := range [][2]int{{13, 1}, {12, 100}, {160, 31_250}, {11_000, 100}} {
		e := election(size[0], int64(size[1]))
		b.Run(fmt.Sprint(size[0], "x", size[1]), func(b *testing.B) {
			for b.Loop() {
				run(b, e, Options{})
			}
		})
	}
}
