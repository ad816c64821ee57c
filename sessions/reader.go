package sessions

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/sessions/internal/format"
	"github.com/ballotroom/ballotroom/sessions/internal/journal"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

const extension = ".session.jsonl"

// PathFor returns the usual session file of an election file: NAME.session.jsonl
// beside NAME.toml.
func PathFor(electionPath string) string {
	return strings.TrimSuffix(electionPath, filepath.Ext(electionPath)) + extension
}

// Stem returns NAME for the session file NAME.session.jsonl. A file with another name loses only its extension.
func Stem(sessionPath string) string {
	return strings.TrimSuffix(strings.TrimSuffix(sessionPath, filepath.Ext(sessionPath)), ".session")
}

// IsSession reports whether the file is meant as a session file, by its name or
// its first bytes.
func IsSession(path string) bool {
	if strings.EqualFold(filepath.Ext(path), ".jsonl") {
		return true
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // looking into a pipe would use up its contents
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(journal.ByteOrderMark+format.Magic))
	_, err = io.ReadFull(file, start)
	return err == nil && looksLikeSession(start)
}

// looksLikeSession reports whether start is the beginning of a session file, whole or torn.
func looksLikeSession(start []byte) bool {
	start = bytes.TrimPrefix(start, []byte(journal.ByteOrderMark))
	n := min(len(start), len(format.Magic))
	return string(start[:n]) == format.Magic[:n]
}

// looksLikeZeroedStart reports whether start is the beginning of a session file in
// which some bytes, or all, have become NUL.
func looksLikeZeroedStart(start []byte) bool {
	for i, b := range start[:min(len(start), len(format.Magic))] {
		if b != 0 && b != format.Magic[i] {
			return false
		}
	}
	return true
}

// A reader builds a log from the lines of a session file, and can go on as the file grows.
type reader struct {
	journal.Reader
	// onHeader and onLine, where set, are called after the first line and after every line.
	onHeader func(*state.Machine) error
	onLine   func(hash string, line int)

	log     *Log // nil until the header has been read
	decoder *format.Decoder
}

func newReader(path string) *reader {
	return &reader{Reader: journal.Reader{Path: path, LineStart: format.EventStart}}
}

// readAll reads a file from its start. The file must hold a header unless mayBeNew is set.
func (r *reader) readAll(in io.Reader, mayBeNew bool) error {
	start := make([]byte, len(journal.ByteOrderMark+format.Magic)+10)
	n, err := io.ReadFull(in, start)
	if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF {
		return journal.FileError(r.Path, "cannot be read", err)
	}
	if err := r.checkStart(start[:n]); err != nil {
		return err
	}
	switch err := r.Read(io.MultiReader(bytes.NewReader(start[:n]), in), r.accept); {
	case errors.Is(err, journal.ErrBinary):
		return r.notASession()
	case err != nil || r.log != nil || mayBeNew:
		return err
	}
	return fmt.Errorf("%s: line 1: the file ends before the election is stated, so it holds no votes; start the count from the election file", r.Path)
}

// checkStart refuses, from its first bytes, a file that is not a session or is in a later format.
func (r *reader) checkStart(start []byte) error {
	if !looksLikeSession(start) && !looksLikeZeroedStart(start) {
		if bytes.HasPrefix(start, []byte("\xff\xfe{")) || bytes.HasPrefix(start, []byte("\xfe\xff\x00{")) {
			return fmt.Errorf("%s: line 1: it was saved again as UTF-16; use the original, or save it as UTF-8", r.Path)
		}
		return r.notASession()
	}
	_, rest, _ := bytes.Cut(start, []byte(format.Magic))
	digits, _, _ := bytes.Cut(rest, []byte(","))
	if version, err := strconv.Atoi(string(digits)); err == nil && version > format.Latest {
		return fmt.Errorf("%s: line 1: it is in format %d, and this ballotroom reads up to format %d; install a newer one", r.Path, version, format.Latest)
	}
	return nil
}

func (r *reader) notASession() error {
	return fmt.Errorf("%s: line 1: this is not how a session file begins; give the NAME%s that a count wrote, unedited", r.Path, extension)
}

func (r *reader) accept(text []byte, hash string) error {
	if r.log == nil {
		if err := r.acceptHeader(text); err != nil {
			return err
		}
	} else if err := r.decoder.Apply(text); err != nil {
		return r.Damage(err.Error())
	}
	if r.log.seal = hash; r.onLine != nil {
		r.onLine(hash, r.Lines+1)
	}
	return nil
}

func (r *reader) acceptHeader(text []byte) error {
	machine, err := format.DecodeHeader(text)
	if err != nil {
		return r.Damage(err.Error())
	}
	if r.log, r.decoder = (&Log{machine: machine}), format.NewDecoder(machine); r.onHeader != nil {
		return r.onHeader(machine)
	}
	return nil
}
