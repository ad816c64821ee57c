package core

// A rankedPaper is what the rules with ranked ballots share: they read a paper in the same way,
// and tally its first preference.
type rankedPaper struct {
	*Rule
	field *field
}

// A field numbers the candidates who [Rule.Runs].
type field struct {
	candidates []Vote              // by runner
	runners    [MaxCandidates]byte // by candidate
}

func newRankedPaper(r *Rule, candidates int) rankedPaper {
	f := &field{}
	for v := range Vote(min(candidates, MaxCandidates)) {
		if r.runs(v) {
			f.runners[v], f.candidates = byte(len(f.candidates)), append(f.candidates, v)
		}
	}
	return rankedPaper{r, f}
}

func (r rankedPaper) credit(t *Tally, m Marking, weight int64) { *t.cell(r.firstChoice(m)) += weight }

// runnersOn returns the runners whom the ballot counts for, in order, written over room.
func (r rankedPaper) runnersOn(room []byte, m Marking) []byte {
	order := r.read(room, m)
	runners := order[:0]
	for _, v := range order {
		if r.runs(Vote(v)) {
			runners = append(runners, r.field.runners[v])
		}
	}
	return runners
}

// valid returns the opened weight that counts for a runner in the first round.
func (r rankedPaper) valid(t *Tally) (weight int64) {
	for v, n := range t.Votes {
		if r.runs(Vote(v)) {
			weight += n
		}
	}
	return weight
}
