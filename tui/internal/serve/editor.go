package serve

import (
	"errors"
	"io"
	"unicode/utf8"
)

// Control keys, as a raw terminal sends them.
const (
	interrupt  = 'C' & 0x1f
	endOfInput = 'D' & 0x1f
	backspace  = 'H' & 0x1f
	wipeLine   = 'U' & 0x1f
	rubOut     = 0x7f
)

// mostTyped is the length of a typed line, in bytes.
const mostTyped = 4096

// A lineEditor does for a client with a pty what a terminal driver would: it echoes
// keys, takes back mistakes, and gives out whole lines. It writes no escape sequence.
type lineEditor struct {
	keys    io.Reader
	echo    io.Writer
	ready   []byte // the unread part of the last line
	afterCR bool
}

func (e *lineEditor) Read(p []byte) (n int, err error) {
	if len(e.ready) == 0 {
		if e.ready, err = e.readLine(); err != nil {
			return 0, err
		}
	}
	n = copy(p, e.ready)
	e.ready = e.ready[n:]
	return n, nil
}

// readLine drops a line that was not finished with Enter.
func (e *lineEditor) readLine() (line []byte, err error) {
	for key := make([]byte, 1); len(line) < mostTyped; {
		if _, err := io.ReadFull(e.keys, key); err != nil {
			return nil, err
		}
		b, afterCR := key[0], e.afterCR
		switch e.afterCR = b == '\r'; {
		case b == '\n' && afterCR:
		case endsLine(b):
			e.show("\n")
			return append(line, '\n'), nil
		case b == interrupt, b == endOfInput:
			e.show("\n")
			return nil, io.EOF
		case b == backspace, b == rubOut:
			line = e.takeBack(line)
		case b == wipeLine:
			for len(line) > 0 {
				line = e.takeBack(line)
			}
		case b < ' ': // kept as text, so that an arrow key spoils the line where it can be seen
			line = append(line, '^', b+'@')
			e.show(string(line[len(line)-2:]))
		default:
			line = append(line, b)
			e.show(string(key))
		}
	}
	return nil, errors.New("a typed line is over 4 KB; give one vote a line")
}

func (e *lineEditor) takeBack(line []byte) []byte {
	_, size := utf8.DecodeLastRune(line)
	if size > 0 {
		e.show("\b \b")
	}
	return line[:len(line)-size]
}

// show cannot fail unless the link is lost, which ends the table anyway.
func (e *lineEditor) show(text string) { _, _ = io.WriteString(e.echo, text) }
