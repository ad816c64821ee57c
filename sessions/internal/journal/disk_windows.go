package journal

import "io/fs"

// onSameDisk cannot tell on Windows, where a stick that is pulled takes its drive letter with it.
func onSameDisk(_, _ fs.FileInfo) bool { return false }
