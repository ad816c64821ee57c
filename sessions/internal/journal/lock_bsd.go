//go:build unix && !linux

package journal

import "os"

// lock needs only flock(2), which on macOS and the BSDs also locks every byte.
func lock(file *os.File) error { return lockWhole(file) }
