package sessions

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func awaitCopy(t *testing.T, c *Copy, what string, holds func(CopyStatus) bool) {
	t.Helper()
	for start := time.Now(); !holds(c.Status()); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			t.Fatalf("gave up waiting until %s: %+v", what, c.Status())
		}
	}
}

func isWhole(s CopyStatus) bool { return s.Behind == 0 && s.Err == nil }

func TestCopyCatchesUpWhenItsStickIsBack(t *testing.T) {
	t.Parallel()
	s, stick := begun(t, VoteFor(ada)), filepath.Join(t.TempDir(), "stick")
	check(t, os.Mkdir(stick, 0o755))
	name := filepath.Base(s.Path())
	path := filepath.Join(stick, name)
	c := got(s.CopyTo(stick))
	awaitCopy(t, c, "it is made", isWhole)
	wantSame(t, "the copy's path", c.Status().Path, path)

	check(t, os.Rename(stick, stick+".pulled"))
	awaitCopy(t, c, "it is missed", func(s CopyStatus) bool { return s.Err != nil })
	record(t, s, VoteFor(ben), VoteFor(ben))
	wantSame(t, "events behind", s.Status().Copy.Behind, 2)
	_, err := os.Stat(stick)
	wantSame(t, "nothing has taken the folder's place", errors.Is(err, os.ErrNotExist), true)

	// The stick comes back with the NUL bytes of a write that was cut off.
	pulled := filepath.Join(stick+".pulled", name)
	write(t, pulled, contents(pulled)+`{"n":2`+strings.Repeat("\x00", 4096))
	check(t, os.Rename(stick+".pulled", stick))
	awaitCopy(t, c, "it has caught up", isWhole)
	record(t, s, VoteFor(cyd))
	check(t, s.Close())
	wantSame(t, "the copy at the close", contents(path), contents(s.Path()))
}

func TestCopyNeverOverwritesAnythingElse(t *testing.T) {
	t.Parallel()
	s := begun(t, VoteFor(ada))
	shorter := contents(s.Path())
	record(t, s, VoteFor(ada))
	wentOn := begun(t, VoteFor(ada), VoteFor(ben))
	ahead := begun(t, VoteFor(ada), VoteFor(ada), VoteFor(ben))
	for want, text := range map[string]string{
		"not a copy of this count":    strings.Replace(shorter, "Table 1", "Table 2", 1),
		"differs from the session":    contents(wentOn.Path()),
		"is ahead of the session":     contents(ahead.Path()),
		"is not a copy of this count": "The minutes of the meeting",
	} {
		path := tempPath(t)
		write(t, path, text)
		err := got(s.CopyTo(path)).Check(time.Minute)
		wantError(t, err, want)
		wantSame(t, "refused, and left alone", errors.Is(err, ErrCopyRefused) && contents(path) == text, true)
	}
	wantError(t, got(s.CopyTo(filepath.Dir(s.Path()))).Check(time.Minute), "is the session file itself")
	wantError(t, got(s.CopyTo(ahead.Path())).Check(time.Minute), "in use by another count")

	path := tempPath(t)
	write(t, path, shorter)
	awaitCopy(t, got(s.CopyTo(path)), "an earlier copy is extended", isWhole)
	wantSame(t, "the copy", contents(path), contents(s.Path()))
}

func TestCopyThatHangsHoldsUpNoVote(t *testing.T) {
	t.Parallel()
	s := got(Start(tempPath(t), mayor(), Options{CopyDelay: time.Hour}))
	got(s.CopyTo(tempPath(t)))
	record(t, s, VoteFor(ada), VoteFor(ben))
	check(t, s.Close())
	wantSame(t, "lines behind", s.Status().Copy.Behind, 3)
}

func TestCopyOfACountThatNeverBeganGoesWithIt(t *testing.T) {
	t.Parallel()
	s, folder := got(Start(tempPath(t), mayor(), Options{})), t.TempDir()
	awaitCopy(t, got(s.CopyTo(folder)), "it is made", isWhole)
	wantSame(t, "its name", got(os.ReadDir(folder))[0].Name(), filepath.Base(s.Path()))
	check(t, s.Discard())
	wantSame(t, "files", len(got(os.ReadDir(folder))), 0)
}

func TestEachInterruptionIsWrittenWithTheNextEvent(t *testing.T) {
	path := frozenCopy(t, 3, "desk")
	sealed := contents(path)
	for range 2 {
		check(t, got(Resume(path, Options{Clerk: "Another", Room: true})).Close())
	}
	wantSame(t, "after merely opening", contents(path), sealed)

	s := got(Resume(path, Options{}))
	record(t, s, Event{Kind: Handover, Clerk: "Another"})
	check(t, s.Close())
	added := lines(strings.TrimPrefix(contents(path), sealed))
	wantSame(t, "the lines added", len(added) == 2 && strings.Contains(added[0], `"event":"reopen"`), true)
	got(Verify(path, s.Seal()))
}
