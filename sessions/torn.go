package sessions

import (
	"bufio"
	"bytes"
	"io"
)

// eventOpen begins every line but the first. It cannot occur inside a name, where
// every quotation mark is escaped.
const eventOpen = `{"n":`

// isTorn reports whether line is a last line that a crash left unfinished. The
// rest of the file is in rest.
//
// A crash can cut a line short. A power cut can also leave NUL bytes anywhere in
// it, because a disk may store the file's new length, and the sectors of one write,
// in any order. No sound line holds a NUL.
func isTorn(line []byte, rest *bufio.Reader) bool {
	if bytes.IndexByte(line, 0) < 0 {
		return !bytes.HasSuffix(line, []byte("\n")) && !wholeLine.Match(line)
	}
	if spansLines(line) {
		return false
	}
	_, err := rest.Peek(1)
	return err == io.EOF
}

// spansLines reports whether text shows parts of two lines, with the newline
// between them zeroed. The first was on disk before the second was begun, so that
// is damage to a recorded entry.
func spansLines(text []byte) bool {
	if bytes.LastIndex(text, []byte(eventOpen)) > 0 {
		return true
	}
	end := wholeLine.FindIndex(text)
	return end != nil && len(bytes.TrimPrefix(text[end[1]:], []byte("\r"))) > len("\n")
}

// looksLikeZeroedStart reports whether start is the beginning of a session file in
// which some bytes, or all, have become NUL.
func looksLikeZeroedStart(start []byte) bool {
	for i, b := range start[:min(len(start), len(magic))] {
		if b != 0 && b != magic[i] {
			return false
		}
	}
	return true
}

// isBinary reports whether data holds a control character that neither a session
// file nor a power cut would put there.
func isBinary(data []byte) bool {
	return bytes.ContainsFunc(data, func(r rune) bool { return r < ' ' && r != 0 && r != '\r' && r != '\n' })
}
