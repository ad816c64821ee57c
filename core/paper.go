package core

import (
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// This file holds the markings of a paper that has several contests.

const contestSeparator = "|"

// PaperOf returns the marking of a whole paper, given what it says in each of the election's
// contests. A contest that is not on the paper is [Absent]. A paper that is blank or spoiled in all
// its contests is the plain vote [Blank] or [Spoiled].
//
// The Marks hold a byte for each contest, its vote less Absent. Where that vote has marks of its
// own, their length follows as a varint, and then the marks.
func PaperOf(parts ...Marking) Marking {
	for len(parts) > 0 && parts[len(parts)-1].Vote == Absent {
		parts = parts[:len(parts)-1]
	}
	for _, all := range []Vote{Blank, Spoiled} {
		if !slices.ContainsFunc(parts, func(m Marking) bool { return m.Vote != all && m.Vote != Absent }) {
			return Marking{Vote: all}
		}
	}
	marks := make([]byte, 0, 64)
	for _, m := range parts {
		if marks = append(marks, byte(m.Vote-Absent)); m.Vote == Marked || m.Vote == Sheet {
			marks = append(binary.AppendUvarint(marks, uint64(len(m.Marks))), m.Marks...)
		}
	}
	return Marking{Vote: Paper, Marks: Marks(marks)}
}

// Parts yields what a [Paper] says in each contest that is on it. Any other marking says the same
// in each of the given contests, which are those on the paper.
func (m Marking) Parts(on ContestSet) iter.Seq2[int, Marking] {
	return func(yield func(int, Marking) bool) {
		if m.Vote != Paper {
			for i := range on.All {
				if !yield(i, m) {
					return
				}
			}
			return
		}
		for i, rest := 0, m.Marks; rest != ""; i++ {
			part := Marking{Vote: Vote(rest[0]) + Absent}
			if rest = rest[1:]; part.Vote == Marked || part.Vote == Sheet {
				var length uint64
				length, rest = rest.cutNumber()
				length = min(length, uint64(len(rest)))
				part.Marks, rest = rest[:length], rest[length:]
			}
			if part.Vote != Absent && !yield(i, part) {
				return
			}
		}
	}
}

// Part returns what the marking says in one contest, which may be [Absent].
func (m Marking) Part(contest int) Marking {
	for i, part := range m.Parts(1 << contest) {
		if i == contest {
			return part
		}
	}
	return Marking{Vote: Absent}
}

// cutNumber takes a varint off the front of the marks. It returns 0 if there is none.
func (m Marks) cutNumber() (uint64, Marks) {
	n, size := binary.Uvarint([]byte(m[:min(len(m), binary.MaxVarintLen64)]))
	return n, m[min(max(size, 1), len(m)):]
}

// checkPaper is CheckMarking for an election with several contests.
func (e *Election) checkPaper(m Marking) error {
	if m.Vote != Paper {
		if m != (Marking{Vote: Blank}) && m != (Marking{Vote: Spoiled}) {
			return errors.New("this paper has several contests; give a vote for each, with | between them")
		}
		return nil
	}
	parts, papers := make([]Marking, 0, MaxContests), m.Papers()
	for i, part := range m.Parts(0) {
		if i >= len(e.Contests) || part.Vote == Paper || part.Papers() != papers {
			return errMalformed
		}
		question := Election{Candidates: e.Contests[i].Candidates, Rule: e.Contests[i].Rule}
		if err := question.checkPart(part); err != nil {
			return fmt.Errorf("%s: %w", e.Contests[i].Name, err)
		}
		for len(parts) < i {
			parts = append(parts, Marking{Vote: Absent})
		}
		parts = append(parts, part)
	}
	if PaperOf(parts...) != m {
		return errMalformed
	}
	return nil
}

// checkCarried refuses a paper whose contests are not those of the batch.
func (e *Election) checkCarried(batch int, m Marking) error {
	var has ContestSet
	for i := range m.Parts(e.ContestsIn(batch)) {
		has |= 1 << i
	}
	if want := e.ContestsIn(batch); has != want {
		return fmt.Errorf("the papers of %s have %s, and this one has %s; void it, and key it again from its own box",
			e.Batches[batch].Name, strings.Join(e.ContestNames(want), " | "), strings.Join(e.ContestNames(has), " | "))
	}
	return nil
}

// joinParts writes each part of a paper with the given function, with | between them.
func (e *Election) joinParts(m Marking, name func(*Election, Marking) string) string {
	var names []string
	for i, part := range m.Parts(e.AllContests()) {
		names = append(names, name(e.Question(i), part))
	}
	return strings.Join(names, " "+contestSeparator+" ")
}

// ParsePaper is [Election.ParseMarking] for a paper that has the given contests. It reads a marking
// for each, with | between them, or a lone "blank" or "spoiled" for the whole paper.
func (e *Election) ParsePaper(on ContestSet, text string) (Marking, error) {
	if e.Contests == nil {
		return e.parseMarking(text)
	}
	// A lone 0 is more likely the first contest of a line that was cut short than a whole blank paper.
	if !strings.ContainsAny(text, contestSeparator+"0") {
		if v, isWord := wordVotes[Fold(text)]; isWord {
			return Marking{Vote: v}, nil
		}
	}
	return e.parseParts(on, text, (*Election).parseMarking)
}

// parseParts reads each contest's part of the text with the given function.
func (e *Election) parseParts(on ContestSet, text string, parse func(*Election, string) (Marking, error)) (Marking, error) {
	if e.Contests == nil {
		return parse(e, text)
	}
	if given := strings.Count(text, contestSeparator) + 1; given != on.Len() {
		return Marking{}, fmt.Errorf("%.60q gives %d %s, and this paper has %d; write it as %s",
			strings.TrimSpace(text), given, Plural(int64(given), "contest"), on.Len(), strings.Join(e.ContestNames(on), " | "))
	}
	parts := slices.Repeat([]Marking{{Vote: Absent}}, len(e.Contests))
	for i := range on.All {
		part, rest, _ := strings.Cut(text, contestSeparator)
		var err error
		if parts[i], err = parse(e.Question(i), strings.TrimSpace(part)); err != nil {
			return Marking{}, fmt.Errorf("%s: %w", e.Contests[i].Name, err)
		}
		text = rest
	}
	return PaperOf(parts...), nil
}
