package tui

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

// noticed gives a screen its answer to the last key.
type noticed struct{ notice look.Notice }

func (n *noticed) say(level look.Level, text string) {
	n.notice = look.Notice{Level: level, Text: words.Safe(text)}
}

func (n *noticed) hush() { n.notice = look.Notice{} }

func (n *noticed) refuse(why string) reply {
	n.say(look.Refused, why)
	return reply{refused: true}
}

// warn keeps what was said, since that may be the only sign of the last vote.
func (n *noticed) warn(text string) {
	if !strings.Contains(n.notice.Text, text) {
		n.say(max(n.notice.Level, look.Warning), strings.TrimSpace(n.notice.Text+" "+text))
	}
}

// sentence makes a phrase, such as an error's, stand by itself.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}
