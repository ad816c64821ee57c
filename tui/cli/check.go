package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

func newCheck() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check ELECTION",
		Short: "Show what an election file says, and what looks wrong",
		Long: `Read an election file and its tables, and show what was understood: the rule, the
votes needed, the totals, the columns used and ignored, and what became of each
row of the manifest.

Compare the number of ballots with your own records: the verdict depends on it.
Warnings are about what is probably a mistake, and do not change the exit code.`,
		Example: `  ballotroom check mayor.toml
  ballotroom check mayor.toml --json`,
		Args: oneFile("election file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return check(cmd, args[0], asJSON) }),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object, with the warnings in it")
	return cmd
}

func check(cmd *cobra.Command, path string, asJSON bool) error {
	if sessions.IsSession(path) {
		return fmt.Errorf("%s is a session file, not an election file; check it with: ballotroom verify %[1]s", path)
	}
	file, err := config.Load(path)
	if err != nil {
		return err
	}
	summary, err := setup.Check(path, file)
	if err != nil {
		return err
	}
	if asJSON {
		return printJSON(cmd, summary)
	}
	err = printText(cmd, summary.Text())
	warn(cmd, summary.Warnings...)
	return err
}
