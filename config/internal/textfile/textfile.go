// Package textfile reads files as people save them, whatever the encoding and
// the line ends.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Read returns the bytes of a file, but never more than limit+1 of them, so that
// the caller can refuse a file past its limit without reading it all.
func Read(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("%s is a folder; name a file", path)
		}
		data.Grow(int(min(info.Size(), int64(limit))) + 1 + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(limit)+1)); err != nil {
		return nil, unreadable(path, err)
	}
	return data.Bytes(), nil
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("cannot read %s: %w; check who may read it", path, err)
	}
	return fmt.Errorf("cannot read %s: %w; check the name and the folder", path, err)
}

// A Text is the contents of a file in UTF-8, with every line ended by "\n".
type Text struct {
	Body string
	// GuessedLine is the first line whose letters depend on the guess that the
	// file is in Windows-1252, or 0 if nothing was guessed.
	GuessedLine int
}

// Line returns the line with the given number, from 1.
func (t Text) Line(number int) string {
	for line := range strings.Lines(t.Body) {
		if number--; number == 0 {
			return strings.TrimSpace(line)
		}
	}
	return ""
}

// ErrNotText is the error for a binary file. It reads on from the file's name.
var ErrNotText = errors.New("is not a text file; check the name, or save it again as UTF-8 text")

// Decode works out the encoding of data. A byte-order mark settles it; next comes
// the declared encoding, which may be nil; then UTF-16, UTF-8 and Windows-1252,
// whichever fits first.
func Decode(data []byte, declared encoding.Encoding) (Text, error) {
	chosen := marked(data)
	if chosen == nil {
		chosen = declared
	}
	if chosen == nil {
		chosen = unmarkedUTF16(data)
	}
	guessed := chosen == nil && !utf8.Valid(data)
	switch {
	case guessed && bytes.IndexByte(data, 0) >= 0:
		return Text{}, ErrNotText
	case guessed && isWestern(data):
		chosen = charmap.Windows1252
	case guessed || chosen == unicode.UTF8 && !utf8.Valid(data):
		return Text{}, fmt.Errorf("has bytes in line %d that are not UTF-8, and its encoding cannot be told; correct that line, or save the file as UTF-8", firstInvalidLine(data))
	}
	if chosen != nil {
		var err error
		if data, err = chosen.NewDecoder().Bytes(data); err != nil {
			return Text{}, fmt.Errorf("cannot be decoded (%w); save it again as UTF-8", err)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return Text{}, ErrNotText
	}
	const endOfFile = "\x1a" // left by old Windows programs
	body := strings.TrimSuffix(strings.TrimLeft(string(data), "\ufeff"), endOfFile)
	text := Text{Body: body}
	if strings.Contains(body, "\r") { // Replace would copy even a text that has none
		text.Body = lineEnds.Replace(body)
	}
	if guessed {
		first := strings.IndexFunc(text.Body, func(r rune) bool { return r >= utf8.RuneSelf })
		text.GuessedLine = 1 + strings.Count(text.Body[:max(first, 0)], "\n")
	}
	return text, nil
}

// isWestern reports whether bytes that are not UTF-8 look like Windows-1252. Other
// scripts have long runs of high bytes, and UTF-8 with a stray byte has whole letters.
func isWestern(data []byte) bool {
	const longestRun = 4
	var letters, strays, run int
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		switch {
		case r < utf8.RuneSelf:
			run = 0
		case size > 1:
			letters, run = letters+1, run+size
		case data[0] == 0xa0: // a no-break space, as padding
			strays++
		default:
			strays, run = strays+1, run+1
		}
		if run > longestRun {
			return false
		}
		data = data[size:]
	}
	return 4*letters < strays
}

func firstInvalidLine(data []byte) (number int) {
	for line := range strings.Lines(lineEnds.Replace(string(data))) {
		if number++; !utf8.ValidString(line) {
			break
		}
	}
	return number
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func marked(data []byte) encoding.Encoding {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xef\xbb\xbf"):
		return unicode.UTF8
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case has("\xff\xfe"), has("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	}
	return nil
}

// unmarkedUTF16 knows UTF-16 by the zero half of each digit, comma and line end.
func unmarkedUTF16(data []byte) encoding.Encoding {
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch even, odd := zeros[0], zeros[1]; {
	case odd > len(sample)/8 && even <= odd/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case even > len(sample)/8 && odd <= even/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
