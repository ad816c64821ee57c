package input

import (
	"strings"
	"testing"
	"time"
)

func TestPastesNeverReachBubbleTea(t *testing.T) {
	const pause = "" // of a quarter of a second
	for name, c := range map[string]struct {
		reads []string
		want  string // with P for an empty paste
	}{
		"keys around a paste":   {[]string{"1" + pasteStart + "222" + pasteEnd + "3"}, "1P3"},
		"marks in pieces":       {[]string{"\x1b[2", "00~12", "2\x1b[20", "1~3"}, "\x1b[2PPP3"},
		"two in one read":       {[]string{pasteStart + pasteEnd + "\x1b[20" + pasteStart + pasteEnd + "0~"}, "P0~"},
		"an end that is lost":   {[]string{pasteStart + "22", pause, "1", pause, "1", pause, "1", pause, "3", pause, "4"}, "PPPP34"},
		"Ctrl+C":                {[]string{pasteStart + "22", pause, "\x03"}, "P\x03"},
		"a paste that stalls":   {[]string{pasteStart, pause, pause, pause, pause, pause, "2222222", "2", pasteEnd + "3"}, "PPPP3"},
		"a sequence that is no": {[]string{"\x1b[20~1\x1b\x1b[201~2"}, "\x1b[20~1\x1b\x1b[201~2"},
	} {
		var p pasteSkipper
		var out []byte
		now := time.Unix(1, 0)
		for _, read := range c.reads {
			if read == pause {
				now = now.Add(time.Second / 4)
			} else {
				out = p.skip(out, []byte(read), now)
			}
		}
		if got := strings.ReplaceAll(string(out), pasteStart+pasteEnd, "P"); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestALongPasteIsNotKept(t *testing.T) {
	keyboard, buffer := Reader(strings.NewReader(strings.Repeat("1", 237)+pasteStart+strings.Repeat("2", 2<<20)+pasteEnd)), make([]byte, 256)
	for n, err := keyboard.Read(buffer); err == nil; n, err = keyboard.Read(buffer) {
		if text := strings.ReplaceAll(string(buffer[:n]), pasteStart+pasteEnd, ""); n >= len(buffer) || strings.Contains(text, "22") {
			t.Fatalf("Bubble Tea was given %q", buffer[:n])
		}
	}
}
