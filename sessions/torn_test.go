package sessions

import (
	"fmt"
	"strings"
	"testing"
)

// zeroed returns text with NUL in place of the bytes from one offset up to another.
func zeroed(text string, from, to int) string {
	return text[:from] + strings.Repeat("\x00", to-from) + text[to:]
}

func TestNULsAnywhereInTheLastLineTearIt(t *testing.T) {
	all := lines(contents(begun(t, VoteFor(ada), VoteFor(ben)).Path()))
	sound, last := all[0]+all[1], all[2]
	want := shown(got(read(sound)).Log)
	for at := range len(last) {
		for _, torn := range []string{zeroed(last, 0, at+1), zeroed(last, at, at+1), zeroed(last, at, len(last))} {
			replay, err := read(sound + torn)
			check(t, err)
			wantSame(t, fmt.Sprintf("status after %q", torn), shown(replay.Log), want)
			wantSame(t, "torn line", replay.TornLine(), 3)
		}
	}
}

func TestCountGoesOnAfterAPowerCut(t *testing.T) {
	all := lines(contents(begun(t, VoteFor(ada)).Path()))
	for i, last := range all {
		for _, torn := range []string{zeroed(last, 0, 40), zeroed(last, len(last)-1, len(last)), zeroed(last, 0, len(last))} {
			path := tempPath(t)
			write(t, path, strings.Join(all[:i], "")+torn)
			s := got(Start(path, mayor(), Options{}))
			wantSame(t, "bytes kept aside", contents(path+".torn"), torn)
			wantSame(t, "notices", len(s.Notices()), 1)
			record(t, s, VoteFor(ben))
			check(t, s.Close())
			wantSame(t, "votes", got(Verify(path, s.Seal())).Status.Tally.Votes, []int64{0, 1, 0})
		}
	}
}

func TestNULsBeforeTheLastLineAreDamage(t *testing.T) {
	whole := contents(begun(t, VoteFor(ada), VoteFor(ben)).Path())
	last := len(whole) - len(lines(whole)[2])
	for _, text := range []string{
		zeroed(whole, last-9, last-5),
		zeroed(whole, last-1, last),
		zeroed(whole, last-30, last),
		zeroed(whole, last-1, last+30),
		zeroed(whole, last-1, len(whole)),
	} {
		path := tempPath(t)
		write(t, path, text)
		wantDamage(t, errorOf(Resume(path, Options{})), 2)
		wantSame(t, "file", contents(path), text)
	}
}

func TestOtherFileThatBeginsWithNULsIsLeftAlone(t *testing.T) {
	for _, rest := range []string{"\x01CD001\x01", "one\ntwo\n"} {
		path, text := tempPath(t), strings.Repeat("\x00", 512)+rest
		write(t, path, text)
		wantDamage(t, errorOf(Start(path, mayor(), Options{})), 1)
		wantSame(t, "file", contents(path), text)
	}
}
