package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A question is asked while it is open, until take accepts the answer.
type question struct {
	text   string
	isOpen func() bool
	take   func(answer string) error
}

var errUnanswered = errors.New("the questions were not all answered, so nothing was written")

// lastQuestion may be left unanswered, so that a script that ends before it still works.
const lastQuestion = "How many misread ballots should the result survive? Give a share such as 1%, or press Enter for none."

// interview asks, line by line, for what init's flags have left out.
func interview(cmd *cobra.Command, d *setup.Draft) error {
	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	lines := linemode.ReadLines(ctx, cmd.InOrStdin())
	for _, q := range questions(d) {
		for open := q.isOpen(); open; {
			if err := printText(cmd, q.text+"\n> "); err != nil {
				return err
			}
			select {
			case <-ctx.Done():
				return ctx.Err()
			case line, more := <-lines:
				if !more && q.text == lastQuestion {
					return printText(cmd, "\n")
				}
				if !more {
					return errUnanswered
				}
				err := line.Err
				if err == nil {
					err = q.take(strings.TrimSpace(line.Text))
				}
				if open = err != nil; open {
					fmt.Fprintln(cmd.ErrOrStderr(), "Try again:", wording.Safe(err.Error()))
				}
			}
		}
	}
	return nil
}

func questions(d *setup.Draft) []question {
	hasNoBallots := func() bool { return d.Manifest.Path == "" && d.Ballots == 0 }
	return []question{
		{"What is the election called?", func() bool { return d.Title == "" }, func(answer string) error {
			if err := core.CheckText(answer); err != nil {
				return fmt.Errorf("the title %w", err)
			}
			d.Title = answer
			return nil
		}},
		{"Who is on the ballot paper? Give the names in order, with commas between.", func() bool { return len(d.Candidates) == 0 }, func(answer string) (err error) {
			d.Candidates, err = setup.ReadCandidates(answer)
			return err
		}},
		{"Who wins? Type 1 for more than half of all ballots, or 2 for the most votes.", func() bool { return d.Rule == "" }, func(answer string) error {
			switch core.Fold(answer) {
			case "1", string(core.Absolute):
				d.Rule = string(core.Absolute)
			case "2", string(core.Relative):
				d.Rule = string(core.Relative)
			case string(core.Ranked):
				d.Rule = string(core.Ranked)
			default:
				return errors.New("type 1 or 2, or ranked for an instant runoff; seats and other thresholds can be set in the file")
			}
			return nil
		}},
		{"Which file is the ballot manifest? Press Enter if there is none.", hasNoBallots, takeFile(&d.Manifest.Path)},
		{"How many ballots are there?", hasNoBallots, func(answer string) (err error) {
			d.Ballots, err = setup.ReadCount(answer)
			return err
		}},
		{"Which file holds earlier results by box? Press Enter if there is none.", func() bool { return d.Manifest.Path != "" && d.History.Path == "" }, takeFile(&d.History.Path)},
		{lastQuestion, func() bool { return d.Miscount == "" }, func(answer string) (err error) {
			d.Miscount, err = setup.ReadMiscount(answer)
			return err
		}},
	}
}

func takeFile(path *string) func(string) error {
	return func(answer string) (err error) {
		*path, err = setup.ReadPath(answer)
		return err
	}
}
