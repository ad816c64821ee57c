package format

import (
	"maps"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// eventLine is a line after the first. Its names are frozen.
type eventLine struct {
	eventFields
	Added    *batchJSON       `json:"added,omitempty"`
	Votes    map[string]int64 `json:"votes,omitempty"`
	WasVotes map[string]int64 `json:"was_votes,omitempty"`
	NowVotes map[string]int64 `json:"now_votes,omitempty"` // format 3
}

// eventFields are the members of an eventLine that == can compare.
type eventFields struct {
	N       int       `json:"n"`
	Time    time.Time `json:"time"`
	Clerk   string    `json:"clerk"`
	Event   string    `json:"event"`
	Entry   int       `json:"entry,omitempty"`
	Batch   string    `json:"batch,omitempty"`
	Ballot  int64     `json:"ballot,omitempty"`
	Vote    string    `json:"vote,omitempty"`
	Was     string    `json:"was,omitempty"`
	Size    *int64    `json:"size,omitempty"`
	WasSize int64     `json:"was_size,omitempty"`
	Undoes  int       `json:"undoes,omitempty"`
	fieldsOfFormat2
	fieldsOfFormat3
	Reason string `json:"reason,omitempty"`
}

type fieldsOfFormat2 struct {
	Table    string `json:"table,omitempty"`
	Bundle   int    `json:"bundle,omitempty"`
	Place    int64  `json:"place,omitempty"`
	Second   bool   `json:"second,omitempty"`
	Finding  string `json:"finding,omitempty"`
	Through  int    `json:"through,omitempty"`
	WasBatch string `json:"was_batch,omitempty"`
	Name     string `json:"name,omitempty"`
	Key      string `json:"key,omitempty"`
	Version  int    `json:"version,omitempty"`
}

type fieldsOfFormat3 struct {
	Now       string `json:"now,omitempty"`
	AsEntry   int    `json:"as_entry,omitempty"`
	Contest   string `json:"contest,omitempty"`
	Into      string `json:"into,omitempty"`
	UpTo      bool   `json:"up_to,omitempty"`
	AsPrinted bool   `json:"as_printed,omitempty"`
	Seed      string `json:"seed,omitempty"`
	Draw      int    `json:"draw,omitempty"`
	Skip      int64  `json:"skip,omitempty"`
	Call      string `json:"call,omitempty"`
}

// EncodeEvent returns the line of a record, without its hash.
func EncodeEvent(e *core.Election, r *state.Record) ([]byte, error) { return marshal(lineOf(e, r)) }

func lineOf(e *core.Election, r *state.Record) eventLine {
	line := eventLine{eventFields: eventFields{
		N: r.Number, Time: r.Time, Clerk: r.Clerk, Event: string(r.Kind), Entry: r.Entry,
		Batch: r.Batch, Ballot: r.Ballot, WasSize: r.WasSize, Reason: r.Reason,
		fieldsOfFormat2: fieldsOfFormat2{
			Table: r.Table, Bundle: r.Bundle, Place: r.Place, Second: r.Second, Finding: string(r.Finding),
			Through: r.Through, WasBatch: r.WasBatch, Name: r.Name, Key: r.Key, Version: state.UpgradesTo(r),
		},
		fieldsOfFormat3: fieldsOfFormat3{AsEntry: r.AsEntry, Contest: r.Contest, Into: r.Into, UpTo: r.UpTo, AsPrinted: r.AsPrinted, Seed: r.Seed, Draw: r.Draw, Skip: r.Skip},
	}}
	line.Vote, line.Votes = encodePiles(e, r.Piles)
	line.Was, line.WasVotes = encodePiles(e, r.Was)
	line.Now, line.NowVotes = encodePiles(e, r.Now())
	if r.Kind == state.Resize || r.Kind == state.Empty || r.Size != 0 {
		line.Size = &r.Size
	}
	switch r.Kind {
	case state.Undo:
		line.Undoes = r.Undid.Number
	case state.Call:
		contest, _ := e.FindContest(r.Contest)
		line.Call = string(r.Call().Kind)
		if winners := r.Call().Candidates; winners != nil {
			line.Call += ": " + e.Question(max(contest, 0)).MarkingName(core.MarkingOf(winners...))
		}
	case state.Add:
		line.Added = new(encodeBatch(e, *r.Added))
	}
	return line
}

// encodePiles writes a single ballot as a name, and more as figures by name.
func encodePiles(e *core.Election, piles []state.Pile) (one string, many map[string]int64) {
	switch state.Ballots(piles) {
	case 0:
		return "", nil
	case 1:
		return e.MarkingName(piles[0].Marking()), nil
	}
	many = make(map[string]int64, len(piles))
	for _, p := range piles {
		many[e.MarkingName(p.Marking())] = p.N
	}
	return "", many
}

func (a eventLine) equal(b eventLine) bool {
	if a.Size != nil && b.Size != nil && *a.Size == *b.Size {
		a.Size = b.Size
	}
	return a.eventFields == b.eventFields && (a.Added == nil) == (b.Added == nil) &&
		maps.Equal(a.Votes, b.Votes) && maps.Equal(a.WasVotes, b.WasVotes) && maps.Equal(a.NowVotes, b.NowVotes)
}
