package input

import (
	"errors"
	"io"
	"os"
	"slices"
	"time"
)

// ErrClosed says that no more keys can come.
var ErrClosed = errors.New("the terminal was closed")

// Reader returns a keyboard as Bubble Tea should read it.
func Reader(keyboard io.Reader) io.Reader {
	if file, ok := keyboard.(*os.File); ok {
		return fileReader{file, &streamReader{Reader: file}}
	}
	return &streamReader{Reader: keyboard}
}

type streamReader struct {
	io.Reader
	pastes pasteSkipper
	raw    []byte
}

// Read never fills the buffer: Bubble Tea takes a full one to mean that more is
// coming, and holds back the last keys of a burst until it does. Nor does it return
// io.EOF, after which Bubble Tea would run on for ever with no keyboard.
func (r *streamReader) Read(buf []byte) (int, error) {
	room := max(len(buf)-1-len(pasteStart+pasteEnd), 0)
	r.raw = slices.Grow(r.raw[:0], room)[:room]
	n, err := r.Reader.Read(r.raw)
	switch {
	case n > 0:
		return len(r.pastes.skip(buf[:0], r.raw[:n], time.Now())), nil
	case err == io.EOF:
		return 0, ErrClosed
	}
	return 0, err
}

// A fileReader keeps the file's methods, by which Bubble Tea knows a terminal.
type fileReader struct {
	*os.File
	stream *streamReader
}

func (r fileReader) Read(buf []byte) (int, error) { return r.stream.Read(buf) }
