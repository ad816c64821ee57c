// Package protocol is line mode's language: the lines that a count reads, and the
// lines it prints as JSON or as plain text. Other programs depend on the first
// two, which are laid out in docs/line-mode.md.
package protocol

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// What Parse returns for the lines that are not events.
var (
	ErrQuit   = errors.New("quit")
	ErrStatus = errors.New("status")
	ErrTake   = errors.New("only a table that has given back its bundle needs :take")
	ErrEmpty  = errors.New("the line is empty, so nothing was recorded; a blank ballot is 0")
)

// A Parser reads the lines of one election.
type Parser struct {
	*core.Election
	// ContestsOf returns the contests on the papers that an event is about: its Entry, its Bundle, or
	// else the ballot asked for. If it is nil, every paper has them all.
	ContestsOf func(sessions.Event) core.ContestSet
}

func (p Parser) on(event sessions.Event) core.ContestSet {
	if p.Contests == nil || p.ContestsOf == nil {
		return p.AllContests()
	}
	return p.ContestsOf(event)
}

// A command is a line that begins with a colon. Read is given the text after its name.
type command struct {
	name string
	read func(p Parser, argument string) (sessions.Event, error)
}

var commands = []command{
	bare(":undo", sessions.Undo, nil), bare(":skip", sessions.Skip, nil), reasoned(":restore", sessions.Restore),
	{":open", parseChoice}, {":correct", parseCorrection}, {":stack", parseStack}, {sheetCommand, parseSheet},
	{":resize", parseResize}, {":clerk", parseClerk},
	reasoned(":continue", sessions.Continue), {":void", parseVoid}, {":move", parseMove}, {":add", parseAddition},
	{":return", aboutBundle(sessions.Return, ":return")}, bare(":take", "", ErrTake), {":shuffled", aboutBundle(sessions.Shuffled, ":shuffled")},
	{":second", aboutBundle(sessions.Send, ":second")}, {":decide", parseDecision}, {":admit", parseAdmission}, {":remove", parseRemoval},
	{":empty", parseEmpty}, {":merge", parseMerger}, aboutVoters(":entitled", sessions.Entitled), aboutVoters(":signed-in", sessions.SignedIn),
	{":explain", parseExplanation}, aboutCandidate(":withdraw", sessions.Withdraw), aboutCandidate(":lot", sessions.Lot),
	{":seed", parseSeed}, reasoned(":end-draws", sessions.EndDraws),
	bare(":status", "", ErrStatus), bare(":quit", "", ErrQuit),
}

// bare returns a command that takes no argument, and is an event of the kind or an error.
func bare(name string, kind sessions.Kind, err error) command {
	return command{name, func(_ Parser, argument string) (sessions.Event, error) {
		if argument != "" {
			return sessions.Event{}, fmt.Errorf("%s takes nothing after it", name)
		}
		return sessions.Event{Kind: kind}, err
	}}
}

// reasoned returns a command that takes only "[because REASON]".
func reasoned(name string, kind sessions.Kind) command {
	return command{name, func(_ Parser, argument string) (sessions.Event, error) {
		reason, ok := onlyReason(argument)
		if !ok {
			return sessions.Event{}, fmt.Errorf("%s takes nothing after it, or a reason with: because REASON", name)
		}
		return sessions.Event{Kind: kind, Reason: reason}, nil
	}}
}

// Parse reads one line as an event of the election. For ":admit", the event's Name is the
// code that was typed.
func (p Parser) Parse(line string) (sessions.Event, error) {
	if line = strings.TrimSpace(line); line == "" {
		return sessions.Event{}, ErrEmpty
	}
	if !utf8.ValidString(line) {
		return sessions.Event{}, fmt.Errorf("%.60q is not UTF-8; save the input as UTF-8, or give the candidates' keys", line)
	}
	if !strings.HasPrefix(line, ":") {
		m, err := p.ParsePaper(p.on(sessions.Event{}), line)
		return sessions.VoteWith(m), err
	}
	name, argument := firstWord(line)
	name = strings.ToLower(name)
	var names []string
	for _, c := range commands {
		if c.name == name {
			return c.read(p, argument)
		}
		names = append(names, c.name)
	}
	return sessions.Event{}, fmt.Errorf("there is no command %.60q; the commands are %s", name, wording.List(names))
}

func parseChoice(_ Parser, batch string) (sessions.Event, error) {
	if batch == "" {
		return sessions.Event{}, errors.New("write :open and the name of a box")
	}
	return sessions.Event{Kind: sessions.Open, Batch: batch}, nil
}

func parseClerk(_ Parser, name string) (sessions.Event, error) {
	return sessions.Event{Kind: sessions.Handover, Clerk: name}, nil
}

