package dialog

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A row is one choice in a list.
type row struct {
	code   string // a number that picks the row, if it has one
	text   string
	detail string // shown at the right, and not searched
}

// A list narrows its rows as the clerk types. Rows are made when they are wanted,
// since there can be a hundred thousand.
type list struct {
	title, prompt string
	size          int
	row           func(i int) row
	pick          func(i int) Result

	query   *field
	matches []int
	cursor  int   // in matches, or noRow
	folded  []row // made by the first search
}

const noRow = -1

// separator stands between a row's name and what else it says.
const separator = " · "

func newList(title, prompt string, size int, row func(int) row, pick func(int) Result) *list {
	l := &list{title: title, prompt: prompt, size: size, row: row, pick: pick, query: newField(core.MaxTextLength)}
	l.search()
	return l
}

func (l *list) Press(key input.Key) Result {
	const page = 10
	switch {
	case acceptKey.Has(key):
		switch {
		case len(l.matches) == 0:
			return Result{Refusal: "Nothing matches what is typed."}
		case l.cursor == noRow:
			return Result{Refusal: "Nothing is chosen yet: type, or move with ↓."}
		}
		return l.pick(l.matches[l.cursor])
	case downKey.Has(key):
		l.cursor = (l.cursor + 1) % max(len(l.matches), 1)
	case upKey.Has(key):
		l.cursor = max(l.cursor-1, 0)
	case pageDownKey.Has(key):
		l.cursor = max(min(l.cursor+page, len(l.matches)-1), 0)
	case pageUpKey.Has(key):
		l.cursor = max(l.cursor-page, 0)
	default:
		was := l.query.Value()
		result := l.query.press(key)
		if l.query.Value() != was {
			l.search()
		}
		return result
	}
	return Result{}
}

// search keeps the rows that hold every word typed: first one that is just what was
// typed, then those that begin so, then the rest.
func (l *list) search() {
	query := strings.TrimPrefix(searchable(l.query.Value()), "#")
	l.matches, l.cursor = l.matches[:0], 0
	if query == "" {
		for i := range l.size {
			l.matches = append(l.matches, i)
		}
		l.cursor = noRow
		return
	}
	for i := len(l.folded); i < l.size; i++ {
		r := l.row(i)
		l.folded = append(l.folded, row{code: r.code, text: searchable(r.text)})
	}
	terms := strings.Fields(query)
	var exact, begins, holds []int
	for i, r := range l.folded {
		switch {
		case r.code == query:
			exact = slices.Insert(exact, 0, i)
		case r.text == query || strings.HasPrefix(r.text, query+separator):
			exact = append(exact, i)
		case strings.HasPrefix(r.text, query):
			begins = append(begins, i)
		case !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(r.text, term) }):
			holds = append(holds, i)
		}
	}
	l.matches = slices.Concat(exact, begins, holds)
}

// searchable folds text and drops its accents, so that "jose" finds José.
func searchable(text string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(core.Fold(text)))
}

func (l *list) View(width, height int) []string {
	inner := width - style.BoxMargin
	found := style.Quiet.Render(wording.Number(int64(len(l.matches))) + " of " + wording.Number(int64(l.size)))
	lines := []string{style.Spread(l.prompt+": "+l.query.line(inner-len(l.prompt)-style.Width(found)-4), found, inner)}

	shown := min(height-border-1, l.size)
	from, to := style.Window(l.cursor, len(l.matches), shown)
	var rows []row
	var texts []string
	var codeWidth, detailWidth int
	for _, i := range l.matches[from:to] {
		r := l.row(i)
		rows, texts = append(rows, r), append(texts, r.text)
		codeWidth, detailWidth = max(codeWidth, len(r.code)), max(detailWidth, style.Width(r.detail))
	}
	texts = style.ShortenAll(texts, inner-codeWidth-detailWidth-6)
	for at, r := range rows {
		code := ""
		if codeWidth > 0 {
			code = style.PadLeft(r.code, codeWidth) + "  "
		}
		lines = append(lines, style.Spread(marked(code+texts[at], from+at == l.cursor), r.detail, inner))
	}
	if len(rows) == 0 {
		lines = append(lines, "  Nothing matches.")
	}
	return style.DialogBox.Around(l.title, width, style.Rows(lines, 1+max(shown, 1)))
}

func (l *list) Hints() []keymap.Binding {
	return []keymap.Binding{acceptKey.Doing("choose"), downKey, closeKey}
}

func (l *list) SignEffect(key input.Key) string {
	if downKey.Has(key) {
		return "move down the list"
	}
	return ""
}
