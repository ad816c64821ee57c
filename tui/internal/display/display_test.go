package display

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

func TestDetect(t *testing.T) {
	full, plain, ascii := Profile{Colour: true}, Profile{}, Profile{Colour: true, ASCII: true}
	for _, test := range []struct {
		term, environ string
		want          Profile
	}{
		{"xterm", "", full},
		{"xterm", "LANG= LC_ALL=", full},
		{"screen", "LANG=de_DE.utf8 CI=1", full},
		{"xterm", "LANG=C LC_CTYPE=UTF-8", full},
		{"xterm", "LANG=C", ascii},
		{"xterm", "LANG=fr_FR.ISO-8859-1", ascii},
		{"xterm", "LC_ALL=POSIX LANG=en_GB.UTF-8", ascii},
		{"xterm", "NO_COLOR=1", plain},
		{"xterm", "NO_COLOR=", full},
		{"vt100", "", plain},
		{"vte-256color", "", full},
		{"", "", plain},
		{"dumb", "", Profile{LinesOnly: true}},
	} {
		if got := Detect(test.term, strings.Fields(test.environ)); got != test.want {
			t.Errorf("TERM=%s %s: got %+v, want %+v", test.term, test.environ, got, test.want)
		}
	}
}

// BenchmarkLine fits a row of tallies. A frame fits only the rows that changed.
func BenchmarkLine(b *testing.B) {
	row := " ▸ \x1b[1;36m[2]\x1b[0m Zoë Martin      \x1b[1m12\x1b[0m  \x1b[35m" + strings.Repeat("█", 36) + "\x1b[0m┃  needs 18 more"
	for name, profile := range map[string]Profile{"colour": {Colour: true}, "plain": {}, "ASCII": {ASCII: true}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				profile.Line(row)
			}
		})
	}
}

func TestLine(t *testing.T) {
	const bold, reset = "\x1b[1m", "\x1b[0m"
	for _, test := range []struct {
		profile    Profile
		line, want string
	}{
		{Profile{Colour: true}, "│ " + bold + "Zoë" + reset, "│ " + bold + "Zoë" + reset},
		{Profile{}, "│ " + bold + "Zoë" + reset, "│ Zoë"},
		{Profile{ASCII: true}, "┏━ ✓ Zoe\u0308 Łoś, Юлия… ██▏┄ ⅔ 佐藤│", "+= * Zoe Los, Ulia~ ##|. ? ? ? |"},
		{Profile{}, "│ प्रिया शर्मा  12 │", "│ \x1b[10Xप्रिया शर्मा\x1b[13G  12 │"},
		{Profile{}, "佐藤 1  佐藤│", "\x1b[6X佐藤 1\x1b[7G  \x1b[4X佐藤\x1b[13G│"},
		{Profile{}, bold + "น้ำ" + reset + "x", "\x1b[2Xน้ำ\x1b[3Gx"},
	} {
		got := test.profile.Line(test.line)
		if got != test.want || style.Width(got) != style.Width(test.line) {
			t.Errorf("%+v: got %q, want %q", test.profile, got, test.want)
		}
	}
}
