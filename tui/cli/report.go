package cli

import "github.com/spf13/cobra"

func newReport() *cobra.Command {
	return &cobra.Command{
		Use:   "report SESSION",
		Short: "Write the record of a count, to be signed",
	}
}
