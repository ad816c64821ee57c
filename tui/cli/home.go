package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui"
)

// home runs each choice on the home screen as if it had been typed.
func home(cmd *cobra.Command, _ []string) error {
	if !interactive() {
		return cmd.Help()
	}
	return tui.Home(cmd.Context(), func(args []string) (done bool, err error) {
		root := newRoot()
		root.SetArgs(args)
		err = root.ExecuteContext(cmd.Context())
		// What these two print at the end, such as the seal, must stay in view.
		return (args[0] == "count" || args[0] == "init") && (err == nil || errors.As(err, new(midCount))), err
	})
}
