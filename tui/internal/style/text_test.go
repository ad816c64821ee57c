package style

import (
	"slices"
	"testing"
)

func TestShortenAllKeepsNamesApart(t *testing.T) {
	names := []string{
		"Ada", "Alexandria Montgomery-Smith of the North (Independent)", "Alexandria Montgomery-Smyth of the North (Independent)",
		"Alexandria Montgomery-Smyth of the South (Independent)", "佐藤 花子（無所属・元市議会議員・新人）", "佐藤 花子（無所属・元県議会議員・新人）",
	}
	for width := 8; width < 60; width++ {
		short := ShortenAll(names, width)
		if distinct := slices.Compact(slices.Sorted(slices.Values(short))); len(distinct) < len(names) || Widest(short...) > width || short[0] != "Ada" {
			t.Errorf("in %d cells: %q", width, short)
		}
	}
}
