package config

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/manifest"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

var (
	// questionKeys describe one contest. They stand at the top of the file, or under each [[contest]].
	questionKeys = []string{"rule", "candidates", "threshold", "of", "motion", "runoff", "seats", "marks", "ranks", "overvote", "gap", "repeat",
		"abstain", "write_in", "withdrawn", "history", "counted", "keys"}
	topKeys = slices.Concat([]string{"title"}, questionKeys,
		[]string{"date", "place", "officer", "entitled", "signed_in", "quorum", "strategy", "cost_unit", "fetch_cost", "bundle", "miscount", "risk", "manifest", "batch", "group", "contest"})
	batchKeys = []string{"name", "count", "cost", "fetch_cost", "weight", "location", "prior", "contests"}
)

// A loader holds what is known while one election file, or one [[contest]] of it, is read.
type loader struct {
	*findings
	Election *core.Election
	root     *document.Section
	names    []string // of the candidates
	manifest *tabular.File
	origins  []manifest.Origin         // one for each batch
	sections map[int]*document.Section // by batch, for those that have a [[batch]] table

	contests []*loader // one for each [[contest]]
	whole    *loader   // of the file, where this one reads a [[contest]]
}

// findings are what all the loaders of one file share.
type findings struct {
	File
	path string
	doc  *document.Document

	hasUnit       bool // a weight has been read, so the election's unit can only become finer
	warnedOfPoint bool
}

func (l *loader) warnf(format string, args ...any) {
	l.Warnings = append(l.Warnings, fmt.Sprintf(format, args...))
}

func (l *loader) load() error {
	// Everything later refers to the candidates by name, so they are checked first.
	// Each stage after the batches fills in only what those before it left open.
	each := l.forEachQuestion
	for _, stage := range []func() error{
		l.readBasics, l.readMeeting, l.readContests, each((*loader).readCandidates), each((*loader).readByCandidate),
		l.readManifest, l.readContestsColumn, l.readBatches, each((*loader).readCounted), l.readGroups, l.readFetchCost,
		each(func(q *loader) error { return q.withBatches("history", q.readHistory) }), l.validate,
		each(func(q *loader) error { return q.withBatches("counted", q.readResponses) }),
	} {
		if err := stage(); err != nil {
			return err
		}
	}
	l.noteMissingCosts()
	l.noteCountedVoters()
	for _, q := range l.questions() {
		q.warnOfUnmarkedOptions()
	}
	l.File.Election = l.assemble()
	return nil
}

// noteMissingCosts looks for batches left at the default cost among others that have one.
// It keeps quiet if there are groups, which often give only the costly batches a cost.
func (l *loader) noteMissingCosts() {
	var without []string
	for i, o := range l.origins {
		if !o.HasCost {
			without = append(without, l.Election.Batches[i].Name)
		}
	}
	if len(without) > 0 && len(without) < len(l.origins) && !l.root.Get("group").IsSet() {
		l.Doubts = append(l.Doubts, fmt.Sprintf("%s: some boxes have a cost, but %s did not, and got the default of 1; give every box its cost", l.path, spell.List(without, 5)))
	}
}

func (l *loader) validate() error {
	l = cmp.Or(l.whole, l)
	if fault := firstInvalid(l.assemble()); fault != nil {
		return l.locate(fault)
	}
	return nil
}

func firstInvalid(e *core.Election) *core.InvalidError {
	fault, _ := errors.AsType[*core.InvalidError](e.Validate())
	return fault
}

// readBasics reads the keys that depend on no other.
func (l *loader) readBasics() error {
	allowKeys(l.root, topKeys)
	e, base := l.Election, filepath.Base(l.path)
	e.Title = cmp.Or(l.root.Get("title").Name(), strings.TrimSuffix(base, filepath.Ext(base)))
	e.Strategy = readStrategy(l.root.Get("strategy"))
	e.CostUnit = l.root.Get("cost_unit").Text()
	e.Bundle = readPositive(l.root.Get("bundle"), "give the most ballots in a bundle, such as 25, or leave it out")
	e.Miscount = readMiscount(l.root.Get("miscount"))
	e.Risk = readRisk(l.root.Get("risk"))
	return l.doc.Err()
}

