package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// This file reads a paper with several contests. Each [[contest]] has a loader of its own, whose
// root is that table, so a contest's keys are read by the code that reads a file of one contest.

// questions returns the loader of each contest, which is l itself if the file has no [[contest]].
func (l *loader) questions() []*loader {
	if l.contests == nil {
		return []*loader{l}
	}
	return l.contests
}

// forEachQuestion turns the stage of one contest into a stage of the whole file.
func (l *loader) forEachQuestion(stage func(*loader) error) func() error {
	return func() error {
		for _, q := range l.questions() {
			if err := stage(q); err != nil {
				return err
			}
		}
		return nil
	}
}

func (l *loader) readContests() error {
	value := l.root.Get("contest")
	if !value.IsSet() {
		return nil
	}
	sections := value.Tables()
	if len(sections) == 0 || len(sections) > core.MaxContests {
		value.Fault("appears %d times; put from 1 to %d contests on one paper", len(sections), core.MaxContests)
	}
	for _, key := range questionKeys {
		if v := l.root.Get(key); v.IsSet() {
			v.Fault("belongs to one contest; move it under that contest's [[contest]] line")
		}
	}
	for _, s := range sections {
		if l.doc.Err() != nil {
			break
		}
		name := s.Get("name").Name()
		if name != "" {
			s.Label = "contest " + spell.Quote(name)
		}
		allowKeys(s, append([]string{"name"}, questionKeys...))
		if _, taken := l.Election.FindContest(name); taken {
			s.Get("name").Fault("is already that of an earlier contest; give each contest a name of its own")
		} else if name == "" {
			s.Get("name").Fault(`is missing; add a line such as name = "Chair", as the paper has it`)
		}
		l.Election.Contests = append(l.Election.Contests, core.Contest{Name: name})
		l.contests = append(l.contests, &loader{findings: l.findings, Election: &core.Election{Title: name}, root: s, whole: l})
	}
	l.Election.Rule.Kind = core.Contests
	return l.doc.Err()
}

// omittedBy returns the contests that are not among the names, or the first name that is no contest.
func (l *loader) omittedBy(names []string) (omits core.ContestSet, unknown string, ok bool) {
	named, unknown, ok := l.Election.FindContests(names)
	return l.Election.AllContests() &^ named, unknown, ok
}

func (l *loader) contestNames() []string { return l.Election.ContestNames(l.Election.AllContests()) }

// readOmits reads the key contests of a batch or a group.
func (l *loader) readOmits(v document.Value) core.ContestSet {
	omits, unknown, ok := l.omittedBy(v.Names())
	switch {
	case !v.IsSet():
		return 0
	case l.contests == nil:
		v.Fault("applies only to a file with [[contest]] tables; remove it")
	case !ok:
		v.Fault("has %s, which is not a contest; %s", spell.Quote(unknown), spell.Hint(unknown, l.contestNames()))
	case omits == l.Election.AllContests():
		v.Fault("is empty; name the contests on these papers, or leave it out if they have all")
	}
	return omits
}

// readContestsColumn reads the manifest's cells that list a batch's contests. An empty cell is all of them.
func (l *loader) readContestsColumn() error {
	known := map[string]core.ContestSet{}
	for i, o := range l.origins {
		omits, ok := known[o.Contests]
		var unknown string
		for _, separators := range []string{"", "|;", "|;,"} { // a name may itself hold a comma
			if !ok && o.Contests != "" {
				omits, unknown, ok = l.omittedBy(strings.FieldsFunc(o.Contests, func(r rune) bool { return strings.ContainsRune(separators, r) }))
			}
		}
		if !ok && o.Contests != "" {
			return l.manifest.Errorf(o.Row, "%s is not a contest; %s", spell.Quote(strings.TrimSpace(unknown)), spell.Hint(unknown, l.contestNames()))
		}
		l.Election.Batches[i].Omits, known[o.Contests] = omits, omits
	}
	return nil
}

// readPriors reads the key prior of a batch or a group. With several contests it holds a prior
// under the name of each.
func (l *loader) readPriors(v document.Value) (prior []float64, priors [][]float64) {
	switch {
	case l.contests == nil || !v.IsSet():
		return l.readPrior(v), nil
	case !v.IsTable():
		v.Fault("must say which contest it is for, as in prior = { %s = [60, 40] }", Quote(l.Election.Contests[0].Name))
		return nil, nil
	}
	byContest := v.Table()
	byContest.Allow(l.contestNames(), func(key string) string { return "is not a contest; " + spell.Hint(key, l.contestNames()) })
	for _, q := range l.contests {
		value := byContest.Get(q.Election.Title)
		priors = append(priors, q.readPrior(value))
		if fault := q.faultOf(core.Batch{Prior: priors[len(priors)-1]}); fault != nil {
			value.Fault("%s", fault.Problem)
		}
	}
	return nil, priors
}

// fillPriors gives a batch those of the priors that it lacks, and reports whether there were any.
func fillPriors(b *core.Batch, priors [][]float64) (filled bool) {
	for i, prior := range priors {
		if prior == nil || b.Omits.Has(i) || b.Priors != nil && b.Priors[i] != nil {
			continue
		}
		if b.Priors == nil {
			b.Priors = make([][]float64, len(priors))
		}
		b.Priors[i], filled = prior, true
	}
	return filled
}

// withBatches runs a stage of one contest with the batches whose papers have that contest, and
// keeps the priors that the stage gives them.
func (l *loader) withBatches(key string, stage func() error) error {
	switch {
	case !l.root.Get(key).IsSet():
		return nil
	case l.whole == nil:
		return stage()
	}
	whole, contest := l.whole, slices.Index(l.whole.contests, l)
	l.Election.Batches, l.origins = nil, nil
	var carried []int
	for i, b := range whole.Election.Contest(contest).Batches {
		if !whole.Election.Batches[i].Omits.Has(contest) {
			carried, l.Election.Batches, l.origins = append(carried, i), append(l.Election.Batches, b), append(l.origins, whole.origins[i])
		}
	}
	if carried == nil {
		return nil // validating will say so
	}
	err, priors := stage(), make([][]float64, len(whole.contests))
	for j, i := range carried {
		priors[contest] = l.Election.Batches[j].Prior
		fillPriors(&whole.Election.Batches[i], priors)
	}
	l.Election.Batches, l.origins = nil, nil
	return err
}

// assemble returns the election as read so far. A lone [[contest]] makes an election of one contest.
func (l *loader) assemble() *core.Election {
	e := l.Election
	for i, q := range l.contests {
		e.Contests[i] = core.Contest{Name: q.Election.Title, Candidates: q.Election.Candidates, Rule: q.Election.Rule, Counted: q.Election.Counted}
	}
	if len(l.contests) != 1 {
		return e
	}
	alone := e.Contest(0)
	alone.Risk, alone.Voters, alone.Date, alone.Place, alone.Officer = e.Risk, e.Voters, e.Date, e.Place, e.Officer
	if l.root.Get("title").IsSet() {
		alone.Title = e.Title + ": " + alone.Title
	}
	return alone
}
