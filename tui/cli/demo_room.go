package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/training"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// demoRoom plays a room of simulated tables, and leaves its outcome in the terminal.
func demoRoom(cmd *cobra.Command, s *sessions.Session, flags demoFlags, notices []string) error {
	r, err := training.NewRoom(s, flags.tables)
	if err != nil {
		return err
	}
	if !flags.wanted() {
		err = errors.Join(r.Show(cmd.Context(), screen.Local(), notices, flags.settings.Auto), r.Close())
		return errors.Join(err, printText(cmd, protocol.Conclusion(s.Status())))
	}
	warn(cmd, notices...)
	took, err := r.Play(cmd.Context())
	if err = errors.Join(err, r.Close()); err != nil {
		return err
	}
	if flags.json {
		return (&linemode.Printer{Out: cmd.OutOrStdout(), JSON: true}).Start(s.Snapshot())
	}
	return printText(cmd, fmt.Sprintf("%s\n%s\n%s took %s on the simulated clock, and counted %s again.\n%s",
		s.Header().Election.Title, wording.PracticeNotice, wording.Count(flags.tables, "table"), wording.Duration(took.Seconds()),
		wording.Count(s.Slips().Reread, "ballot"), protocol.Verdict(s.Status())))
}
