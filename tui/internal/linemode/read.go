package linemode

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxLine = 64 << 10

var errInput = errors.New("cannot read the input")

// A Line is one line of input, or the error that ended the reading.
type Line struct {
	Text string
	Err  error
}

// ReadLines reads in the background, so that a signal can end a count that is
// waiting for a line.
func ReadLines(ctx context.Context, in io.Reader) <-chan Line {
	lines := make(chan Line)
	send := func(line Line) bool {
		select {
		case lines <- line:
			return true
		case <-ctx.Done():
			return false
		}
	}
	go func() {
		defer close(lines)
		scanner := bufio.NewScanner(withoutByteOrderMark(in))
		scanner.Buffer(nil, maxLine)
		scanner.Split(splitLines())
		for scanner.Scan() {
			if !send(Line{Text: scanner.Text()}) {
				return
			}
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			send(Line{Err: fmt.Errorf("%w: a line is over %d KB; give one vote a line", errInput, maxLine>>10)})
		} else if err != nil {
			send(Line{Err: fmt.Errorf("%w: %w", errInput, err)})
		}
	}()
	return lines
}

// withoutByteOrderMark decodes input that starts with a mark. It looks at one byte
// first, because the decoder waits for three, and "1\n" is only two.
func withoutByteOrderMark(in io.Reader) io.Reader {
	buffered := bufio.NewReader(in)
	switch first, err := buffered.Peek(1); {
	case err == io.EOF:
		return strings.NewReader("") // a terminal would wait for a second end of input
	case err == nil && (first[0] == 0xEF || first[0] >= 0xFE):
		return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
	}
	return buffered
}

// splitLines ends a line at LF, CR or CRLF, without waiting to see what follows a CR.
func splitLines() bufio.SplitFunc {
	afterCR := false
	return func(data []byte, atEOF bool) (advance int, line []byte, err error) {
		start := 0
		if afterCR && len(data) > 0 && data[0] == '\n' {
			start = 1
		}
		for i := start; i < len(data); i++ {
			if data[i] == '\n' || data[i] == '\r' {
				afterCR = data[i] == '\r'
				return i + 1, data[start:i], nil
			}
		}
		if atEOF && len(data) > start {
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	}
}
