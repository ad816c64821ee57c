package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui"
)

func newDrill() *cobra.Command {
	var seed seedFlag
	var settings tui.Settings
	cmd := &cobra.Command{
		Use:   "drill [NAME or FILE]",
		Short: "Key drawn ballot papers, and get a score",
		Long: `Read and key up to 40 drawn ballot papers, among them blanks, double marks and a
missing ballot. The candidates are those of a demo, or of your own election file.

It ends with accuracy, pace, each mistake, and whether the mistakes changed the result.`,
		Example: `  ballotroom drill
  ballotroom drill mayor.toml --seed 7`,
		Args:              atMostOne("demo or election file"),
		ValidArgsFunction: completeDemos,
		RunE: run(func(cmd *cobra.Command, args []string) error {
			file, _, err := practiceElection(args)
			if err != nil {
				return err
			}
			if err := needTerminal(cmd); err != nil {
				return err
			}
			score, err := tui.Drill(cmd.Context(), file.Election, seed.get(cmd), settings)
			if err != nil {
				return err
			}
			defer seed.remind(cmd, args)
			return printText(cmd, cmp.Or(score, "The drill was left unfinished, so there is no score.\n"))
		}),
	}
	seed.addFlag(cmd)
	holdGuardFlag(cmd, &settings)
	return cmd
}
