//go:build unix

package input

import (
	"os"

	"golang.org/x/sys/unix"
)

// Drain throws away what has been typed at a terminal, which must be in raw mode,
// and not yet read.
func Drain(terminal *os.File) {
	const mostReads = 64 // a terminal buffers a few KB; more means that input is still coming
	fd := int(terminal.Fd())
	buf := make([]byte, 4096)
	for range mostReads {
		var ready unix.FdSet
		ready.Set(fd)
		n, err := unix.Select(fd+1, &ready, nil, nil, &unix.Timeval{})
		if err == unix.EINTR {
			continue
		}
		if err != nil || n == 0 {
			return
		}
		if n, err := unix.Read(fd, buf); err != nil || n == 0 {
			return
		}
	}
}
