package input

import (
	"errors"
	"io"
	"os"
)

// ErrClosed says that no more keys can come.
var ErrClosed = errors.New("the terminal was closed")

// Reader returns a keyboard as Bubble Tea should read it.
func Reader(keyboard io.Reader) io.Reader {
	if file, ok := keyboard.(*os.File); ok {
		return fileReader{file}
	}
	return streamReader{keyboard}
}

type streamReader struct{ io.Reader }

// Read never fills the buffer: Bubble Tea takes a full one to mean that more is
// coming, and holds back the last keys of a burst until it does. Nor does it return
// io.EOF, after which Bubble Tea would run on for ever with no keyboard.
func (r streamReader) Read(buf []byte) (int, error) {
	n, err := r.Reader.Read(buf[:max(len(buf)-1, 0)])
	switch {
	case n > 0:
		return n, nil
	case err == io.EOF:
		return 0, ErrClosed
	}
	return 0, err
}

// A fileReader keeps the file's methods, by which Bubble Tea knows a terminal.
type fileReader struct{ *os.File }

func (r fileReader) Read(buf []byte) (int, error) { return streamReader{r.File}.Read(buf) }
