package runoff

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type ballot struct {
	ranking   Ranking
	weight    int64
	confirmed bool
}

func everyone(n int) Set { return 1<<n - 1 }

func counted(n int, ballots []ballot) *Profile {
	b := New(n)
	for _, each := range ballots {
		b.Add(each.ranking, each.weight)
		if each.confirmed {
			b.Confirm(each.ranking, each.weight)
		}
	}
	return b
}

// naiveWinners counts the ballots under every way of breaking ties for last.
func naiveWinners(s Set, ballots []ballot) (winners Set) {
	if s.Len() == 1 {
		return s
	}
	var votes [16]int64
	for _, b := range ballots {
		for _, c := range []byte(b.ranking) {
			if s.Has(int(c)) {
				votes[c] += b.weight
				break
			}
		}
	}
	fewest := votes[s.first()]
	for c := range s.All {
		fewest = min(fewest, votes[c])
	}
	for c := range s.All {
		if votes[c] == fewest {
			winners |= naiveWinners(s&^only(c), ballots)
		}
	}
	return winners
}

// allRankings leaves out those of the whole field, whose last choice never counts.
func allRankings(n int) []Ranking {
	all := []Ranking{""}
	for i := 0; len(all[i]) < n-1; i++ {
		for c := range n {
			if all[i].top(only(c)) < 0 {
				all = append(all, all[i]+Ranking(rune(c)))
			}
		}
	}
	return all
}

// naiveContenders tries every ranking on the unopened ballots, and on every choice of
// up to misread of the opened ones that are not confirmed.
func naiveContenders(n int, opened []ballot, unopened []int64, misread int) (winners Set) {
	ballots, rankings := slices.Clone(opened), allRankings(n)
	for _, weight := range unopened {
		ballots = append(ballots, ballot{weight: weight})
	}
	var fill func(at, misread int)
	fill = func(at, misread int) {
		if at == len(ballots) {
			winners |= naiveWinners(everyone(n), ballots)
			return
		}
		if at < len(opened) {
			fill(at+1, misread)
			if misread--; misread < 0 || opened[at].confirmed {
				return
			}
		}
		was := ballots[at].ranking
		for _, ballots[at].ranking = range rankings {
			fill(at+1, misread)
		}
		ballots[at].ranking = was
	}
	fill(0, misread)
	return winners
}

// draw returns a ranking of up to ranks candidates, each chosen in proportion to their appeal.
func draw(r *rand.Rand, appeal []float64, ranks int) Ranking {
	times, ranking := make([]float64, len(appeal)), make([]byte, len(appeal))
	for c := range appeal {
		times[c], ranking[c] = r.ExpFloat64()/appeal[c], byte(c)
	}
	slices.SortFunc(ranking, func(c, d byte) int {
		if times[c] < times[d] {
			return -1
		}
		return 1
	})
	return Ranking(ranking[:ranks])
}

func randomBallots(r *rand.Rand, n, count int, weight func() int64) []ballot {
	appeal, ballots, confirmed := make([]float64, n), make([]ballot, count), r.Float64()
	for c := range appeal {
		appeal[c] = r.ExpFloat64()
	}
	for i := range ballots {
		ballots[i] = ballot{draw(r, appeal, r.IntN(n+1)), weight(), r.Float64() < confirmed}
	}
	return ballots
}

func doubtOf(opened []ballot, unopened []int64, misread int, unit int64) Doubt {
	d := Doubt{Unit: unit}
	for _, weight := range unopened {
		d.Unopened += weight
	}
	var once []int64
	for _, b := range opened {
		if !b.confirmed {
			once = append(once, b.weight)
		}
	}
	slices.Sort(once)
	for _, weight := range once[max(0, len(once)-misread):] {
		d.Misread += weight
	}
	return d
}

func TestAgainstEveryCompletionAndMisreading(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var early int
	for trial := range 1500 {
		n := []int{2, 3, 3, 3, 3, 3, 3, 4, 4, 5}[trial%10]
		free := r.IntN([]int{2: 5, 3: 4, 4: 3, 5: 2}[n])
		misread, equal, unit := r.IntN(free+1), trial%3 > 0, 1+r.Int64N(3)
		weight := func() int64 {
			if equal {
				return unit
			}
			return unit * (1 + r.Int64N(3))
		}
		opened, unopened := randomBallots(r, n, r.IntN(16), weight), make([]int64, free-misread)
		for i := range unopened {
			unopened[i] = weight()
		}
		b, d := counted(n, opened), doubtOf(opened, unopened, misread, unit)
		decided, got, want := b.Decided(d), b.Contenders(d), naiveContenders(n, opened, unopened, misread)
		sure := d.Unopened+d.Misread == 0
		if want&^got != 0 || (equal || sure) && got != want || decided != (sure || got.Len() == 1) {
			t.Fatalf("%v with %+v: decided %v, contenders %b, want %b", opened, d, decided, got, want)
		}
		if decided && !sure {
			early++
		}
	}
	if early < 100 {
		t.Errorf("only %d counts were decided with something in doubt", early)
	}
}

// With ballots in doubt given back as unopened, the test without misreading, which the
// test above holds to be exact, checks larger counts than every ranking could.
func TestMisreadingIsExactInSmallFieldsAndSoundInOthers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for trial := range 400 {
		n := 3 + trial%6
		opened := randomBallots(r, n, 10+r.IntN(20), func() int64 { return 1 })
		d := doubtOf(opened, make([]int64, 0), 1+r.IntN(2), 1)
		d.Unopened = r.Int64N(2)
		var want Set
		var reopen func(b *Profile, from int, left int64)
		reopen = func(b *Profile, from int, left int64) {
			if left == 0 {
				want |= b.Contenders(Doubt{Unopened: d.Unopened + d.Misread})
				return
			}
			for i := from; i < len(opened); i++ {
				if !opened[i].confirmed {
					b.Add(opened[i].ranking, -1)
					reopen(b, i+1, left-1)
					b.Add(opened[i].ranking, 1)
				}
			}
		}
		reopen(counted(n, opened), 0, d.Misread)
		if got := counted(n, opened).Contenders(d); want&^got != 0 || n <= misreadField && got != want {
			t.Fatalf("%v with %+v: contenders %b, want %b", opened, d, got, want)
		}
	}
}

func TestTheTwoSearchesAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for trial := range 600 {
		n := 3 + trial%5
		d := Doubt{Unopened: r.Int64N(12)}
		if n > misreadField {
			d.Misread = r.Int64N(4)
		}
		q := counted(n, randomBallots(r, n, 60, func() int64 { return 1 })).lock().inquire(d)
		for c := range n {
			ahead, forwards := q.searchForward(c)
			behind, backwards := q.searchBackward(c, deepNodes)
			if forwards != backwards || forwards && !(q.allows(ahead) && q.allows(behind)) {
				t.Fatalf("trial %d, candidate %d: forwards %v %v, backwards %v %v", trial, c, forwards, ahead, backwards, behind)
			}
		}
	}
}
