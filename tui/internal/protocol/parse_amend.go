package protocol

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// This file reads the commands about bundles, tables and late batches.

// subject matches "bundle 3", "entry 7" or "entries 7-12" at the start of an argument. The
// word is required, because voiding entry 3 for bundle 3 would lose a vote in silence.
var subject = regexp.MustCompile(`(?i)^(?:bundle\s+#?([1-9]\d{0,8})|entr(?:y|ies)\s+#?([1-9]\d{0,8})(?:\s*(?:-|to)\s*#?([1-9]\d{0,8})(?:\s|$))?)\b`)

// cutSubject reads the subject into an event of the kind, and returns the text after it.
func cutSubject(kind sessions.Kind, text string) (event sessions.Event, rest string, ok bool) {
	match := subject.FindStringSubmatch(text)
	if match == nil {
		return sessions.Event{}, "", false
	}
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // an absent part is 0
		return n
	}
	event = sessions.Event{Kind: kind, Bundle: number(match[1]), Entry: number(match[2]), Through: number(match[3])}
	return event, strings.TrimSpace(text[len(match[0]):]), true
}

// onlyReason reads "[because REASON]".
func onlyReason(text string) (reason string, ok bool) {
	word, reason := firstWord(text)
	return reason, text == "" || strings.EqualFold(word, "because")
}

func parseVoid(_ Parser, text string) (sessions.Event, error) {
	event, rest, named := cutSubject(sessions.Void, text)
	reason, ok := onlyReason(rest)
	if event.Reason = reason; !named || !ok {
		return sessions.Event{}, errors.New("write :void bundle N, :void entry N or :void entries N-M, and add a reason with: because REASON")
	}
	return event, nil
}

func parseMove(p Parser, text string) (_ sessions.Event, err error) {
	event, rest, named := cutSubject(sessions.Move, text)
	to, rest := firstWord(rest)
	if !named || !strings.EqualFold(to, "to") || rest == "" {
		return sessions.Event{}, errors.New("write :move bundle N to BOX, or :move entries N-M to BOX, and add a reason with: because REASON")
	}
	event.Reason, err = withReason(rest, func(batch string) error {
		event.Batch = batch
		return checkBatch(p, batch)
	})
	return event, err
}

func parseDecision(p Parser, text string) (sessions.Event, error) {
	event, rest, named := cutSubject(sessions.Decide, text)
	if !named || event.Through != 0 || rest == "" {
		return sessions.Event{}, errors.New("write :decide entry N VOTE, or :decide bundle N with all its totals, and add a reason with: because REASON")
	}
	return withVotes(p, event, rest)
}

var bundleNumber = regexp.MustCompile(`(?i)^(?:bundle\s+)?#?([1-9]\d{0,8})(?:\s+|$)`)

// aboutBundle returns the reader of "[bundle] [N] [because REASON]". With no number, the
// event is about the bundle in hand.
func aboutBundle(kind sessions.Kind, name string) func(Parser, string) (sessions.Event, error) {
	return func(_ Parser, text string) (_ sessions.Event, err error) {
		event, ok := sessions.Event{Kind: kind}, false
		if match := bundleNumber.FindStringSubmatch(text); match != nil {
			text = text[len(match[0]):]
			event.Bundle, err = strconv.Atoi(match[1])
		}
		if event.Reason, ok = onlyReason(text); !ok {
			return sessions.Event{}, fmt.Errorf("write %s N, where N is a bundle's number, and add a reason with: because REASON", name)
		}
		return event, err
	}
}

func parseAdmission(_ Parser, code string) (sessions.Event, error) {
	if code == "" {
		return sessions.Event{}, errors.New("write :admit and the code on the table's screen")
	}
	return sessions.Event{Kind: sessions.Admit, Name: code}, nil
}

func parseRemoval(_ Parser, text string) (sessions.Event, error) {
	if text == "" {
		return sessions.Event{}, errors.New("write :remove and the table's name, and add a reason with: because REASON")
	}
	parts := append(because.Split(text, 2), "")
	return sessions.Event{Kind: sessions.Remove, Name: parts[0], Reason: parts[1]}, nil
}

var (
	lateBatch  = regexp.MustCompile(`(?i)^(.+?)((?:\s+(?:count|cost|weight|fetch_cost)\s*=\s*(?:up to )?\d+(?:[./]\d+)?%?)+)(?:\s+contests\s*=\s*(.+?))?(?:\s+because\s+(.+))?$`)
	lateFigure = regexp.MustCompile(`(?i)(\w+)\s*=\s*((?:up to )?\S+)`)
)

// parseAddition reads "NAME count=N [cost=X] [weight=W] [fetch_cost=X] [contests=A|B] [because REASON]".
// What is left out is as in the last batch, but a weight is never guessed.
func parseAddition(p Parser, text string) (sessions.Event, error) {
	usage := errors.New("write :add NAME count=N, with any cost=X, weight=W or fetch_cost=X after it, and add a reason with: because REASON")
	match := lateBatch.FindStringSubmatch(text)
	if match == nil {
		return sessions.Event{}, usage
	}
	like := p.Batches[len(p.Batches)-1]
	b, given := core.Batch{Name: match[1], Cost: like.Cost, Weight: like.Weight, FetchCost: like.FetchCost}, map[string]bool{}
	for _, figure := range lateFigure.FindAllStringSubmatch(match[2], -1) {
		var err error
		key := strings.ToLower(figure[1])
		switch key {
		case "count":
			bound := upTo.FindString(figure[2])
			b.UpTo = bound != ""
			b.Count, err = strconv.ParseInt(figure[2][len(bound):], 10, 64)
		case "weight":
			if b.Weight, err = p.Unit.Parse(figure[2]); err != nil {
				return sessions.Event{}, fmt.Errorf("the weight %s %w", figure[2], err)
			}
		case "cost":
			b.Cost, err = strconv.ParseFloat(figure[2], 64)
		default:
			b.FetchCost, err = strconv.ParseFloat(figure[2], 64)
		}
		if err != nil || given[key] {
			return sessions.Event{}, fmt.Errorf("give %s once, in plain digits with no separators", key)
		}
		given[key] = true
	}
	switch {
	case !given["count"]:
		return sessions.Event{}, usage
	case !given["weight"] && p.Weighted():
		return sessions.Event{}, errors.New("ballots differ in weight here, so add weight=W after the count")
	}
	var err error
	b.Omits, err = parseOmits(p, match[3])
	return sessions.Event{Kind: sessions.Add, Added: &b, Reason: match[4]}, err
}

// parseOmits reads the contests of a late batch, and returns the others. Where the batches differ in
// their contests, those are never guessed.
func parseOmits(p Parser, names string) (core.ContestSet, error) {
	switch differ := slices.ContainsFunc(p.Batches, func(b core.Batch) bool { return b.Omits != 0 }); {
	case names == "" && differ:
		return 0, fmt.Errorf("the boxes differ in their contests, so add contests=all, or some of contests=%s", strings.Join(p.ContestNames(p.AllContests()), "|"))
	case names == "":
		return 0, nil
	}
	named, unknown, ok := p.FindContests(strings.Split(names, "|"))
	switch {
	case ok:
		return p.AllContests() &^ named, nil
	case strings.EqualFold(names, "all"):
		return 0, nil
	}
	return 0, fmt.Errorf("there is no contest %.60q", strings.TrimSpace(unknown))
}
