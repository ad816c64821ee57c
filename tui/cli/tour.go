package cli

import (
	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui"
)

func newTour() *cobra.Command {
	return &cobra.Command{
		Use:     "tour",
		Short:   "Learn the clerk's keys, one step at a time",
		Example: "  ballotroom tour",
		Args:    cobra.NoArgs,
		RunE: run(func(cmd *cobra.Command, _ []string) error {
			if err := needTerminal(cmd); err != nil {
				return err
			}
			return tui.Tour(cmd.Context())
		}),
	}
}
