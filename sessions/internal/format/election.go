package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/core"
)

// electionJSON is an election in a session file. Its names are frozen, which is why it
// does not borrow the types of package core. A `key` tag gives a member's name in the
// election file, where that differs.
//
// A reader passes over members that it does not know, so anything new goes in a struct
// like rulesOfFormat3, and raises the version.
type electionJSON struct {
	questionJSON
	Contests list[questionJSON] `json:"contests,omitempty" key:"contest"` // format 3
	meetingJSON
	Batches list[batchJSON] `json:"batches" key:"batch"`
}

// meetingJSON needs format 3.
type meetingJSON struct {
	Entitled    int64     `json:"entitled,omitempty"`
	SignedIn    int64     `json:"signed_in,omitempty"`
	Quorum      int64     `json:"quorum,omitempty"`
	QuorumShare shareJSON `json:"quorum_share,omitzero" key:"quorum"`
	Date        string    `json:"date,omitempty"`
	Place       string    `json:"place,omitempty"`
	Officer     string    `json:"officer,omitempty"`
	Risk        riskJSON  `json:"risk,omitzero"`
}

type riskJSON struct {
	Num int64 `json:"num"`
	Den int64 `json:"den"`
}

func (r riskJSON) String() string { return core.Risk(r).String() }

// A shareJSON is a threshold that can come or go while the rule stays.
type shareJSON thresholdJSON

func (s shareJSON) String() string {
	if s == (shareJSON{}) {
		return "no share"
	}
	return thresholdJSON(s).String()
}

// A questionJSON is an election without its batches, or one of its contests. The title of a
// contest is its name, and a contest leaves out the members that belong to the whole election.
type questionJSON struct {
	Title     string        `json:"title"`
	Rule      string        `json:"rule"`
	Threshold thresholdJSON `json:"threshold,omitzero"`
	OfValid   baseJSON      `json:"of_valid,omitempty" key:"of"`
	Motion    string        `json:"motion,omitempty"`
	rulesOfFormat2
	rulesOfFormat3
	CostUnit   string              `json:"cost_unit,omitempty"`
	Strategy   string              `json:"strategy,omitempty"`
	Candidates list[candidateJSON] `json:"candidates,omitempty" key:"candidate"`
	Blank      int64               `json:"counted_blank,omitempty" key:"counted blank"`
	Spoiled    int64               `json:"counted_spoiled,omitempty" key:"counted spoiled"`
}

type rulesOfFormat2 struct {
	Seats    int          `json:"seats,omitempty"`
	Marks    int          `json:"marks,omitempty"` // anyMarks for approval
	Ranks    int          `json:"ranks,omitempty"`
	Overvote string       `json:"overvote,omitempty"`
	Gap      string       `json:"gap,omitempty"`
	Repeat   string       `json:"repeat,omitempty"`
	Abstain  string       `json:"abstain,omitempty"`
	WriteIn  string       `json:"write_in,omitempty"`
	Bundle   int64        `json:"bundle,omitempty"`
	Miscount miscountJSON `json:"miscount,omitzero"`
}

type rulesOfFormat3 struct {
	Unit      unitJSON          `json:"unit,omitzero" key:"the weights' smallest part"`
	Rankings  list[rankingJSON] `json:"counted_rankings,omitempty" key:"counted ranking"`
	OfCast    bool              `json:"of_cast,omitempty" key:"of = \"cast\""`
	Runoff    int               `json:"runoff,omitempty"`
	Withdrawn []string          `json:"withdrawn,omitempty"`
}

type unitJSON struct {
	Scale    int64  `json:"scale"`
	Notation string `json:"notation"`
}

func (u unitJSON) decode() core.Unit {
	return core.Unit{Scale: u.Scale, Notation: core.Notation(u.Notation)}
}

func (u unitJSON) String() string { return u.decode().Format(1) }

// A rankingJSON is the ballots with one ranking among those that were counted beforehand.
type rankingJSON struct {
	Ranking string `json:"ranking"`
	Votes   int64  `json:"votes"`
}

const anyMarks = -1

type thresholdJSON struct {
	Num     int64 `json:"num"`
	Den     int64 `json:"den"`
	AtLeast bool  `json:"at_least"`
}

func (t thresholdJSON) decode() core.Threshold {
	return core.Threshold{Num: t.Num, Den: t.Den, AtLeast: t.AtLeast}
}

func (t thresholdJSON) String() string { return t.decode().String() }

// A baseJSON is true where a threshold is a share of the valid votes.
type baseJSON bool

func (b baseJSON) String() string {
	if b {
		return "valid"
	}
	return "all"
}

type miscountJSON struct {
	Num     int64 `json:"num,omitempty"`
	Den     int64 `json:"den,omitempty"`
	Ballots int64 `json:"ballots,omitempty"`
}

func (m miscountJSON) decode() core.Miscount {
	return core.Miscount{Num: m.Num, Den: m.Den, Ballots: m.Ballots}
}

func (m miscountJSON) String() string { return m.decode().String() }