func parseStack(p Parser, text string) (sessions.Event, error) {
	piles, err := parsePiles(p, p.on(sessions.Event{}), text)
	return sessions.Event{Kind: sessions.Stack, Piles: piles}, err
}

const sheetCommand = ":sheet"

func parseSheet(p Parser, text string) (sessions.Event, error) {
	piles, err := sheetPiles(p, p.on(sessions.Event{}), text)
	return sessions.Event{Kind: sessions.Stack, Piles: piles}, err
}

func sheetPiles(p Parser, on core.ContestSet, text string) ([]sessions.Pile, error) {
	sheet, err := p.ParseSheet(on, text)
	if err != nil {
		return nil, err
	}
	return sessions.SheetPiles(p.Election, sheet), nil
}

// StackWarning warns of a line that enters a stack and may have been meant as a tally sheet, or is "".
func StackWarning(e *core.Election, line string, r *sessions.Record) string {
	command, _ := firstWord(strings.TrimSpace(line))
	hasSeveral := func(p sessions.Pile) bool { return p.Marks != "" }
	if e.Rule.Form() != core.SeveralMarks || !strings.EqualFold(command, ":stack") || len(r.Piles) < 2 || slices.ContainsFunc(r.Piles, hasSeveral) {
		return ""
	}
	return fmt.Sprintf("that stack is %s with one mark each; if the figures are the marks on fewer papers, :undo it and use :sheet", wording.Count(sessions.Ballots(r.Piles), "ballot"))
}

func firstWord(text string) (word, rest string) {
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

// pile matches one "NAME=N," of a stack. The name may itself hold commas.
var pile = regexp.MustCompile(`^(.+?)=\s*(\d+)\s*(?:,|$)`)

func parsePiles(p Parser, on core.ContestSet, text string) ([]sessions.Pile, error) {
	var piles []sessions.Pile
	for piles == nil || text != "" {
		match := pile.FindStringSubmatch(text)
		if match == nil {
			return nil, errors.New("write a stack as Ada=12, Ben=7, blank=1, with no separators inside a number")
		}
		m, err := p.ParsePaper(on, match[1])
		if err != nil {
			return nil, err
		}
		n, err := strconv.ParseInt(match[2], 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%.30s is more ballots than an election can hold", match[2])
		}
		piles, text = append(piles, sessions.PileOf(m, n)), text[len(match[0]):]
	}
	return piles, nil
}

// parseCorrection reads "N VOTE [because REASON]", where VOTE may be a stack.
func parseCorrection(p Parser, text string) (sessions.Event, error) {
	number, rest := firstWord(text)
	entry, err := strconv.Atoi(strings.TrimPrefix(number, "#"))
	if err != nil || rest == "" {
		return sessions.Event{}, errors.New("write :correct N VOTE, and add a reason with: because REASON")
	}
	event := sessions.Event{Kind: sessions.Correct, Entry: entry}
	return withVotes(p, event, rest)
}

// withVotes reads "VOTE [because REASON]" into the event, where VOTE may be a stack or a tally sheet.
func withVotes(p Parser, event sessions.Event, text string) (_ sessions.Event, err error) {
	on := p.on(event)
	event.Reason, err = withReason(text, func(votes string) (err error) {
		if command, figures := firstWord(votes); strings.EqualFold(command, sheetCommand) {
			event.Piles, err = sheetPiles(p, on, figures)
			return err
		}
		m, err := p.ParsePaper(on, votes)
		if event.Piles = sessions.VoteWith(m).Piles; err != nil && strings.Contains(votes, "=") {
			event.Piles, err = parsePiles(p, on, votes)
		}
		return err
	})
	return event, err
}

// parseResize reads "[up to] N [in BATCH] [because REASON]".
func parseResize(p Parser, text string) (sessions.Event, error) {
	event := sessions.Event{Kind: sessions.Resize}
	if bound := upTo.FindString(text); bound != "" {
		event.UpTo, text = true, text[len(bound):]
	}
	var err error
	event.Reason, err = withReason(text, func(text string) (err error) {
		number, rest := firstWord(text)
		in, batch := firstWord(rest)
		event.Size, err = strconv.ParseInt(number, 10, 64)
		if err != nil || event.Size < 0 || rest != "" && (!strings.EqualFold(in, "in") || batch == "") {
			return errors.New("write :resize N, with N in plain digits; add a box with: in BOX, and a reason with: because REASON")
		}
		if event.Batch = batch; batch == "" {
			return nil
		}
		return checkBatch(p, batch)
	})
	return event, err
}

func checkBatch(p Parser, name string) error {
	if _, ok := live.FindBatch(p.Election, name); !ok {
		return fmt.Errorf("there is no box %.60q", name)
	}
	return nil
}

var upTo = regexp.MustCompile(`(?i)^up\s*to\s*`)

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
