package cli

import "github.com/spf13/cobra"

func newCheck() *cobra.Command {
	return &cobra.Command{
		Use:   "check ELECTION",
		Short: "Show what an election file says, and what looks wrong",
	}
}