type candidateJSON struct {
	Name    string `json:"name"`
	Key     string `json:"key,omitempty"`
	Counted int64  `json:"counted,omitempty"`
}

type batchJSON struct {
	Name      string    `json:"name"`
	Location  string    `json:"location,omitempty"`
	Count     int64     `json:"count"`
	Cost      float64   `json:"cost"`
	Weight    int64     `json:"weight"`
	Prior     []float64 `json:"prior,omitempty"`
	FetchCost float64   `json:"fetch_cost,omitempty"` // format 2

	// These need format 3.
	Omits  []string    `json:"omits,omitempty" key:"contests"` // the titles of the contests that are not on its papers
	Priors [][]float64 `json:"priors,omitempty" key:"prior"`
	UpTo   bool        `json:"up_to,omitempty" key:"up to"`
}

func encodeBatch(e *core.Election, b core.Batch) batchJSON {
	return batchJSON{
		Name: b.Name, Location: b.Location, Count: b.Count, Cost: b.Cost, Weight: b.Weight, Prior: b.Prior, FetchCost: b.FetchCost,
		Omits: e.ContestNames(b.Omits), Priors: b.Priors, UpTo: b.UpTo,
	}
}

func (b batchJSON) decode(e *core.Election) (core.Batch, error) {
	omits, unknown, ok := e.FindContests(b.Omits)
	if !ok {
		return core.Batch{}, fmt.Errorf("there is no contest %.60q", unknown)
	}
	return core.Batch{
		Name: b.Name, Location: b.Location, Count: b.Count, Cost: b.Cost, Weight: b.Weight, Prior: b.Prior, FetchCost: b.FetchCost,
		Omits: omits, Priors: b.Priors, UpTo: b.UpTo,
	}, nil
}

// A list stops decoding at the most batches an election can have, so that a long
// run of "{}," cannot claim thirty times its size in memory.
type list[T any] []T

func (l *list[T]) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if open, err := decoder.Token(); err != nil || open != json.Delim('[') {
		return errors.New("candidates and boxes must be lists")
	}
	for *l = nil; decoder.More(); {
		if len(*l) == core.MaxBatches {
			return fmt.Errorf("a list is longer than the limit of %d", core.MaxBatches)
		}
		var item T
		if err := decoder.Decode(&item); err != nil {
			return err
		}
		*l = append(*l, item)
	}
	return nil
}

// format returns the first version of the format that can hold the election.
func (in electionJSON) format() int {
	if !reflect.ValueOf(in.rulesOfFormat3).IsZero() || in.Rule == "stv" || len(in.Contests) > 0 || in.meetingJSON != (meetingJSON{}) ||
		slices.ContainsFunc(in.Batches, func(b batchJSON) bool { return b.UpTo }) {
		return 3
	}
	fetched := slices.ContainsFunc(in.Batches, func(b batchJSON) bool { return b.FetchCost != 0 })
	if fetched || in.rulesOfFormat2 != (rulesOfFormat2{}) || in.Rule == "ranked" {
		return 2
	}
	return 1
}

func encodeElection(e *core.Election) electionJSON {
	out := electionJSON{questionJSON: encodeQuestion(e), Batches: make([]batchJSON, len(e.Batches))}
	quorum := e.Voters.Quorum
	out.meetingJSON = meetingJSON{
		Entitled: e.Voters.Entitled, SignedIn: e.Voters.SignedIn, Quorum: quorum.Voters, QuorumShare: shareJSON{quorum.Share.Num, quorum.Share.Den, quorum.Share.AtLeast},
		Date: e.Date, Place: e.Place, Officer: e.Officer, Risk: riskJSON(e.Risk),
	}
	for _, c := range e.Contests {
		out.Contests = append(out.Contests, encodeQuestion(&core.Election{Title: c.Name, Candidates: c.Candidates, Rule: c.Rule, Counted: c.Counted}))
	}
	for i, b := range e.Batches {
		out.Batches[i] = encodeBatch(e, b)
	}
	return out
}

