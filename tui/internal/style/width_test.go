package style

import (
	"strings"
	"testing"
)

// disputed holds names with the most cells that a terminal gives each.
var disputed = map[string]int{
	"Ada": 3, "Zoë": 3, "Zoe\u0308": 3, "Йован": 5, "佐藤": 4, "प्रिया शर्मा": 10, "முருகன்": 6, "সুমিতা": 5, "น้ำคำ": 4,
	"👩\u200d👩\u200d👧": 6, "👍🏽": 4, "❤\ufe0f": 2, "1\ufe0f\u20e3": 2, "🇮🇳": 4,
}

func TestWidthIsTheWidestReading(t *testing.T) {
	AlwaysRender()
	for name, want := range disputed {
		if got := Width("│" + Bad.Render(name) + "│"); got != want+2 {
			t.Errorf("%s takes %d cells, want %d", name, got-2, want)
		}
	}
}

func TestTextFitsInItsWidestReading(t *testing.T) {
	AlwaysRender()
	for name := range disputed {
		text := strings.Repeat(name+" ", 9) + name
		for width := 6; width < 30; width++ {
			wrapped := Wrap(width, text)
			if Widest(wrapped...) > width || Width(Shorten(text, width)) > width || Width(Pad(Bad.Render(text), width)) != width {
				t.Errorf("%s does not fit %d cells", name, width)
			}
			if got := strings.Join(wrapped, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
				t.Errorf("wrapping %s to %d cells left %q", name, width, wrapped)
			}
		}
	}
}

func TestClippedTextStillEndsItsStyle(t *testing.T) {
	if got, want := Clip("\x1b[1mAlexandria\x1b[0m Smith", 5), "\x1b[1mAlex…\x1b[0m"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Yellow text cannot be read on a light theme.
func TestWarningsBringTheirOwnBackground(t *testing.T) {
	AlwaysRender()
	if line := (Notice{Level: Warning, Text: "Check"}).Lines(20)[0]; !strings.HasPrefix(line, "\x1b[30;43m") {
		t.Errorf("a warning is drawn as %q, want black on yellow", line)
	}
}
