package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Results go to stdout. Errors, warnings and progress go to stderr. A result that
// could not be written is a failure, so build it whole and pass it to one of these.

func printText(cmd *cobra.Command, text string) error {
	if _, err := io.WriteString(cmd.OutOrStdout(), text); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

// printJSON writes v on one line.
func printJSON(cmd *cobra.Command, v any) error {
	line, err := json.Marshal(v)
	if err != nil {
		return err
	}
	return printText(cmd, string(line)+"\n")
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, w := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", wording.Safe(w))
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// interactive reports whether a person is at both ends. Bubble Tea would take keys
// with nothing on screen if stdout were redirected, and ignores a piped stdin.
func interactive() bool { return isTerminal(os.Stdin) && isTerminal(os.Stdout) }

func needTerminal(cmd *cobra.Command) error {
	if !interactive() {
		return fmt.Errorf("%s needs a terminal, since you press the keys; run it with no pipe or redirection", cmd.Name())
	}
	return nil
}
