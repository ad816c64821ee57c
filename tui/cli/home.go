package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui"
	"github.com/ballotroom/ballotroom/tui/cli/internal/form"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// home runs each choice on the home screen as if it had been typed. For a room it first
// asks what flags would say.
func home(cmd *cobra.Command, _ []string) error {
	if !interactive() {
		return cmd.Help()
	}
	ctx := cmd.Context()
	return tui.Home(ctx, func(args []string) (done bool, err error) {
		if args[0] == "serve" {
			f := form.Room(args[1])
			err := screen.Run(ctx, screen.Local(), f)
			result, finished := f.Result()
			if err != nil || !finished {
				return false, err
			}
			args = result.Then
		}
		if err = runTyped(ctx, args); errors.Is(err, errUnanswered) {
			return false, nil
		}
		// What these print at the end, such as the seal, must stay in view.
		return slices.Contains([]string{"count", "serve", "init", "restore"}, args[0]) && (err == nil || errors.As(err, new(interruptedCount))), err
	})
}

// runTyped runs a ballotroom command as if it had been typed.
func runTyped(ctx context.Context, args []string) error {
	root := newRoot()
	root.SetArgs(args)
	return root.ExecuteContext(ctx)
}
