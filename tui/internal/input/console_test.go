package input

import (
	"slices"
	"testing"

	"github.com/erikgeiser/coninput"
)

func TestConsoleDecoder(t *testing.T) {
	type events = []coninput.KeyEventRecord
	const alt, ctrl = coninput.LEFT_ALT_PRESSED, coninput.LEFT_CTRL_PRESSED
	const altGr = coninput.RIGHT_ALT_PRESSED | ctrl
	press := func(code coninput.VirtualKeyCode, char rune, state coninput.ControlKeyState) events {
		down := coninput.KeyEventRecord{KeyDown: true, RepeatCount: 1, VirtualKeyCode: code, Char: char, ControlKeyState: state}
		up := down
		up.KeyDown = false
		return events{down, up}
	}
	for name, test := range map[string]struct {
		events events
		want   Keys
	}{
		"a digit":                  {press('1', '1', coninput.NUMLOCK_ON), Keys{'1'}},
		"a full-width digit":       {press(0, '２', 0), Keys{'2'}},
		"a letter with AltGr":      {slices.Concat(press(coninput.VK_MENU, 0, altGr), press('L', 'ł', altGr)), Keys{'ł'}},
		"a sign with AltGr":        {press('Q', '@', altGr), Keys{'@'}},
		"Alt and a digit":          {press('1', '1', alt), Keys{Other}},
		"Alt and Backspace":        {press(coninput.VK_BACK, '\b', alt), Keys{Other}},
		"Ctrl+C":                   {press('C', 3, ctrl), Keys{Interrupt}},
		"F5":                       {press(coninput.VK_F5, 0, 0), Keys{Other}},
		"keypad 0 without NumLock": {press(coninput.VK_INSERT, 0, 0), Keys{Insert}},
		"keypad 5 without NumLock": {press(coninput.VK_CLEAR, 0, 0), Keys{KeypadCentre}},
		"NumLock and Ctrl alone":   {slices.Concat(press(coninput.VK_NUMLOCK, 0, 0), press(coninput.VK_CONTROL, 0, ctrl)), nil},
		"a character in halves":    {slices.Concat(press(0, 0xD842, 0), press(0, 0xDFB7, 0)), Keys{'𠮷'}},
		"a character by number":    {events{{VirtualKeyCode: coninput.VK_MENU, Char: 'é'}}, Keys{'é'}},
		"repeats in one event":     {events{{KeyDown: true, RepeatCount: 3, Char: '1'}}, Keys{'1', '1', '1'}},
	} {
		var d ConsoleDecoder
		var got Keys
		for _, e := range test.events {
			got = d.Append(got, e)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
	if !Insert.IsNavigation() || !KeypadCentre.IsNavigation() {
		t.Error("keypad 0 and 5 would get no hint about NumLock")
	}
}
