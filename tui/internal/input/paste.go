package input

import "time"

// The marks that a terminal puts around pasted text.
const (
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// pasteGap is the longest wait between the bytes of a paste that trickles in one by one.
const pasteGap = 20 * time.Millisecond

// A pasteSkipper drops marked pastes before Bubble Tea sees them. Bubble Tea would keep a paste
// whole, scan all of it again at every read, and take no key until its end came. Nothing of a
// paste is kept here, so its length costs no memory.
type pasteSkipper struct {
	pasting bool
	matched int       // bytes of the next mark that have come
	arrived time.Time // when the last read did
	pasted  time.Time // when the last read that looked like a paste did
}

// skip appends to dst the input without its pastes. In place of any that it holds or is part of,
// it leaves one empty paste.
func (p *pasteSkipper) skip(dst, input []byte, now time.Time) []byte {
	const longestKey = len("\x1b[6~")
	typed := len(input) <= longestKey && now.Sub(p.arrived) > pasteGap
	if p.pasting && typed && (now.Sub(p.pasted) >= sequenceTimeout || string(input) == "\x03") {
		p.pasting, p.matched = false, 0 // its end is never coming, and this is a person's key
	}
	if p.arrived = now; !typed || !p.pasting {
		p.pasted = now
	}

	from, after := len(dst), -1 // after is where the empty paste ends, once it is in dst
	leaveEmptyPaste := func() {
		if after < 0 {
			dst = append(dst, pasteStart+pasteEnd...)
			after = len(dst)
		}
		dst = dst[:after] // keys between two pastes in one read are not a person's
	}
	if p.pasting {
		leaveEmptyPaste()
	}
	for _, b := range input {
		mark := pasteEnd
		if !p.pasting {
			mark, dst = pasteStart, append(dst, b)
		}
		if b != mark[p.matched] {
			p.matched = 0
		}
		if b == mark[p.matched] {
			p.matched++
		}
		if p.matched < len(mark) {
			continue
		}
		if p.pasting, p.matched = !p.pasting, 0; p.pasting {
			dst = dst[:max(len(dst)-len(mark), from, after)]
			leaveEmptyPaste()
		}
	}
	return dst
}
