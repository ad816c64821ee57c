package style

import "testing"

func TestAStyleRendersAsLipGlossDoes(t *testing.T) {
	AlwaysRender()
	for _, s := range []Style{Plain, Strong, Quiet, Key, OnCaution, OnBad, Candidate(7)} {
		for _, text := range []string{"", " ", " two  words ", "山田", "a\tb", "one\nthree", Bad.Render("within")} {
			if got, want := s.Render(text), s.Gloss().Render(text); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}
