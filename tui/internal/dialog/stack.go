package dialog

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A stack asks for a number of ballots for each vote. The last row accepts them all. Where
// a ballot can have several marks, the row before it adds a pile, whose marks are keyed.
type stack struct {
	title    string
	election *core.Election
	askPile  func() Dialog // asks for the marks of a new pile
	piles    []sessions.Pile
	room     int64  // the most ballots that the stack can hold
	holder   string // what has that room: "box" or "bundle"
	done     func([]sessions.Pile) Result
	cursor   int
	typing   bool // a digit adds to the figure under the cursor, rather than replacing it
}

func newStack(title string, shown sessions.Snapshot, on core.ContestSet, given []sessions.Pile, room int64, done func([]sessions.Pile) Result) *stack {
	e := shown.Election
	s := &stack{title: title, election: e, room: room, holder: "box", done: done}
	s.askPile = func() Dialog { return newPaper("STACK: what does each ballot of the pile say?", shown, on, s.addPile) }
	votes := e.Options()
	if s.open() {
		votes = votes[len(e.Candidates):]
	}
	for _, v := range votes {
		pile := sessions.Pile{Vote: v}
		if at := slices.IndexFunc(given, func(p sessions.Pile) bool { return p.Vote == v }); at >= 0 {
			pile = given[at]
		}
		s.piles = append(s.piles, pile)
	}
	if s.open() {
		s.piles = append(s.piles, slices.DeleteFunc(slices.Clone(given), func(p sessions.Pile) bool { return slices.Contains(votes, p.Vote) })...)
		s.cursor = len(s.piles)
	}
	return s
}

// open reports whether there are too many ways to mark a ballot to list them all.
func (s *stack) open() bool { return !s.election.Rule.OneMark() }

func (s *stack) lastRow() int {
	if s.open() {
		return len(s.piles) + 1
	}
	return len(s.piles)
}

// addPile moves to a new pile, for its figure.
func (s *stack) addPile(m core.Marking) Result {
	at := slices.IndexFunc(s.piles, func(p sessions.Pile) bool { return p.Marking() == m })
	switch {
	case at < 0:
		at, s.piles = len(s.piles), append(s.piles, sessions.PileOf(m, 0))
	case s.piles[at].N > 0:
		return Result{Refusal: fmt.Sprintf("The stack has %s like that. Go back, and change that figure.", wording.Count(s.piles[at].N, "ballot"))}
	}
	s.move(at)
	return Result{Next: s}
}

// inBundle marks the stack's room as that of a bundle.
func (s *stack) inBundle() *stack {
	s.holder = "bundle"
	return s
}

func (s *stack) Press(key input.Key) Result {
	last := s.lastRow()
	onFigure := s.cursor < len(s.piles)
	switch {
	case closeKey.Has(key):
		return Result{Close: true}
	case acceptKey.Has(key) && s.cursor == last:
		return s.accept()
	case acceptKey.Has(key) && !onFigure:
		return Result{Next: within(s, s.askPile())}
	case acceptKey.Has(key) && s.open():
		s.move(len(s.piles))
	case acceptKey.Has(key), downKey.Has(key):
		s.move((s.cursor + 1) % (last + 1))
	case upKey.Has(key):
		s.move(max(s.cursor-1, 0))
	case lastKey.Has(key):
		s.move(last)
	case !onFigure && s.cursor < last:
		return Result{Refusal: "Enter adds a pile; + moves on, to record the stack."}
	case !onFigure:
		return Result{Refusal: "Enter records the stack; ↑ or + goes back to the figures."}
	default:
		return editFigure(&s.piles[s.cursor].N, &s.typing, key)
	}
	return Result{}
}

// editFigure takes a digit or an erasure. Unless typing is set, a digit replaces the figure.
func editFigure(n *int64, typing *bool, key input.Key) Result {
	switch {
	case eraseKey.Has(key):
		*n /= 10
	case figureKeys.Has(key) && *typing:
		*n = min(*n*10+int64(key-'0'), core.MaxBallots)
	case figureKeys.Has(key):
		*n = int64(key - '0')
	default:
		return Result{Refusal: "Type the number of ballots in digits only."}
	}
	*typing = true
	return Result{}
}

func (s *stack) move(to int) { s.cursor, s.typing = to, false }

func (s *stack) accept() Result {
	switch n := sessions.Ballots(s.piles); {
	case n == 0:
		return Result{Refusal: "The stack is empty: give a figure for at least one vote."}
	case n > s.room:
		return Result{Refusal: fmt.Sprintf("That is %s, and the %s has room for %s. Count them again.", wording.Count(n, "ballot"), s.holder, wording.Number(s.room))}
	}
	return s.done(s.piles)
}

// filled returns the piles that are not empty, in the order that an entry has them.
func filled(piles []sessions.Pile) []sessions.Pile {
	piles = slices.DeleteFunc(slices.Clone(piles), func(p sessions.Pile) bool { return p.N == 0 })
	slices.SortFunc(piles, func(a, b sessions.Pile) int { return a.Marking().Compare(b.Marking()) })
	return piles
}

func (s *stack) View(width, height int) []string {
	const figureWidth = len("2,000,000,000")
	var names []string
	for _, p := range s.piles {
		names = append(names, s.election.MarkingName(p.Marking()))
	}
	names = style.ShortenAll(names, width-style.BoxMargin-figureWidth-4)
	nameWidth := style.Widest(names...)

	var lines []string
	from, to := style.Window(s.cursor, len(s.piles), height-border-1-(s.lastRow()-len(s.piles)))
	for i := from; i < to; i++ {
		name := style.Pad(names[i], nameWidth)
		lines = append(lines, marked(name+"  "+style.PadLeft(wording.Number(s.piles[i].N), len(wording.Number(s.room))+2), i == s.cursor))
	}
	if s.open() {
		lines = append(lines, marked("[ Add a pile of ballots that are marked alike ]", s.cursor == len(s.piles)))
	}
	total := fmt.Sprintf("[ Record %s ]  of at most %s", wording.Count(sessions.Ballots(s.piles), "ballot"), wording.Number(s.room))
	return style.DialogBox.Around(s.title, width, append(lines, marked(total, s.cursor == s.lastRow())))
}

func (s *stack) Hints() []keymap.Binding {
	switch s.cursor {
	case s.lastRow():
		return []keymap.Binding{acceptKey.Doing("record the stack"), downKey.Hint("↑ +", "figures"), closeKey}
	case len(s.piles):
		return []keymap.Binding{acceptKey.Doing("add a pile"), downKey, lastKey, closeKey}
	}
	return []keymap.Binding{figureKeys, acceptKey.Doing("next"), eraseKey, lastKey, closeKey}
}

func (s *stack) SignEffect(key input.Key) string {
	return figureSignEffect(key, s.cursor < len(s.piles))
}

// figureSignEffect says what a sign would do in a dialog that has rows of figures.
func figureSignEffect(key input.Key, onFigure bool) string {
	switch {
	case downKey.Has(key):
		return "move to the next row"
	case eraseKey.Has(key) && onFigure:
		return "erase the last digit"
	}
	return ""
}
