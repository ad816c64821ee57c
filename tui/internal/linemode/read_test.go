package linemode

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestInputLinesAsPeopleSaveThem(t *testing.T) {
	for _, input := range []string{
		"1\n\né\n", "1\n\né", "1\r\n\r\né\r\n", "1\r\ré\r", "\uFEFF1\n\né\n",
		"\xff\xfe1\x00\r\x00\n\x00\r\x00\n\x00\xe9\x00", "\xfe\xff\x001\x00\n\x00\n\x00\xe9",
	} {
		var got []Line
		for line := range ReadLines(t.Context(), iotest.OneByteReader(strings.NewReader(input))) {
			got = append(got, line)
		}
		if want := []Line{{Text: "1"}, {}, {Text: "é"}}; !slices.Equal(got, want) {
			t.Errorf("%q is read as %v", input, got)
		}
	}
}

func TestOverlongInputLineIsRefused(t *testing.T) {
	line := <-ReadLines(t.Context(), strings.NewReader(strings.Repeat("1", maxLine+1)))
	if line.Err == nil || !strings.Contains(line.Err.Error(), "over 64 KB") {
		t.Errorf("error %v", line.Err)
	}
}
