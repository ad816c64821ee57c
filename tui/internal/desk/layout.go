package desk

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A layoutGuard protects a count from keyboards that have signs where ours has digits.
// Without Shift, a French 6 is -, which undoes, and a Czech 1 is +, which sets aside; a
// Russian ? is a comma, which spoils. A terminal cannot tell those from the signs of
// the keypad, so once such a keyboard has shown itself, each sign waits for Enter.
type layoutGuard struct {
	foreign  bool
	question *signQuestion // nil unless a sign waits for an answer
}

type signQuestion struct {
	sign   input.Key
	effect string // what the sign would do
}

const (
	// actingSigns change the count, or a figure or choice in a dialog. The signs / and *
	// only open and close boxes, which the clerk sees.
	actingSigns = "+-.,"
	// digitRowSigns are on the digit keys of French and Belgian keyboards, and need
	// Shift on others.
	digitRowSigns = `&"(_`
)

var (
	confirmKey = Keys.Enter.Doing("yes")
	declineKey = keymap.Keys(input.Escape, '*').Hint("Esc or *", "no")
)

// observe takes a key that meant nothing where it was pressed. If the key shows another
// layout, it returns the refusal to give for it, and otherwise the usual one.
func (g *layoutGuard) observe(key input.Key, usual string) string {
	char := rune(key)
	shows := char > unicode.MaxASCII || key.IsChar() && strings.ContainsRune(digitRowSigns, char)
	g.foreign = g.foreign || shows
	switch {
	case unicode.IsLetter(char) && !unicode.Is(unicode.Latin, char):
		return fmt.Sprintf("Not recorded: %c. Switch to a Latin layout, or use Shift or the keypad.", char)
	case shows, char == '\'': // an apostrophe is a French 4, but also an easy slip beside Enter
		return fmt.Sprintf("Not recorded: %c. For a digit, use Shift or the keypad.", char)
	}
	return usual
}

// signEffect says what a press would do, if it is a sign that must be asked about first.
func (d *Desk) signEffect(p input.Press) string {
	if !d.layout.foreign || !p.Key.IsChar() || !strings.ContainsRune(actingSigns, rune(p.Key)) {
		return ""
	}
	switch s := d.state(); {
	case s == askingHeld || s == askingFlood:
		return d.hold.signEffect(p)
	case s == inDialog:
		return d.dialog.SignEffect(p.Key)
	case s != ready && s != atGate:
	case s == ready && d.builds() && d.marks.Takes(p.Key):
		return d.marks.SignEffect(p.Key)
	case d.Building():
	case Keys.Undo.Has(p.Key) && d.gate <= fetch:
		return "undo the last step"
	case s == atGate:
	case Keys.SetAside.Has(p.Key):
		return "set this ballot aside"
	case Keys.Spoiled.Has(p.Key):
		return "record a spoiled ballot"
	}
	return ""
}

func (g *holdGuard) signEffect(p input.Press) string {
	switch {
	case p.Held || p.Repeat:
	case Keys.Undo.Has(p.Key) && !g.undid():
		return "take back what the held key entered"
	case Keys.SetAside.Has(p.Key) && g.undid():
		return "put back what the held key undid"
	}
	return ""
}

// askAboutSign stops entry until the clerk answers. The keys that came with the sign
// are dropped, so that none of them can be the answer.
func (d *Desk) askAboutSign(p input.Press, effect string) screen.Reply {
	d.layout.question = &signQuestion{p.Key, effect}
	d.marks.adrift = d.builds() // the sign may be a ballot's last digit, with Enter to come
	d.ClearNotice()
	return screen.Reply{Refused: true}
}

// answerAboutSign does not take the sign again for a yes: that may be the next ballot's digit.
func (d *Desk) answerAboutSign(p input.Press) screen.Reply {
	switch {
	case confirmKey.Has(p.Key):
		sign := d.layout.question.sign
		d.layout.question = nil
		return d.dispatch(input.Press{Key: sign})
	case declineKey.Has(p.Key):
		d.layout.question = nil
		d.Say(style.Info, "Nothing was done. For a digit, use Shift or the keypad.")
		return screen.Reply{}
	}
	return d.Refuse("Not recorded: answer the question above first.")
}

func (q *signQuestion) alarm(twice bool) *board.Alarm {
	press := "Press Enter to %s."
	if twice {
		press = "Press Enter twice to %s."
	}
	return &board.Alarm{Title: fmt.Sprintf("DID YOU MEAN THE SIGN %c ?", q.sign), Paragraphs: []string{
		fmt.Sprintf(press, q.effect),
		"If you meant another key, press Esc. On this keyboard a digit may need Shift or the keypad.",
	}}
}
