package cli

import "github.com/spf13/cobra"

func newPlan() *cobra.Command {
	return &cobra.Command{
		Use:   "plan FILE",
		Short: "Print the pull sheet of the current round",
	}
}
