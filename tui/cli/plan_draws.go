package cli

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core/sample"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/pullsheet"
)

const usualDraws, maxDraws = 40, 100_000

// drawsToCome returns the draws that a count has still to hand out. It returns nil if the file's
// next bundles are not drawn at random, or if a strategy's sheet is asked for by name.
func (in planInput) drawsToCome(flags planFlags) (*pullsheet.DrawList, error) {
	log, err := in.logForDraws(flags)
	if err != nil || log == nil {
		return nil, err
	}
	s := log.Status()
	switch {
	case s.Sample.AwaitsSeed:
		return nil, fmt.Errorf("%s has no seed yet, so there are no draws to print; roll the dice, and give the digits to the count", in.path)
	case !s.Sample.Drawing:
		return nil, nil
	}
	list := &pullsheet.DrawList{Election: s.Election, Seed: s.Sample.Seed, Practice: log.Header().Practice != nil}
	for number, draw := range log.DrawsToCome() {
		if list.Draws = append(list.Draws, pullsheet.NumberedDraw{Number: number, Draw: draw}); len(list.Draws) == flags.draws {
			break
		}
	}
	return list, nil
}

// logForDraws returns the session, or one that begins the election with the seed. It returns nil
// where no draws are asked for.
func (in planInput) logForDraws(flags planFlags) (*sessions.Log, error) {
	switch {
	case in.session != nil && (!in.session.Header().Election.Sampled() || flags.strategy != ""):
		return nil, nil
	case in.session != nil:
		return in.session.Log, nil
	case flags.seed == "" && (!in.file.Election.Sampled() || flags.strategy != ""):
		return nil, nil
	case flags.seed == "":
		return nil, errNeedsSeed(in.path)
	}
	s, err := sessions.InMemory(in.file.Election, sessions.Options{Seed: flags.seed})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.path, err)
	}
	return s.Log, nil
}

func errNeedsSeed(path string) error {
	return usagef("%s has a risk, so its bundles are drawn at random; roll dice in public for %d digits or more, and give them with --seed", path, sample.LeastSeedDigits)
}
