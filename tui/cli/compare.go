package cli

import "github.com/spf13/cobra"

func newCompare() *cobra.Command {
	return &cobra.Command{
		Use:   "compare ELECTION",
		Short: "Show what each way of counting should cost",
	}
}
