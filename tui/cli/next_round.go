package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// initAfter writes the round that follows a session, at path or, if that is "", beside the session.
func initAfter(cmd *cobra.Command, sessionPath, path string) error {
	replay, err := sessions.Read(sessionPath)
	if err != nil {
		return err
	}
	draft, usual, err := setup.After(sessionPath, replay.Log)
	if err != nil {
		return err
	}
	if path == "" {
		path = usual
	}
	summary, err := draft.Write(path)
	if err != nil {
		return err
	}
	return sayWritten(cmd, path, summary)
}

// openNextRound writes the round that follows a session which has been closed, and counts it in the
// same way. If that very round has been written before, it goes on with that one.
func openNextRound(cmd *cobra.Command, s *sessions.Session) error {
	draft, path, err := setup.After(s.Path(), s.Log)
	if err != nil {
		return err
	}
	if written, _ := os.ReadFile(path); string(written) != draft.Text() {
		path = setup.FreeName(path)
		if _, err := draft.Write(path); err != nil {
			return err
		}
	}
	status := s.Status()
	folder, _ := filepath.Split(copyPath(status))
	if status.Copy != nil && folder == "" {
		folder = "."
	}
	args := resumeCommand(cmd, path, folder)
	if status.Clerk != "" {
		args = append(args, "--clerk", status.Clerk)
	}
	if unguarded, _ := cmd.Flags().GetBool("no-hold-guard"); unguarded {
		args = append(args, "--no-hold-guard")
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "\n%s:\n", draft.Title) // what is printed of that round stands apart
	return runTyped(cmd.Context(), args)
}
