package tui

import (
	"context"
	"errors"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/training"
)

// Settings are the user's choices for a count. The zero value suits a real one.
type Settings struct {
	Notices     []string // for the clerk to read before starting
	NoHoldGuard bool     // a key that repeats is taken at its word
	HideTallies bool     // progress is shown, and nothing of the race, until the verdict
	NoOpening   bool     // a new count begins at its first ballot, unless there are notices
	Auto        bool     // a practice count plays itself from the start
	// NextRound, if set, is called when the clerk leaves a verdict in order to count the round that follows it.
	NextRound func()
}

// Count runs a count; a practice session gets simulated ballots and explanations.
// Once the clerk has left, it returns an error if an entry could not be written, or
// if what a held key entered was neither kept nor taken back. The caller closes the
// session.
func Count(ctx context.Context, s *sessions.Session, settings Settings) error {
	options := desk.Options{Path: s.Path(), NoHoldGuard: settings.NoHoldGuard, HideTallies: settings.HideTallies, NextRound: settings.NextRound}
	if s.Begun() {
		options.Earlier = s.Records()
	}
	d := desk.New(s, options)
	opening := &desk.Opening{Desk: d, Notices: settings.Notices, Resumed: s.Begun(), Then: d}
	if s.Header().Practice != nil {
		background, stop := context.WithCancel(ctx)
		defer stop()
		demo, err := training.NewDemo(background, s, d, settings.Auto)
		if err != nil {
			return err
		}
		opening.Lead, opening.Then = demo.Lead(), demo
	}
	first := opening.Then
	if len(settings.Notices) > 0 || !s.Begun() && !settings.Auto && !settings.NoOpening {
		first = opening
	}
	err := screen.Run(ctx, screen.Local(), first)
	return errors.Join(err, d.Err())
}