func (l *loader) readCandidates() error {
	e, candidates := l.Election, l.root.Get("candidates")
	if !candidates.IsSet() {
		l.reportMissing("candidates", `candidates = ["Ada", "Ben"]`)
	}
	l.names = candidates.Texts()
	for _, name := range l.names {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	if fault := firstInvalid(e); fault != nil && fault.Field == "candidates" {
		candidates.Fault("%s", fault.Problem)
	}
	// A lone candidate is elected unopposed, so a list that was typed as one name must not pass.
	if len(l.names) == 1 && strings.ContainsAny(l.names[0], ",;“”„") && !l.root.Get("seats").IsSet() {
		candidates.Fault(`has the one name %s; put each name in straight quotes of its own, as in ["Ada", "Ben"], or add seats = 1 if this is one candidate`, spell.Quote(l.names[0]))
	}
	return l.doc.Err()
}

func readStrategy(v document.Value) string {
	var names []string
	for _, info := range strategy.All() {
		names = append(names, info.Name)
	}
	if i := v.Choice(names...); i >= 0 {
		return names[i]
	}
	return ""
}

// reportMissing records that a required key is not set. TOML gives a key below a
// [table] line to that table, so the remedy says where it goes.
func (l *loader) reportMissing(key, example string) {
	if l.whole != nil {
		l.root.Get(key).Fault("is missing; add %s under this [[contest]] line", example)
	}
	l.root.Get(key).Fault("is missing; add %s at the top of the file, above any line in square brackets", example)
}

// readByCandidate reads the keys that refer to candidates by name.
func (l *loader) readByCandidate() error {
	e := l.Election
	e.Rule = l.readRule()

	keys := l.byCandidate(l.root.Get("keys"))
	for i, name := range l.names {
		if key := keys.Get(name); key.IsSet() {
			text := strings.ToLower(key.Name())
			if e.Candidates[i].Key, _ = utf8.DecodeRuneInString(text); utf8.RuneCountInString(text) != 1 || text == "\x00" {
				key.Fault("is %s; give one digit or letter", spell.Quote(text))
			}
		}
	}
	core.AssignKeys(e.Candidates)
	return l.doc.Err()
}

func (l *loader) readBatches() error {
	for _, s := range l.root.Get("batch").Tables() {
		if l.doc.Err() != nil {
			break
		}
		name := s.Get("name").Name()
		if name != "" {
			s.Label = "batch " + spell.Quote(name)
		}
		allowKeys(s, batchKeys)
		if !s.Get("name").IsSet() {
			s.Get("name").Fault(`is missing; add a line such as name = "Box 1", so that the clerk can find the box`)
		}
		weight := l.readWeight(s.Get("weight"))
		prior, priors := l.readPriors(s.Get("prior"))
		count, upTo := readCount(s.Get("count"))
		l.Election.Batches = append(l.Election.Batches, core.Batch{
			Name:      name,
			Location:  s.Get("location").Name(),
			Count:     count,
			UpTo:      upTo,
			Cost:      s.Get("cost").Number(1),
			FetchCost: s.Get(lexicon.FetchCostField).Number(0),
			Weight:    weight,
			Prior:     prior,
			Priors:    priors,
			Omits:     l.readOmits(s.Get("contests")),
		})
		l.sections[len(l.origins)] = s
		l.origins = append(l.origins, manifest.Origin{
			Label: name, HasCost: s.Get("cost").IsSet(), HasFetchCost: s.Get(lexicon.FetchCostField).IsSet(), Contests: strings.Join(s.Get("contests").Names(), "|"),
		})
	}
	return l.doc.Err()
}

// readPrior reads a list in ballot-paper order, or a table by name in which a
// candidate who is left out has 0.
func (l *loader) readPrior(v document.Value) []float64 {
	if !v.IsTable() {
		return v.Numbers()
	}
	shares := l.byCandidate(v)
	prior := make([]float64, len(l.names))
	for i, name := range l.names {
		prior[i] = shares.Get(name).Number(0)
	}
	return prior
}

// byCandidate returns a table whose keys are candidates, or the extra words.
func (l *loader) byCandidate(v document.Value, extra ...string) *document.Section {
	s, known := v.Table(), slices.Concat(l.names, extra)
	s.Allow(known, func(key string) string {
		return "is not a candidate; " + cmp.Or(misplaced(key), spell.Hint(key, known))
	})
	return s
}

func allowKeys(s *document.Section, known []string) {
	s.Allow(known, func(key string) string {
		return "is not a key here; " + cmp.Or(misplaced(key), spell.Hint(key, known))
	})
}

// misplaced returns the remedy for a real key in the wrong part of the file, or "".
func misplaced(key string) string {
	switch key = core.Fold(key); {
	case slices.Contains(topKeys, key) && key != "contest":
		return "move it to the top of the file, above any line in square brackets"
	case slices.Contains(batchKeys, key):
		return "it belongs under a [[batch]] line"
	case slices.Contains(sourceKeys, key):
		return fmt.Sprintf(`it belongs with a table, as in manifest = { file = "manifest.csv", %s = ... }`, key)
	}
	return ""
}

// locate gives an error from [core.Election.Validate] its place in the files.
func (l *loader) locate(fault *core.InvalidError) error {
	section := l.root
	if l.contests != nil && (fault.Contest > 0 || len(l.contests) == 1) && (fault.Field == "name" || slices.Contains(questionKeys, fault.Field)) {
		section = l.contests[max(fault.Contest-1, 0)].root
	}
	if fault.Batch >= 0 {
		if section = l.sections[fault.Batch]; section == nil {
			return l.manifest.Errorf(l.origins[fault.Batch].Row, "%s %s", fault.Field, fault.Problem)
		}
	}
	return section.Get(fault.Field).Errorf("%s", fault.Problem)
}
