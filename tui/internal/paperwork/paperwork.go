// Package paperwork gives screens the two keys that end a count: one writes the record and opens
// it in a browser, and the other verifies the session file.
package paperwork

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/report"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The keys are the same on every screen.
var (
	PrintKey  = keymap.Keys('p').Hint("p", "print the record")
	VerifyKey = keymap.Keys('y').Hint("y", "verify")
)

// Has reports whether the key is one of the two.
func Has(key input.Key) bool { return PrintKey.Has(key) || VerifyKey.Has(key) }

// Do does what one of the two keys asks with a session file, and returns what to tell the user. Unless
// seal is "", the file must end in that seal.
func Do(key input.Key, path, seal string) (style.Level, string) {
	if VerifyKey.Has(key) {
		return verify(path, seal)
	}
	return printRecord(path)
}

// printRecord writes NAME.record.html beside NAME.session.jsonl, and opens the record in a browser.
func printRecord(path string) (style.Level, string) {
	var page strings.Builder
	session, err := sessions.Read(path)
	if err == nil {
		err = report.New(session, report.Version()).HTML(&page)
	}
	record := sessions.Stem(path) + ".record.html"
	if err == nil {
		err = report.Save(record, page.String())
	}
	if err != nil {
		return style.Refused, "No record was written: " + err.Error() + "."
	}
	if err := browse(record); err != nil {
		whole, _ := filepath.Abs(record) // browse has done the same
		return style.Warning, fmt.Sprintf("Wrote %s, but %v. Open that file in a browser, and print it.", whole, err)
	}
	return style.Done, "Wrote " + filepath.Base(record) + ". Print it from the browser, and sign page 1."
}

func verify(path, seal string) (style.Level, string) {
	v, err := sessions.Verify(path, seal)
	if err != nil {
		return style.Refused, "NOT VERIFIED: " + err.Error()
	}
	text := fmt.Sprintf("%s is sound, with %s", filepath.Base(path), wording.Count(v.Events, "event"))
	if seal != "" {
		return style.Done, text + " and this seal."
	}
	result := wording.Unfinished
	if outcome := v.Status.Outcome; outcome != nil {
		result = wording.Outcome(v.Status.Election, *outcome)
	}
	return style.Done, fmt.Sprintf("%s. %s. Compare its seal with the one written down: %s", text, result, wording.Seal(v.Seal))
}
