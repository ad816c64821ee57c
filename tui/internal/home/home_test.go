package home

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

func TestTheFolderIsOffered(t *testing.T) {
	folder, board := t.TempDir(), screentest.Awkward(5, core.Relative)
	board.Rule.Seats = 3
	room, err := sessions.Start(filepath.Join(folder, "board.session.jsonl"), board, sessions.Options{Room: true})
	if err != nil {
		t.Fatal(err)
	}
	desk, err := sessions.Start(filepath.Join(folder, "chair.session.jsonl"), screentest.Awkward(3, core.Ranked), sessions.Options{})
	if err != nil {
		t.Fatal(err)
	}
	touch := func(name string) error { return os.WriteFile(filepath.Join(folder, name), nil, 0o644) }
	if err := errors.Join(room.Close(), desk.Close(), touch("board.toml"), touch("mayor.toml")); err != nil {
		t.Fatal(err)
	}
	here, rooms := counts(folder)
	var got []string
	for _, c := range append(here, rooms...) {
		got = append(got, c.Args[0]+": "+c.Label+": "+c.About)
	}
	want := []string{
		"serve: Reopen board.session.jsonl: room, 3 seats, " + board.Title,
		"count: Resume board.session.jsonl: at this desk alone",
		"replay: Replay board.session.jsonl: ",
		"count: Resume chair.session.jsonl: ranked, " + board.Title,
		"replay: Replay chair.session.jsonl: ",
		"count: Count mayor.toml: ",
		"serve: Open a room for chair.session.jsonl: ",
		"serve: Open a room for mayor.toml: ",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
