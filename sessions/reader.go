package sessions

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
	"syscall"
)

// The longest lines that are read or written, in bytes.
const (
	maxHeaderLine = 256 << 20
	maxEventLine  = 1 << 20
)

const byteOrderMark = "\uFEFF"

// A DamageError names the first line of a session file that cannot be trusted.
type DamageError struct {
	Path    string
	Line    int
	Problem string
	advice  string // the next step, if not the usual one
}

func (e *DamageError) Error() string {
	const usual = "The file was left as it is. Use an undamaged copy, or keep it as evidence and start a new session."
	return fmt.Sprintf("%s: line %d: %s\n%s", e.Path, e.Line, e.Problem, cmp.Or(e.advice, usual))
}

// A reader builds a log from a session file, and can go on as the file grows.
//
// A crash can tear only the last line: see [isTorn]. Such a line was never shown as
// recorded, and is not an error. Anything else is damage.
// What an editor or a mail program adds (a byte-order mark, CRLF, empty lines) is
// passed over.
type reader struct {
	path string
	// onHeader and onLine, where set, see the log after its first and after each line.
	onHeader func(*Log) error
	onLine   func(l *Log, line int)

	log      *Log // nil until the header has been read
	markings markingIndex
	lines    int    // accepted so far
	offset   int64  // of the first byte not accepted
	torn     []byte // the bytes from there on
	unended  bool   // the last line is whole but for its newline
}

// read accepts what follows r.offset, which is where in must stand.
func (r *reader) read(in io.Reader) error {
	buffered := bufio.NewReaderSize(in, 64<<10)
	if r.offset == 0 {
		if err := r.checkStart(buffered); err != nil {
			return err
		}
	}
	r.torn = nil
	for {
		raw, err := r.readLine(buffered)
		if err != nil && err != io.EOF {
			return err
		}
		if bytes.IndexByte(raw, 0) >= 0 {
			raw = bytes.Clone(raw) // isTorn reads on, which reuses the buffer
			if r.log == nil && isBinary(raw) {
				return r.notASession()
			}
		}
		if isTorn(raw, buffered) {
			if len(bytes.TrimSpace(raw)) > 0 {
				r.torn = bytes.Clone(raw)
			}
			return nil
		}
		if err := r.accept(raw); err != nil {
			return err
		}
	}
}

// checkStart refuses, from its first bytes, a file that is not a session or is in
// a format yet to come.
func (r *reader) checkStart(in *bufio.Reader) error {
	start, err := in.Peek(len(byteOrderMark+magic) + 10)
	if err != nil && err != io.EOF {
		return fileError(r.path, "cannot be read", err)
	}
	if !looksLikeSession(start) && !looksLikeZeroedStart(start) {
		if bytes.HasPrefix(start, []byte("\xff\xfe{")) || bytes.HasPrefix(start, []byte("\xfe\xff\x00{")) {
			return fmt.Errorf("%s: line 1: it was saved again as UTF-16; use the original, or save it as UTF-8", r.path)
		}
		return r.notASession()
	}
	_, rest, _ := bytes.Cut(start, []byte(magic))
	digits, _, _ := bytes.Cut(rest, []byte(","))
	if version, err := strconv.Atoi(string(digits)); err == nil && version > latestFormat {
		return fmt.Errorf("%s: line 1: it is in format %d, and this ballotroom reads up to format %d; install a newer one", r.path, version, latestFormat)
	}
	return nil
}

func (r *reader) notASession() error {
	return fmt.Errorf("%s: line 1: this is not how a session file begins; give the NAME%s that a count wrote, unedited", r.path, extension)
}

// looksLikeSession reports whether a file that starts so is a session file, or
// the torn beginning of one.
func looksLikeSession(start []byte) bool {
	start = bytes.TrimPrefix(start, []byte(byteOrderMark))
	n := min(len(start), len(magic))
	return string(start[:n]) == magic[:n]
}

// readLine returns a line with its newline, or else the rest and io.EOF.
func (r *reader) readLine(in *bufio.Reader) ([]byte, error) {
	limit := maxEventLine
	if r.log == nil {
		limit = maxHeaderLine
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
			return nil, r.damage(fmt.Sprintf("it is longer than the limit of %d MB", limit>>20))
		case err == nil || err == io.EOF:
			return part, err
		case err != bufio.ErrBufferFull:
			return nil, fileError(r.path, "cannot be read", err)
		}
	}
}

func (r *reader) accept(raw []byte) error {
	text, ended := bytes.CutSuffix(raw, []byte("\n"))
	if ended {
		text = bytes.TrimSuffix(text, []byte("\r"))
	}
	if r.offset == 0 {
		text = bytes.TrimPrefix(text, []byte(byteOrderMark))
	}
	isEmpty := len(bytes.TrimSpace(text)) == 0
	if !isEmpty {
		if err := r.decode(text); err != nil {
			return err
		}
	}
	if !isEmpty || !r.unended { // otherwise this is the newline of a line already counted
		r.lines++
	}
	r.offset += int64(len(raw))
	r.unended = !ended
	if !isEmpty && r.onLine != nil {
		r.onLine(r.log, r.lines)
	}
	return nil
}

func (r *reader) decode(text []byte) error {
	var previous string
	if r.log != nil {
		previous = r.log.seal
	}
	hash, ok := follows(previous, text)
	if !ok {
		return r.damage("its hash does not match: the line was changed, or a line was removed, repeated or moved here")
	}
	if r.log == nil {
		return r.decodeFirst(text, hash)
	}
	record, err := r.log.decodeEvent(text, r.markings)
	if err != nil {
		return r.damage(err.Error())
	}
	r.log.add(record, hash)
	return nil
}

func (r *reader) decodeFirst(text []byte, hash string) error {
	log, err := decodeHeader(text)
	if err != nil {
		return r.damage(err.Error())
	}
	r.log, log.seal, r.markings = log, hash, newMarkingIndex(log.header.Election)
	if r.onHeader != nil {
		return r.onHeader(r.log)
	}
	return nil
}

func (r *reader) damage(problem string) error {
	return &DamageError{Path: r.path, Line: r.lines + 1, Problem: problem}
}

// needHeader refuses a file that ended before its first line did.
func (r *reader) needHeader() error {
	if r.log == nil {
		return fmt.Errorf("%s: line 1: the file ends before the election is stated, so it holds no votes; start the count from the election file", r.path)
	}
	return nil
}

// fileError words a failure of the file system, with the next step where the
// cause suggests one.
func fileError(path, what string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	next := "check the path and the disk"
	switch {
	case errors.Is(err, fs.ErrNotExist):
		next = "check the name and the folder"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		next = "check the permissions of the file and its folder"
	case errors.Is(err, syscall.ENOSPC):
		next = "make room on the disk, then resume the count"
	}
	return fmt.Errorf("%s: %s: %w; %s", path, what, err, next)
}
