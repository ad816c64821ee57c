package report

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
)

const byteOrderMark = "\uFEFF"

// openings are how the formats begin, all but BLT.
var openings = []string{
	heading + ":",
	"Record of the count:", // of earlier releases
	`{"format":"` + formatName + `"`,
	formatName + ",",
	"<!DOCTYPE html>\n" + `<html lang="en" class="` + formatName + `">`,
}

// A BLT file has no room for a mark of ours until its last line, the title.
var (
	bltOpening = regexp.MustCompile(`^\d+ 1\n`)
	bltClosing = regexp.MustCompile(`; ballotroom \S+, seal [-0-9A-F]+\)"$`)
)

// Save writes a report to a file. The only file that it replaces is an earlier report.
func Save(path, text string) error {
	if !mayReplace(path) {
		return fmt.Errorf("%s: is not an earlier report, so it is not replaced; choose another name", path)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		return fmt.Errorf("cannot write the report: %w; check the folder and the disk", err)
	}
	return nil
}

// mayReplace goes by a file's content, which protects manifests too, and files under any name.
func mayReplace(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return recognise(file)
}

// recognise reports whether in is a report, in any format.
func recognise(in io.Reader) bool {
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
