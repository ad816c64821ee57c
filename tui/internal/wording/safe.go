package wording

import (
	"errors"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/sessions"
)

// Safe returns text that a terminal will print rather than obey: every control
// character but newline and tab is spelt out. Names in an election are safe already;
// file names and error messages need this.
func Safe(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r != '\n' && r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// formulaStart matches where a spreadsheet would begin a formula: at the start of a cell, or after
// anything that it may take for the end of one. Opened with semicolons or tabs as separators, a
// file is split there even inside quotes.
var formulaStart = regexp.MustCompile(`(^|[;\t\n\r])([\s\pZ"]*[=+\-@＝＋－＠])`)

// Cell returns text that a spreadsheet will show rather than evaluate.
func Cell(text string) string { return formulaStart.ReplaceAllString(text, "$1'$2") }

// Command writes a ballotroom command so that it can be typed or pasted into a shell.
func Command(args ...string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./:+,"+string(filepath.Separator), r)
	}
	line := "ballotroom"
	for _, arg := range args {
		switch {
		case !strings.ContainsFunc(arg, special):
			line += " " + arg
		case runtime.GOOS == "windows":
			line += ` "` + arg + `"`
		default:
			line += " '" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return Safe(line)
}

// Cause words a failure for a screen whose title already says NOT RECORDED.
func Cause(failure error) string {
	if notRecorded, ok := errors.AsType[*sessions.NotRecordedError](failure); ok {
		failure = notRecorded.Cause
	}
	return Safe(failure.Error())
}
