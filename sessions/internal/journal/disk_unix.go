//go:build unix

package journal

import (
	"io/fs"
	"syscall"
)

// onSameDisk reports whether two files are known to be on one file system.
func onSameDisk(a, b fs.FileInfo) bool {
	first, ok := a.Sys().(*syscall.Stat_t)
	second, alsoOK := b.Sys().(*syscall.Stat_t)
	return ok && alsoOK && first.Dev == second.Dev
}
