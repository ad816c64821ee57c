package config

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	heading  = "rule = \"absolute\"\ncandidates = [\"Ada\", \"Ben\"]\n"
	oneBatch = "[[batch]]\nname = \"North\"\n"
)

// load reads an election file called e.toml, with tables beside it: a name, then its text.
func load(t testing.TB, election string, tables ...string) (*File, error) {
	t.Helper()
	dir := t.TempDir()
	for pair := range slices.Chunk(tables, 2) {
		write(t, filepath.Join(dir, pair[0]), pair[1])
	}
	return Parse(filepath.Join(dir, "e.toml"), []byte(election))
}

func mustLoad(t testing.TB, election string, tables ...string) *File {
	t.Helper()
	file, err := load(t, election, tables...)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func write(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// says checks that a message has the parts of want, which "…" separates, in order.
func says(t *testing.T, message, want string) {
	t.Helper()
	rest := message
	for part := range strings.SplitSeq(want, "…") {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("got  %s\nwant %s", message, want)
		}
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil {
		t.Fatalf("accepted; want %s", want)
	}
	says(t, err.Error(), want)
}

// warned checks the warnings together; an empty want means that there are none.
func warned(t *testing.T, warnings []string, want string) {
	t.Helper()
	if want == "" && len(warnings) > 0 {
		t.Fatalf("unexpected warnings: %q", warnings)
	}
	says(t, strings.Join(warnings, "\n"), want)
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}

func encoded(e encoding.Encoding, text string) string {
	text, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return text
}

// savedForms returns the ways in which editors save one text.
func savedForms(text string) map[string]string {
	return map[string]string{
		"clean":           text,
		"byte-order mark": "\ufeff" + text,
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"no last newline": strings.TrimSpace(text),
		"blank lines":     "\n" + strings.ReplaceAll(text, "\n", "\n \n"),
		"UTF-16":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text),
		"unmarked UTF-16": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
		"Windows-1252":    encoded(charmap.Windows1252, text),
	}
}
