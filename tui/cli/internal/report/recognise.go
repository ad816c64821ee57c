package report

import (
	"io"
	"strings"
)

const byteOrderMark = "\uFEFF"

// openings are how the four formats begin.
var openings = []string{
	heading + ":",
	`{"format":"` + formatName + `"`,
	formatName + ",",
	"<!DOCTYPE html>\n" + `<html lang="en" class="` + formatName + `">`,
}

// Recognise reports whether in begins as a report does, in any format.
func Recognise(in io.Reader) bool {
	const enough = 100
	data, _ := io.ReadAll(io.LimitReader(in, enough)) // what cannot be read is not recognised
	start := strings.ReplaceAll(strings.TrimPrefix(string(data), byteOrderMark), "\r", "")
	for _, opening := range openings {
		if strings.HasPrefix(start, opening) {
			return true
		}
	}
	return false
}
