// Package protocol is line mode's language: the lines that a count reads, and the
// lines it prints as JSON or as plain text. Other programs depend on the first
// two, which are laid out in docs/line-mode.md.
package protocol

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/live"
)

// What Parse returns for ":quit", for ":status", and for a line with nothing on it.
var (
	ErrQuit   = errors.New("quit")
	ErrStatus = errors.New("status")
	ErrEmpty  = errors.New("the line is empty, so nothing was recorded; a blank ballot is 0")
)

const commands = ":undo, :skip, :restore, :open, :correct, :stack, :resize, :clerk, :continue, :status and :quit"

// bare are the commands that take no argument.
var bare = map[string]sessions.Kind{
	":undo": sessions.Undo, ":skip": sessions.Skip, ":restore": sessions.Restore, ":continue": sessions.Continue,
}

// Parse reads one line as an event of the election.
func Parse(election *core.Election, line string) (sessions.Event, error) {
	if line = strings.TrimSpace(line); line == "" {
		return sessions.Event{}, ErrEmpty
	}
	if !utf8.ValidString(line) {
		return sessions.Event{}, fmt.Errorf("%.60q is not UTF-8; save the input as UTF-8, or give the candidates' keys", line)
	}
	if !strings.HasPrefix(line, ":") {
		v, err := parseVote(election, line)
		return sessions.VoteFor(v), err
	}
	command, argument := firstWord(line)
	command = strings.ToLower(command)
	switch kind, isBare := bare[command]; {
	case (isBare || command == ":quit" || command == ":status") && argument != "":
		return sessions.Event{}, fmt.Errorf("%s takes nothing after it", command)
	case isBare:
		return sessions.Event{Kind: kind}, nil
	case command == ":quit":
		return sessions.Event{}, ErrQuit
	case command == ":status":
		return sessions.Event{}, ErrStatus
	case command == ":open" && argument == "":
		return sessions.Event{}, errors.New("write :open and the name of a batch")
	case command == ":open":
		return sessions.Event{Kind: sessions.Open, Batch: argument}, nil
	case command == ":clerk":
		return sessions.Event{Kind: sessions.Handover, Clerk: argument}, nil
	case command == ":stack":
		piles, err := parsePiles(election, argument)
		return sessions.Event{Kind: sessions.Stack, Piles: piles}, err
	case command == ":correct":
		return parseCorrection(election, argument)
	case command == ":resize":
		return parseResize(election, argument)
	}
	return sessions.Event{}, fmt.Errorf("there is no command %.60q; the commands are %s", command, commands)
}

func firstWord(text string) (word, rest string) {
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func parseVote(e *core.Election, text string) (core.Vote, error) {
	v, ok := e.ParseVote(text)
	if !ok {
		return 0, fmt.Errorf("%.60q is not a vote; give a candidate's key or name, blank or spoiled", strings.TrimSpace(text))
	}
	return v, nil
}

// pile matches one "NAME=N," of a stack. The name may itself hold commas.
var pile = regexp.MustCompile(`^(.+?)=\s*(\d+)\s*(?:,|$)`)

func parsePiles(e *core.Election, text string) ([]sessions.Pile, error) {
	var piles []sessions.Pile
	for piles == nil || text != "" {
		match := pile.FindStringSubmatch(text)
		if match == nil {
			return nil, errors.New("write a stack as Ada=12, Ben=7, blank=1, with no separators inside a number")
		}
		v, err := parseVote(e, match[1])
		if err != nil {
			return nil, err
		}
		n, err := strconv.ParseInt(match[2], 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%.30s is more ballots than an election can hold", match[2])
		}
		piles, text = append(piles, sessions.Pile{Vote: v, N: n}), text[len(match[0]):]
	}
	return piles, nil
}

// parseCorrection reads "N VOTE [because REASON]", where VOTE may be a stack.
func parseCorrection(e *core.Election, text string) (sessions.Event, error) {
	number, rest := firstWord(text)
	entry, err := strconv.Atoi(strings.TrimPrefix(number, "#"))
	if err != nil || rest == "" {
		return sessions.Event{}, errors.New("write :correct N VOTE, and add a reason with: because REASON")
	}
	event := sessions.Event{Kind: sessions.Correct, Entry: entry}
	event.Reason, err = withReason(rest, func(votes string) error {
		v, err := parseVote(e, votes)
		if event.Piles = sessions.VoteFor(v).Piles; err != nil && strings.Contains(votes, "=") {
			event.Piles, err = parsePiles(e, votes)
		}
		return err
	})
	return event, err
}

// parseResize reads "N [in BATCH] [because REASON]".
func parseResize(e *core.Election, text string) (sessions.Event, error) {
	event := sessions.Event{Kind: sessions.Resize}
	var err error
	event.Reason, err = withReason(text, func(text string) (err error) {
		number, rest := firstWord(text)
		in, batch := firstWord(rest)
		event.Size, err = strconv.ParseInt(number, 10, 64)
		if err != nil || event.Size < 0 || rest != "" && (!strings.EqualFold(in, "in") || batch == "") {
			return errors.New("write :resize N, with N in plain digits; add a batch with: in BATCH, and a reason with: because REASON")
		}
		if event.Batch = batch; batch == "" {
			return nil
		}
		if _, ok := live.FindBatch(e, batch); !ok {
			return fmt.Errorf("there is no batch %.60q", batch)
		}
		return nil
	})
	return event, err
}

var because = regexp.MustCompile(`(?i)\s+because\s+`)

// withReason gives read the text before "because", and returns what follows it. A
// name may hold that word too, so the longest text that read accepts is the one.
func withReason(text string, read func(string) error) (reason string, err error) {
	const mostSplits = 4
	splits := because.FindAllStringIndex(text, mostSplits)
	err = read(text)
	for i := len(splits) - 1; i >= 0 && err != nil; i-- {
		reason, err = text[splits[i][1]:], read(text[:splits[i][0]])
	}
	return reason, err
}
