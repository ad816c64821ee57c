package sessions

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

func TestOtherBuildsAreLockedOutBothWays(t *testing.T) {
	for name, lockAsOther := range map[string]func(*os.File) error{
		"the first release": func(f *os.File) error { return unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB) },
		// This is what Samba and wine make of the Windows build's LockFileEx.
		"Windows": func(f *os.File) error {
			return unix.FcntlFlock(f.Fd(), unix.F_SETLK, &unix.Flock_t{Type: unix.F_WRLCK, Start: 1 << 62, Len: 1})
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := begun(t, VoteFor(ada))
			other := got(os.OpenFile(s.Path(), os.O_RDWR, 0))
			got(Read(s.Path()))
			wantSame(t, "the other's attempt", lockAsOther(other), error(unix.EAGAIN))
			check(t, s.Close())

			check(t, lockAsOther(other))
			wantError(t, errorOf(Resume(s.Path(), Options{})), "another clerk")
			check(t, other.Close())
			check(t, got(Resume(s.Path(), Options{})).Close())
		})
	}
}
