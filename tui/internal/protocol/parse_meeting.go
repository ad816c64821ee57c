package protocol

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// This file reads the commands about boxes, voters and candidates.

// parseEmpty reads "[BATCH] [because REASON]".
func parseEmpty(p Parser, text string) (_ sessions.Event, err error) {
	event, ok := sessions.Event{Kind: sessions.Empty}, false
	if event.Reason, ok = onlyReason(text); !ok {
		event.Reason, err = withReason(text, func(batch string) error {
			event.Batch = batch
			return checkBatch(p, batch)
		})
	}
	return event, err
}

var (
	wordInto = regexp.MustCompile(`(?i)\s+into\s+`)
	wordIn   = regexp.MustCompile(`(?i)\s+in\s+`)
)

// eitherSide gives read the text on each side of a word. A name may hold that word too, so it tries
// each place in turn. It returns the first error, or none if the word is not there.
func eitherSide(text string, word *regexp.Regexp, read func(before, after string) error) (found bool, first error) {
	const mostSplits = 4
	for _, at := range word.FindAllStringIndex(text, mostSplits) {
		err := read(text[:at[0]], text[at[1]:])
		if err == nil {
			return true, nil
		} else if !found {
			found, first = true, err
		}
	}
	return found, first
}

// parseMerger reads "BATCH into BATCH [because REASON]".
func parseMerger(p Parser, text string) (_ sessions.Event, err error) {
	event := sessions.Event{Kind: sessions.Combine}
	event.Reason, err = withReason(text, func(text string) error {
		found, err := eitherSide(text, wordInto, func(from, into string) error {
			event.Batch, event.Into = from, into
			return cmp.Or(checkBatch(p, from), checkBatch(p, into))
		})
		if !found {
			return errors.New("write :merge BOX into BOX, and add a reason with: because REASON")
		}
		return err
	})
	return event, err
}

// aboutVoters returns a command that reads "N [because REASON]".
func aboutVoters(name string, kind sessions.Kind) command {
	return command{name, func(_ Parser, text string) (sessions.Event, error) {
		number, rest := firstWord(text)
		n, err := strconv.ParseInt(number, 10, 64)
		reason, ok := onlyReason(rest)
		if err != nil || !ok {
			return sessions.Event{}, fmt.Errorf("write %s N, with the number of voters in plain digits, and add a reason with: because REASON", name)
		}
		return sessions.Event{Kind: kind, Size: n, Reason: reason}, nil
	}}
}

// parseExplanation reads "[because] REASON".
func parseExplanation(_ Parser, text string) (sessions.Event, error) {
	if reason, ok := onlyReason(text); ok {
		text = reason
	}
	return sessions.Event{Kind: sessions.Explain, Reason: text}, nil
}

// aboutCandidate returns a command that reads "NAME [in CONTEST] [because REASON]".
func aboutCandidate(name string, kind sessions.Kind) command {
	return command{name, func(p Parser, text string) (_ sessions.Event, err error) {
		event := sessions.Event{Kind: kind}
		event.Reason, err = withReason(text, func(text string) error {
			if event.Name, event.Contest = text, ""; p.lists(p.AllContests(), text) {
				return nil
			}
			found, err := eitherSide(text, wordIn, func(candidate, contest string) error {
				event.Name, event.Contest = candidate, contest
				if on, _, ok := p.FindContests([]string{contest}); !ok || !p.lists(on, candidate) {
					return errNoVote
				}
				return nil
			})
			if !found || err != nil {
				return fmt.Errorf("%.60q is no candidate; write %s NAME, and add a reason with: because REASON", text, name)
			}
			return nil
		})
		return event, err
	}}
}

var errNoVote = errors.New("no such candidate")

// lists reports whether one of the contests has the candidate.
func (p Parser) lists(contests core.ContestSet, name string) bool {
	for i := range contests.All {
		if v, ok := p.Question(i).ParseVote(name); ok && v >= 0 {
			return true
		}
	}
	return false
}
