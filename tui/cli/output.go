package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Results go to stdout. Errors, warnings and progress go to stderr. A result that
// could not be written is a failure, so build it whole and pass it to one of these.

func printText(cmd *cobra.Command, text string) error {
	if strings.Contains(text, "\x1b") && (!isTerminal(os.Stdout) || !display.Local().Colour) {
		text = display.WithoutStyles(text)
	}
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

// atTerminal reports whether a person is at both ends. Bubble Tea would take keys
// with nothing on screen if stdout were redirected, and ignores a piped stdin.
func atTerminal() bool { return isTerminal(os.Stdin) && isTerminal(os.Stdout) }

// interactive reports whether a full screen can be shown.
func interactive() bool { return atTerminal() && !display.Local().LinesOnly }

func needTerminal(cmd *cobra.Command) error {
	switch {
	case !atTerminal():
		return fmt.Errorf("%s needs a terminal, since you press the keys; run it with no pipe or redirection", cmd.Name())
	case !interactive():
		return fmt.Errorf("%s needs a full screen, and TERM=dumb says that this terminal has none; run it in another", cmd.Name())
	}
	return nil
}
