package sessions

import (
	"errors"
	"strings"
	"testing"
)

func TestSealAsPeopleCopyIt(t *testing.T) {
	s := begun(t, VoteFor(ada))
	seal := s.Seal()
	for _, copied := range []string{
		seal, seal[:16], strings.ToUpper(seal[:8] + "-" + seal[8:32]), " " + seal[:8] + " – " + seal[8:32] + "\r\n",
		strings.NewReplacer("0", "O", "1", "l").Replace(seal),
	} {
		check(t, errorOf(Verify(s.Path(), copied)))
	}
	for _, copied := range []string{seal[:15], seal + "0", "-", seal[:8] + "x" + seal[9:]} {
		if _, err := Verify(s.Path(), copied); !errors.Is(err, ErrBadSeal) {
			t.Errorf("%q: %v", copied, err)
		}
	}
}

func TestSealShowsWhatTheChainCannot(t *testing.T) {
	s := begun(t, VoteFor(ada), VoteFor(ada))
	sealed, seal, path := contents(s.Path()), s.Seal(), tempPath(t)
	record(t, s, VoteFor(ben))
	for text, want := range map[string]string{
		strings.Join(lines(sealed)[:2], ""):                                 "no line has that seal",
		rechain(strings.ReplaceAll(sealed, `"vote":"Ada"`, `"vote":"Ben"`)): "no line has that seal",
		contents(s.Path()): "line 4: it was added after the seal was taken",
	} {
		write(t, path, text)
		check(t, errorOf(Verify(path, "")))
		wantError(t, errorOf(Verify(path, seal)), want)
	}
}
