package protocol

import (
	"math"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Calling is the part of a status, or of one of its contests, that only an election with a risk has.
type Calling struct {
	Call       *Outcome `json:"call"`
	Overturned bool     `json:"call_overturned,omitempty"`
	Sample     *Sample  `json:"sample,omitempty"` // of the whole status only
}

// A Sample says how the random draws stand.
type Sample struct {
	Risk     float64  `json:"risk"`
	Seed     string   `json:"seed,omitempty"`
	Drawing  bool     `json:"drawing"`
	Void     bool     `json:"void,omitempty"`
	Draws    int      `json:"draws"`
	Ballots  int64    `json:"ballots"`
	Nearness *float64 `json:"nearness,omitempty"` // while drawing, unless tallies are hidden
}

// Risk returns a risk as a share of 1.
func Risk(r core.Risk) float64 { return float64(r.Num) / float64(r.Den) }

// CallingOf returns nil for an election that has no risk.
func CallingOf(s sessions.Status) *Calling {
	sample := s.Sample
	if sample == nil {
		return nil
	}
	c := ContestCalling(s)
	c.Sample = &Sample{Risk: Risk(s.Election.Risk), Seed: sample.Seed, Drawing: sample.Drawing, Void: sample.Upset, Draws: sample.Draws, Ballots: sample.Ballots}
	if sample.Drawing {
		c.Sample.Nearness = new(math.Floor(100*sample.Nearness) / 100)
	}
	if s.Contests != nil {
		if c.Overturned = wording.Overturned(s) != nil; s.Called() {
			c.Call = OutcomeOf(s.Election, core.Outcome{Kind: core.Contests})
		}
	}
	return c
}

// ContestCalling returns the call of one contest.
func ContestCalling(s sessions.Status) *Calling {
	c := &Calling{Overturned: s.Overturned()}
	if s.Call != nil {
		c.Call = OutcomeOf(s.Election, *s.Call)
	}
	return c
}

// Conclusion states the verdict or, failing that, the calls of a count. It is "" if there is neither.
func Conclusion(s sessions.Status) string {
	if s.Outcome != nil {
		return Verdict(s)
	}
	calls := wording.Calls(s)
	if calls == nil {
		return ""
	}
	return strings.Join(append(calls, wording.RiskMeans(s.Election.Risk)), "\n") + "\n"
}

// tellCalls announces what has become of the calls since the last status that was told.
func (n *Narrator) tellCalls(s sessions.Status) (text string) {
	was := n.sampled
	if n.sampled = s; s.Sample == nil {
		return ""
	}
	if text = wording.CallNews(was, s); was.Sample == nil {
		text = strings.Join(wording.Calls(s), " ")
	}
	if text == "" {
		return ""
	} else if s.Called() && s.Table == "" && n.Live {
		text += "\nEnter :quit to end on the call, or go on until the result is certain."
	}
	return text + "\n"
}

// nearness says how the sample stands, or is "".
func (n *Narrator) nearness(s sessions.Status) string {
	if text := wording.Sampling(s); text != "" && !n.hides(s) {
		return "Sample: " + text + "\n"
	}
	return ""
}

func parseSeed(_ Parser, digits string) (sessions.Event, error) {
	return sessions.Event{Kind: sessions.Seed, Seed: digits}, nil
}
