package dialog

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func sheetAction(s sessions.Snapshot, key input.Key) action {
	obstacle := cmp.Or(unless(s.Next != nil, "no ballot is asked for"), lookingAgain(s))
	for i := range s.Asked().All {
		obstacle = cmp.Or(obstacle, unless(s.Election.Question(i).Rule.Form() != core.Preferential, "a contest is ranked"))
	}
	return action{key: key, label: "Enter a tally sheet", obstacle: obstacle, start: enterSheet}
}

func enterSheet(s sessions.Snapshot, ledger sessions.Ledger) Result {
	name := s.Election.Batches[s.Next.Batch].Name
	title, room, _ := ballotsInReach("TALLY SHEET", s, ledger)
	return Result{Next: newSheet(title, s.Election, s.Asked(), room, func(piles []sessions.Pile) Result {
		return record(sessions.Event{Kind: sessions.Stack, Batch: name, Piles: piles})
	})}
}

// A sheet asks for a number of papers, and for the marks that each candidate got on them.
type sheet struct {
	title    string
	election *core.Election
	room     int64 // the most papers
	done     func([]sessions.Pile) Result
	rows     []sheetRow // the first is for the papers, and the cursor may be one past the last
	cursor   int
	typing   bool
}

type sheetRow struct {
	contest int // -1 for the number of papers
	vote    core.Vote
	n       int64
}

func newSheet(title string, e *core.Election, on core.ContestSet, room int64, done func([]sessions.Pile) Result) *sheet {
	s := &sheet{title: title, election: e, room: room, done: done, rows: []sheetRow{{contest: -1}}}
	for i := range on.All {
		for _, v := range e.Question(i).Options() {
			s.rows = append(s.rows, sheetRow{contest: i, vote: v})
		}
	}
	return s
}

// showing fills in the figures of a sheet that is to be corrected.
func (s *sheet) showing(p sessions.Pile) *sheet {
	s.rows[0].n = p.N
	for i, row := range s.rows[1:] {
		contest := s.election.Question(row.contest)
		totals := core.Tally{Votes: make([]int64, len(contest.Candidates))}
		contest.AddTo(&totals, p.Marking().Part(row.contest), p.N)
		s.rows[i+1].n = totals.Of(row.vote)
	}
	return s
}

func (s *sheet) Press(key input.Key) Result {
	switch last := len(s.rows); {
	case closeKey.Has(key):
		return Result{Close: true}
	case acceptKey.Has(key) && s.cursor == last:
		return s.accept()
	case acceptKey.Has(key), downKey.Has(key):
		s.cursor = (s.cursor + 1) % (last + 1)
	case upKey.Has(key):
		s.cursor = max(s.cursor-1, 0)
	case lastKey.Has(key):
		s.cursor = last
	case s.cursor == last:
		return Result{Refusal: "Enter records the sheet; ↑ or + goes back to the figures."}
	default:
		return editFigure(&s.rows[s.cursor].n, &s.typing, key)
	}
	s.typing = false
	return Result{}
}

// accept refuses figures that so many papers cannot have, and moves to the contest at fault.
func (s *sheet) accept() Result {
	e, papers := s.election, s.rows[0].n
	if papers < 1 || papers > s.room {
		s.cursor = 0
		return Result{Refusal: fmt.Sprintf("Give the number of papers, from 1 to %s.", wording.Number(s.room))}
	}
	parts := slices.Repeat([]core.Marking{{Vote: core.Absent}}, e.AllContests().Len())
	for first := 1; first < len(s.rows); {
		i := s.rows[first].contest
		contest, totals := e.Question(i), core.Tally{}
		for _, row := range s.rows[first:][:len(contest.Candidates)] {
			totals.Votes = append(totals.Votes, row.n)
		}
		next := first + len(contest.Options())
		totals.Blank, totals.Spoiled = s.rows[next-2].n, s.rows[next-1].n
		var err error
		if parts[i], err = contest.SheetOf(papers, totals); err != nil {
			if s.cursor = first; e.Contests != nil {
				err = fmt.Errorf("%s: %w", contest.Title, err)
			}
			return Result{Refusal: screen.Sentence(err.Error())}
		}
		first = next
	}
	if e.Contests == nil {
		return s.done(sessions.SheetPiles(e, parts[0]))
	}
	return s.done(sessions.SheetPiles(e, core.PaperOf(parts...)))
}

func (s *sheet) View(width, height int) []string {
	inner := width - style.BoxMargin
	from, to := style.Window(s.cursor, len(s.rows), height-border-1)
	contests := style.ShortenAll(s.election.ContestNames(s.election.AllContests()), inner/2)
	var lines []string
	for i, row := range s.rows[from:to] {
		name := "PAPERS on the sheet"
		if row.contest >= 0 {
			name = s.election.Question(row.contest).VoteName(row.vote)
		}
		if row.vote == core.Blank && s.election.Question(row.contest).Rule.BaseOmitsBlanks() {
			name += ": COUNT THESE, as they lower the line"
		}
		if row.contest >= 0 && s.election.Contests != nil {
			name = contests[row.contest] + separator + name
		}
		lines = append(lines, marked(style.Pad(style.Clip(name, inner*3/4), inner*3/4)+style.PadLeft(wording.Number(row.n), len(wording.Number(s.room))+2), from+i == s.cursor))
	}
	total := fmt.Sprintf("[ Record %s ]  of at most %s", wording.Count(s.rows[0].n, "paper"), wording.Number(s.room))
	return style.DialogBox.Around(s.title, width, append(lines, marked(total, s.cursor == len(s.rows))))
}

func (s *sheet) Hints() []keymap.Binding {
	if s.cursor == len(s.rows) {
		return []keymap.Binding{acceptKey.Doing("record the sheet"), downKey.Hint("↑ +", "figures"), closeKey}
	}
	return []keymap.Binding{figureKeys.Doing("figure"), acceptKey.Doing("next"), eraseKey, lastKey, closeKey}
}

func (s *sheet) SignEffect(key input.Key) string {
	return figureSignEffect(key, s.cursor < len(s.rows))
}
