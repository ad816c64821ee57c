package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui/internal/report"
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
	if mousetrap.StartedByExplorer() && atTerminal() {
		defer keepWindowOpen(os.Stdin, os.Stderr)
	}
	ctx, stop := signal.NotifyContext(context.Background(), endingSignals()...)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends even a command that is stuck

	cmd, err := newRoot().ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	// An interrupt can be joined to other errors, such as a vote that was not recorded.
	message := strings.ReplaceAll(err.Error(), context.Canceled.Error(), "interrupted")
	fmt.Fprintln(os.Stderr, "ballotroom:", wording.Safe(message))
	if errors.As(err, new(failure)) || errors.Is(err, context.Canceled) {
		return exitFailed
	}
	fmt.Fprintf(os.Stderr, "Run %q for usage.\n", cmd.CommandPath()+" --help")
	return exitUsage
}

// endingSignals leaves out SIGHUP under nohup, since listening would undo that.
func endingSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// keepWindowOpen waits before the end of a program that was started by a double
// click, since Windows then closes the window, and the seal with it. Enter alone
// does not end the wait, because a clerk may press it once too often.
func keepWindowOpen(in io.Reader, out io.Writer) {
	for lines := bufio.NewScanner(in); ; {
		fmt.Fprint(out, "\nTo finish, close this window, or type q and press Enter. ")
		if !lines.Scan() || strings.EqualFold(strings.TrimSpace(lines.Text()), "q") {
			return
		}
	}
}

func init() {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // a double click opens the home screen
}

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
		Version:       report.Version(),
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
	group("Count and account for it", newCount(), newServe(), newRestore(), newReplay(), newVerify(), newReport())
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
