package input

import "os"

// A Terminal is the keyboard, as Bubble Tea should read it.
type Terminal struct{ *os.File }

// Read never fills the buffer. Bubble Tea takes a full one to mean that more is
// coming, and holds back the last keys of a burst until it does.
func (t Terminal) Read(buf []byte) (int, error) { return t.File.Read(buf[:max(len(buf)-1, 0)]) }
