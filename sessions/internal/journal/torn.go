package journal

import (
	"bufio"
	"bytes"
	"io"
)

// isTorn reports whether line is a last line that a crash left unfinished. The
// rest of the file is in rest.
//
// A crash can cut a line short. A power cut can also leave NUL bytes anywhere in
// it, because a disk may store the file's new length, and the sectors of one write,
// in any order. No sound line holds a NUL.
func (r *Reader) isTorn(line []byte, rest *bufio.Reader) bool {
	if bytes.IndexByte(line, 0) < 0 {
		return !bytes.HasSuffix(line, []byte("\n")) && !wholeLine.Match(line)
	}
	if r.spansLines(line) {
		return false
	}
	_, err := rest.Peek(1)
	return err == io.EOF
}

// spansLines reports whether text shows parts of two lines, with the newline
// between them zeroed. The first line was on disk before the second was begun, so
// such text is damage to a recorded entry.
func (r *Reader) spansLines(text []byte) bool {
	if bytes.LastIndex(text, []byte(r.LineStart)) > 0 {
		return true
	}
	end := wholeLine.FindIndex(text)
	return end != nil && len(bytes.TrimPrefix(text[end[1]:], []byte("\r"))) > len("\n")
}

// isBinary reports whether data holds a control character that neither a session
// file nor a power cut would put there.
func isBinary(data []byte) bool {
	return bytes.ContainsFunc(data, func(r rune) bool { return r < ' ' && r != 0 && r != '\r' && r != '\n' })
}
