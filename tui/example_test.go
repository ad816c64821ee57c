package tui_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui"
)

// This counts a small election on the screen, and then says how it ended. It needs a
// terminal, and someone to press the keys.
func ExampleCount() {
	election := &core.Election{
		Title:      "Club chair (fictional)",
		Rule:       core.Rule{Kind: core.Absolute},
		Candidates: []core.Candidate{{Name: "Ada", Key: '1'}, {Name: "Ben", Key: '2'}},
		Batches:    []core.Batch{{Name: "Box", Count: 9, Cost: 1, Weight: 1}},
	}
	s, err := sessions.Start("club.session.jsonl", election, sessions.Options{})
	if err != nil {
		log.Fatal(err)
	}
	err = tui.Count(context.Background(), s, tui.Settings{Notices: s.Notices()})
	if err = errors.Join(err, s.Close()); err != nil {
		log.Fatal(err)
	}
	if outcome := s.Status().Outcome; outcome != nil {
		fmt.Println("The result is certain:", outcome.Kind)
	}
}

// This watches a count that is under way at another terminal.
func ExampleReplay() {
	r, err := sessions.Read("club.session.jsonl")
	if err != nil {
		log.Fatal(err)
	}
	const follow = true
	if err := tui.Replay(context.Background(), r, follow); err != nil {
		log.Fatal(err)
	}
}
