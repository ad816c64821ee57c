//go:build linux || windows

package journal

// lockOffset is the byte that Linux and Windows lock, and that macOS covers by locking the
// whole file. It is far past the end of any session, because Windows lets nobody else read
// a locked byte.
const lockOffset = 1 << 62
