package tui

import (
	"context"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/training"
)

// Tour teaches a new clerk the keys, on a count that is kept nowhere.
func Tour(ctx context.Context) error {
	tour, err := training.NewTour()
	if err != nil {
		return err
	}
	return screen.Run(ctx, screen.Local(), tour)
}

// Drill runs a scored practice count with the election's candidates and rule, and
// returns the score as text, or "" if the trainee left before the end. The same
// seed draws the same papers.
func Drill(ctx context.Context, e *core.Election, seed uint64, settings Settings) (score string, err error) {
	drill, err := training.NewDrill(e, seed, desk.Options{NoHoldGuard: settings.NoHoldGuard})
	if err != nil {
		return "", err
	}
	opening := &desk.Opening{Desk: drill.Desk, Notices: settings.Notices, Lead: drill.Lead(), Then: drill}
	err = screen.Run(ctx, screen.Local(), opening)
	return drill.Score(), err
}
