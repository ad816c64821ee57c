package screen

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A NoticeBar holds the answer to the last key. A screen embeds it.
type NoticeBar struct {
	Notice style.Notice
	news   string // the last text given to Announce
}

// Say replaces the notice.
func (n *NoticeBar) Say(level style.Level, text string) {
	n.Notice = style.Notice{Level: level, Text: wording.Safe(text)}
}

// ClearNotice empties the bar.
func (n *NoticeBar) ClearNotice() { n.Notice = style.Notice{} }

// Refuse says why a key did nothing, and returns the reply for that.
func (n *NoticeBar) Refuse(why string) Reply {
	n.Say(style.Refused, why)
	return Reply{Refused: true}
}

// Warn adds to the notice. It keeps what was said, since that may be the only sign of
// the last vote.
func (n *NoticeBar) Warn(text string) {
	if !strings.Contains(n.Notice.Text, text) {
		n.Say(max(n.Notice.Level, style.Warning), strings.TrimSpace(n.Notice.Text+" "+text))
	}
}

// Announce is Warn for news that takes the place of earlier news, on a screen where nobody may press
// a key for a long time. It does nothing with "".
func (n *NoticeBar) Announce(news string) {
	if news != "" {
		n.Notice.Text, n.news = strings.TrimSpace(strings.TrimSuffix(n.Notice.Text, n.news)), news
		n.Warn(news)
	}
}

// Sentence makes a phrase, such as an error's, stand by itself.
func Sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}
