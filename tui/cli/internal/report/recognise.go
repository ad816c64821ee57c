package report

import (
	"bufio"
	"io"
	"regexp"
	"strings"
)

const byteOrderMark = "\uFEFF"

// openings are how the formats begin, all but BLT.
var openings = []string{
	heading + ":",
	`{"format":"` + formatName + `"`,
	formatName + ",",
	"<!DOCTYPE html>\n" + `<html lang="en" class="` + formatName + `">`,
}

// A BLT file has no room for a mark of ours until its last line, the title.
var (
	bltOpening = regexp.MustCompile(`^\d+ 1\n`)
	bltClosing = regexp.MustCompile(`; ballotroom \S+, seal [-0-9A-F]+\)"$`)
)

// Recognise reports whether in is a report, in any format.
func Recognise(in io.Reader) bool {
	const enough = 100
	file := bufio.NewReader(in)
	data, _ := file.Peek(enough) // what cannot be read is not recognised
	start := strings.ReplaceAll(strings.TrimPrefix(string(data), byteOrderMark), "\r", "")
	for _, opening := range openings {
		if strings.HasPrefix(start, opening) {
			return true
		}
	}
	return bltOpening.MatchString(start) && bltClosing.MatchString(lastLine(file))
}

func lastLine(in io.Reader) (line string) {
	for lines := bufio.NewScanner(in); lines.Scan(); {
		line = lines.Text()
	}
	return line
}
