package config

import (
	"archive/zip"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

// sound checks what holds for any input: a valid election, or an error that names a file.
func sound(t *testing.T, file *File, err error, names ...string) {
	t.Helper()
	if err == nil {
		if _, err := core.NewCount(file.Election); err != nil {
			t.Fatalf("loaded an election that cannot be counted: %v", err)
		}
		return
	}
	for _, name := range names {
		if strings.Contains(err.Error(), name) {
			return
		}
	}
	t.Fatalf("the error names no file: %v", err)
}

func FuzzElection(f *testing.F) {
	f.Add(everyKey)
	for _, c := range badElections {
		if len(c.text) < 1000 {
			f.Add(c.text)
		}
	}
	path := filepath.Join(f.TempDir(), "e.toml")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse(path, []byte(text))
		sound(t, file, err, "e.toml")
	})
}

func FuzzManifest(f *testing.F) {
	for _, c := range goodManifests {
		f.Add(c.keys, c.text)
	}
	for _, c := range badManifests {
		if len(c.text) < 1000 {
			f.Add(c.keys, c.text)
		}
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, keys, text string) {
		write(t, filepath.Join(dir, "m.csv"), text)
		file, err := Parse(filepath.Join(dir, "e.toml"), []byte(heading+`manifest = { file = "m.csv", `+keys+` }`))
		sound(t, file, err, "m.csv", "e.toml")
	})
}

func FuzzResponses(f *testing.F) {
	for _, c := range goodResponses {
		f.Add(c.rule, c.keys, c.text)
	}
	for _, c := range badResponses {
		f.Add(c.rule, c.keys, c.text)
	}
	f.Fuzz(func(t *testing.T, rule, keys, text string) {
		file, err := loadResponses(t, rule, keys, text)
		sound(t, file, err, "r.csv", "e.toml")
	})
}

// FuzzVotes reads one table both as a history and as results.
func FuzzVotes(f *testing.F) {
	f.Add("batch,Ada,Ben,blank\nCafé,4,5,1\nTotal Fitness,0,2,0\nTotal,4,7,1\n")
	f.Add(longHeader + "X,Café,Mayor,Ada,D,10\nX,Café,Judge,Dan,D,77\nX,Total Fitness,Mayor,Ben,R,2\n")
	f.Add("scanner;id;Ada;Ben\n1;North;1.200;-\n")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		path := write(t, filepath.Join(dir, "v.csv"), text)
		file, err := Parse(filepath.Join(dir, "e.toml"), []byte(heading+"history = \"v.csv\"\n"+oneBatch))
		sound(t, file, err, "v.csv")
		results, err := LoadResults(path, twoBatches)
		if err != nil {
			sound(t, nil, err, "v.csv")
			return
		}
		for i, b := range results.Batches {
			same(t, core.Tally{Votes: b.Votes, Blank: b.Blank, Spoiled: b.Spoiled}.Total(), twoBatches.Batches[i].Count)
		}
	})
}

// FuzzWorkbook changes the XML of a sheet, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	book := workbook(f, unchanged)
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	if err != nil {
		f.Fatal(err)
	}
	seed, err := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, xml []byte) {
		write(t, filepath.Join(dir, "m.xlsx"), withSheet(t, book, func([]byte) []byte { return xml }))
		file, err := Parse(filepath.Join(dir, "e.toml"), []byte(heading+`manifest = "m.xlsx"`))
		sound(t, file, err, "m.xlsx")
	})
}