func encodeQuestion(e *core.Election) questionJSON {
	rule := e.Rule
	name := func(has bool, v core.Vote) string {
		if !has {
			return ""
		}
		return e.VoteName(v)
	}
	out := questionJSON{
		Title: e.Title, Rule: string(rule.Kind), OfValid: baseJSON(rule.OfValid), Motion: name(rule.IsMotion, rule.Motion),
		CostUnit: e.CostUnit, Strategy: e.Strategy,
		Blank: e.Counted.Blank, Spoiled: e.Counted.Spoiled,
		rulesOfFormat2: rulesOfFormat2{
			Ranks: rule.Ranking.Ranks, Overvote: string(rule.Ranking.Overvote), Gap: string(rule.Ranking.Gap), Repeat: string(rule.Ranking.Repeat),
			Abstain: name(rule.HasAbstain, rule.Abstain), WriteIn: name(rule.HasWriteIn, rule.WriteIn),
			Bundle: e.Bundle, Miscount: miscountJSON{e.Miscount.Num, e.Miscount.Den, e.Miscount.Ballots},
		},
	}
	out.Unit = unitJSON{e.Unit.Scale, string(e.Unit.Notation)}
	out.OfCast, out.Runoff = rule.OfCast, rule.Runoff
	for _, v := range rule.Withdrawn.List() {
		out.Withdrawn = append(out.Withdrawn, e.VoteName(v))
	}
	for _, b := range e.Counted.Ballots {
		out.Rankings = append(out.Rankings, rankingJSON{e.MarkingName(b.Marking), b.Weight})
	}
	// Defaults are left out, so that stating one changes nothing.
	if rule.Seats > 1 {
		out.Seats = rule.Seats
	}
	if rule.Marks == core.AnyMarks {
		out.Marks = anyMarks
	} else if rule.Marks != max(rule.Seats, 1) {
		out.Marks = rule.Marks
	}
	if out.Rule == "absolute" {
		share := rule.Share()
		out.Threshold = thresholdJSON{share.Num, share.Den, share.AtLeast}
	}
	for i, c := range e.Candidates {
		candidate := candidateJSON{Name: c.Name}
		if c.Key != 0 {
			candidate.Key = string(c.Key)
		}
		if e.Counted.Votes != nil {
			candidate.Counted = e.Counted.Votes[i]
		}
		out.Candidates = append(out.Candidates, candidate)
	}
	return out
}

// decode leaves the election to be validated.
func (in electionJSON) decode() (*core.Election, error) {
	e, err := in.questionJSON.decode()
	if err != nil {
		return nil, err
	}
	e.Voters = core.Voters{Entitled: in.Entitled, SignedIn: in.SignedIn, Quorum: core.Quorum{Voters: in.Quorum, Share: thresholdJSON(in.QuorumShare).decode()}}
	e.Date, e.Place, e.Officer, e.Risk = in.Date, in.Place, in.Officer, core.Risk(in.Risk)
	if len(in.Contests) > core.MaxContests {
		return nil, fmt.Errorf("it has more than the limit of %d contests", core.MaxContests)
	}
	for _, question := range in.Contests {
		c, err := question.decode()
		if err != nil {
			return nil, err
		}
		e.Contests = append(e.Contests, core.Contest{Name: c.Title, Candidates: c.Candidates, Rule: c.Rule, Counted: c.Counted})
	}
	e.Batches = make([]core.Batch, len(in.Batches))
	for i, b := range in.Batches {
		if e.Batches[i], err = b.decode(e); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (in questionJSON) decode() (*core.Election, error) {
	e := &core.Election{
		Title: in.Title, CostUnit: in.CostUnit, Strategy: in.Strategy, Bundle: in.Bundle, Miscount: in.Miscount.decode(), Unit: in.Unit.decode(),
		Rule: core.Rule{
			Kind: core.RuleKind(in.Rule), Threshold: in.Threshold.decode(), OfValid: bool(in.OfValid), Seats: in.Seats, Marks: in.Marks,
			OfCast: in.OfCast, Runoff: in.Runoff,
			Ranking: core.Ranking{Ranks: in.Ranks, Overvote: core.Treatment(in.Overvote), Gap: core.Treatment(in.Gap), Repeat: core.Treatment(in.Repeat)},
		},
		Counted: core.Counted{Blank: in.Blank, Spoiled: in.Spoiled},
	}
	if in.Marks == anyMarks {
		e.Rule.Marks = core.AnyMarks
	}
	e.Rule.IsMotion, e.Rule.Motion = in.option(in.Motion)
	e.Rule.HasAbstain, e.Rule.Abstain = in.option(in.Abstain)
	e.Rule.HasWriteIn, e.Rule.WriteIn = in.option(in.WriteIn)
	var withdrawn []core.Vote
	for _, name := range in.Withdrawn {
		named, v := in.option(name)
		if withdrawn = append(withdrawn, v); !named || v < 0 {
			return nil, fmt.Errorf("among the withdrawn, there is no candidate %.60q", name)
		}
	}
	e.Rule.Withdrawn = core.SetOf(withdrawn...)
	for _, c := range in.Candidates {
		candidate := core.Candidate{Name: c.Name}
		if c.Key != "" {
			candidate.Key, _ = utf8.DecodeRuneInString(c.Key)
		}
		e.Candidates = append(e.Candidates, candidate)
		e.Counted.Votes = append(e.Counted.Votes, c.Counted)
	}
	for _, r := range in.Rankings {
		m, err := e.ParseMarking(r.Ranking)
		if err != nil {
			return nil, fmt.Errorf("among its counted rankings, %w", err)
		}
		e.Counted.Ballots = append(e.Counted.Ballots, core.CountedBallots{Marking: m, Weight: r.Votes})
	}
	return e, nil
}

// option finds the candidate that a rule names. An unknown name gives -1, which is invalid.
func (in questionJSON) option(name string) (named bool, v core.Vote) {
	if name == "" {
		return false, 0
	}
	return true, core.Vote(slices.IndexFunc(in.Candidates, func(c candidateJSON) bool { return c.Name == name }))
}
