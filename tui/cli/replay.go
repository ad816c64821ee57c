package cli

import (
	"bytes"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

type replayFlags struct {
	lineFormat
	follow bool
}

func newReplay() *cobra.Command {
	var flags replayFlags
	cmd := &cobra.Command{
		Use:   "replay [SESSION]",
		Short: "Step through a session file, or watch a count under way",
		Long: `Show a recorded count on the count screen: play it, step both ways, or jump to an
entry or a turning point. It only reads the file. With no file it shows a recorded
fictional count.`,
		Example: `  ballotroom replay
  ballotroom replay mayor.session.jsonl --follow
  ballotroom replay mayor.session.jsonl --json`,
		Args: atMostOne("session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return replay(cmd, args, flags) }),
	}
	cmd.Flags().BoolVar(&flags.follow, "follow", false, "keep up with a count that is under way")
	flags.addFlags(cmd)
	return cmd
}

func replay(cmd *cobra.Command, args []string, flags replayFlags) error {
	var r *sessions.Replay
	var err error
	switch {
	case len(args) > 0:
		r, err = sessions.Read(args[0])
	case flags.follow:
		return usagef("--follow needs the session file of a count")
	default:
		r, err = sessions.ReadFrom("the recorded example", bytes.NewReader(practice.Recording))
	}
	if err != nil {
		return err
	}
	if !flags.wanted() {
		return tui.Replay(cmd.Context(), r, flags.follow)
	}

	r.Seek(0)
	passDeskBundles(r)
	printer := &linemode.Printer{Out: cmd.OutOrStdout(), JSON: flags.json}
	if err := printer.Start(r.Snapshot()); err != nil {
		return err
	}
	if flags.follow {
		return followLines(cmd.Context(), printer, r)
	}
	if line := r.TornLine(); line > 0 {
		warn(cmd, fmt.Sprintf("%s: line %d is cut short, and is left out", args[0], line))
	}
	return printUpTo(cmd.Context(), printer, r, len(r.Records()))
}

// printUpTo prints the status after each event still to come, up to the given number of
// events, as the desk or the table that made the event saw it.
func printUpTo(ctx context.Context, printer *linemode.Printer, r *sessions.Replay, end int) error {
	for r.Position() < end {
		record := r.Records()[r.Position()]
		if r.Seek(record.Number); record.Kind == sessions.Upgrade || record.Kind == sessions.Reopen && printer.JSON {
			continue // the count printed no status for these
		}
		if record.Table == "" {
			passDeskBundles(r)
		} else if !printer.JSON {
			if _, err := fmt.Fprint(printer.Out, record.Table, ":"); err != nil {
				return fmt.Errorf("cannot write the output: %w", err)
			}
		}
		if err := printer.Print(record, r.StatusAt(record.Table)); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// passDeskBundles steps over the handing out of a bundle to a single desk, which the count
// records by itself before it shows the next status.
func passDeskBundles(r *sessions.Replay) {
	for _, next := range r.Records()[r.Position():] {
		if next.Kind != sessions.Take || next.Table != "" {
			return
		}
		r.Seek(next.Number)
	}
}

// followLines goes on past a verdict, which can be undone, until it is interrupted.
func followLines(ctx context.Context, printer *linemode.Printer, r *sessions.Replay) error {
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for known := 0; ; {
		// A desk's bundle is written just after its event, so the newest event waits a turn.
		end := len(r.Records())
		if end > known && r.Status().Bundled {
			end--
		}
		known = len(r.Records())
		if err := printUpTo(ctx, printer, r, end); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-ticker.C:
		}
		if err := r.Refresh(); err != nil {
			return err
		}
	}
}
