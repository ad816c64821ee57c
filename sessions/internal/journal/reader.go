package journal

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// The longest lines that are read or written, in bytes.
const (
	MaxFirstLine = 256 << 20
	MaxLine      = 1 << 20
)

// ByteOrderMark is what some editors put at the start of a file.
const ByteOrderMark = "\uFEFF"

// ErrBinary refuses a file whose first line holds bytes that no journal has.
var ErrBinary = errors.New("the file is not text")

// A Reader checks the chain of a journal's lines, and can go on as the file grows.
//
// A crash can tear only the last line: see [Reader.isTorn]. Such a line was never shown as
// recorded, and is not an error. Any other fault is a [*DamageError]. The reader passes over what
// an editor or a mail program adds: a byte-order mark, CRLF and empty lines.
type Reader struct {
	Path string
	// LineStart begins every line but the first, and occurs nowhere else.
	LineStart string

	Seal    string // the hash of the last line accepted, or ""
	Lines   int    // accepted so far, empty ones included
	Offset  int64  // of the first byte not accepted
	Torn    []byte // the bytes from Offset on, if they are a torn line
	unended bool   // the last line is whole but for its newline
}

// Read calls accept with each line and its hash, from r.Offset on, which is where in must stand.
// The text is valid only during the call. An error from accept ends the reading.
func (r *Reader) Read(in io.Reader, accept func(text []byte, hash string) error) error {
	buffered := bufio.NewReaderSize(in, 64<<10)
	r.Torn = nil
	for {
		raw, err := r.readLine(buffered)
		if err != nil && err != io.EOF {
			return err
		}
		if bytes.IndexByte(raw, 0) >= 0 {
			raw = bytes.Clone(raw) // isTorn reads on, which reuses the buffer
			if r.Seal == "" && isBinary(raw) {
				return ErrBinary
			}
		}
		if r.isTorn(raw, buffered) {
			if len(bytes.TrimSpace(raw)) > 0 {
				r.Torn = bytes.Clone(raw)
			}
			return nil
		}
		if err := r.take(raw, accept); err != nil {
			return err
		}
	}
}

// readLine returns a line with its newline, or else the rest and io.EOF.
func (r *Reader) readLine(in *bufio.Reader) ([]byte, error) {
	limit := MaxLine
	if r.Seal == "" {
		limit = MaxFirstLine
	}
	var long []byte
	for {
		part, err := in.ReadSlice('\n')
		if long != nil || err == bufio.ErrBufferFull {
			long = append(long, part...)
			part = long
		}
		switch {
		case len(part) > limit:
			return nil, r.Damage(fmt.Sprintf("it is longer than the limit of %d MB", limit>>20))
		case err == nil || err == io.EOF:
			return part, err
		case err != bufio.ErrBufferFull:
			return nil, FileError(r.Path, "cannot be read", err)
		}
	}
}

func (r *Reader) take(raw []byte, accept func(text []byte, hash string) error) error {
	text, ended := bytes.CutSuffix(raw, []byte("\n"))
	if ended {
		text = bytes.TrimSuffix(text, []byte("\r"))
	}
	if r.Offset == 0 {
		text = bytes.TrimPrefix(text, []byte(ByteOrderMark))
	}
	isEmpty := len(bytes.TrimSpace(text)) == 0
	if !isEmpty {
		hash, ok := follows(r.Seal, text)
		if !ok {
			return r.Damage("its hash does not match: the line was changed, or a line was removed, repeated or moved here")
		}
		if err := accept(text, hash); err != nil {
			return err
		}
		r.Seal = hash
	}
	if !isEmpty || !r.unended { // otherwise this is the newline of a line already counted
		r.Lines++
	}
	r.Offset, r.unended = r.Offset+int64(len(raw)), !ended
	return nil
}

// Damage returns the error for the first line that has not been accepted.
func (r *Reader) Damage(problem string) error { return Damage(r.Path, r.Lines+1, problem, "") }
