//go:build unix

package tui_test

import (
	"strings"
	"testing"
)

func TestFromTheHomeScreenThroughTheFormToAVote(t *testing.T) {
	const pasteOn, pasteOff = "\x1b[?2004h", "\x1b[?2004l"
	term := newRoom(t, "").start().see("Set one up").tap(down, down, down, enter).see("What kind of vote is it?")
	guardsPaste := func(string) bool {
		output := term.output()
		return strings.LastIndex(output, pasteOn) > strings.LastIndex(output, pasteOff)
	}
	term.await("pasting allowed", func(screen string) bool { return !guardsPaste(screen) })
	term.tap(enter, "Ada, Ben, Other", enter, "Chair", enter).see("How many ballot papers")
	term.tap("Hall\t120\rPost\t30\r").see("All together 150").tap(enter).see("150 ballots in 2 boxes")
	term.tap("4", enter, "5", enter, "e", enter, enter).see("READY TO COUNT", "looks like a pool of write-ins")
	term.await("pasting guarded again", guardsPaste)
	term.tap(enter).see("OPEN NEXT").tap("1", "q").exits(0).wantEntries("Ada")
}
