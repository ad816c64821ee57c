package tui

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// noticed gives a screen its answer to the last key.
type noticed struct{ notice style.Notice }

func (n *noticed) say(level style.Level, text string) {
	n.notice = style.Notice{Level: level, Text: wording.Safe(text)}
}

func (n *noticed) hush() { n.notice = style.Notice{} }

func (n *noticed) refuse(why string) reply {
	n.say(style.Refused, why)
	return reply{refused: true}
}

// warn keeps what was said, since that may be the only sign of the last vote.
func (n *noticed) warn(text string) {
	if !strings.Contains(n.notice.Text, text) {
		n.say(max(n.notice.Level, style.Warning), strings.TrimSpace(n.notice.Text+" "+text))
	}
}

// sentence makes a phrase, such as an error's, stand by itself.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}
