package cli

import "github.com/spf13/cobra"

func newVerify() *cobra.Command {
	return &cobra.Command{
		Use:   "verify SESSION",
		Short: "Check a session file and work out its result afresh",
	}
}
