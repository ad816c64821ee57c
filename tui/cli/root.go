// Package cli is the ballotroom command line, one file a command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Exit codes.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// Main runs the command in os.Args and returns its exit code: 0 for done, 1 for
// refused or failed, 2 for wrong usage.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends even a command that is stuck

	cmd, err := newRoot().ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "ballotroom: interrupted")
		return exitFailed
	}
	fmt.Fprintln(os.Stderr, "ballotroom:", wording.Safe(err.Error()))
	if errors.As(err, new(failure)) {
		return exitFailed
	}
	fmt.Fprintf(os.Stderr, "Run %q for usage.\n", cmd.CommandPath()+" --help")
	return exitUsage
}

func init() { cobra.EnableCommandSorting = false }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "ballotroom",
		Short: "Count ballots in the cheapest order, and stop when the result is certain",
		Long: `Ballotroom runs a live count. It shows the clerk which ballot to open next, takes
the vote as one keystroke, and stops the moment the result is certain.

With no command, in a terminal, it opens the home screen.`,
		Example: `  ballotroom demo
  ballotroom init --candidates Ada,Ben --rule absolute --manifest boxes.csv -o mayor.toml
  ballotroom count mayor.toml`,
		Version:       version(),
		RunE:          run(home),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, cmd := range commands {
			cmd.GroupID = title
			root.AddCommand(cmd)
		}
	}
	group("Learn", newTour(), newDemo(), newDrill())
	group("Prepare", newInit(), newCheck(), newCompare(), newPlan())
	group("Count and account for it", newCount(), newReplay(), newVerify(), newReport())
	return root
}

// A usageError is a fault in the command line that only a running command can see.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// A failure is an error from a command that was called correctly. Every other
// error, cobra's own included, is wrong usage.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// run adapts a command's body for cobra's RunE.
func run(body func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := body(cmd, args)
		if err == nil || errors.As(err, new(usageError)) {
			return err
		}
		return failure{err}
	}
}
