package cli

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
)

// A lineFormat holds the flags that choose line mode.
type lineFormat struct{ plain, json bool }

func (f *lineFormat) addFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.plain, "plain", false, "use lines of plain text, not the full screen")
	cmd.Flags().BoolVar(&f.json, "json", false, "use lines of JSON, one status each")
}

// wanted reports whether the command should print lines rather than draw a screen.
func (f lineFormat) wanted() bool { return f.plain || f.json || !interactive() }

// countLines runs a count from standard input until it ends or says ":quit".
func countLines(cmd *cobra.Command, s *sessions.Session, format lineFormat, hideTallies bool) error {
	// A closed output pipe is then an error, which can say how far the count got.
	signal.Ignore(syscall.SIGPIPE)
	return linemode.Run(cmd.Context(), s, linemode.Options{
		In: cmd.InOrStdin(), Out: cmd.OutOrStdout(), Warnings: cmd.ErrOrStderr(),
		JSON: format.json, Typed: isTerminal(os.Stdin), HideTallies: hideTallies,
	})
}
