package cli

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/serve"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// copyDelay slows each write of a copy. Only a benchmark sets it.
var copyDelay time.Duration

// startCopy begins the copy that --copy asks for, and returns what the clerk should know of it. A
// file that must not be written over ends the session. A stick that is missing does not, since a
// count must be able to go on without it.
func startCopy(s *sessions.Session, path string) (notices []string, err error) {
	const patience = 5 * time.Second
	if path == "" {
		return nil, nil
	}
	second, err := s.CopyTo(path)
	if err == nil {
		err = second.Check(patience)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot keep a copy: %w", err), s.Discard())
	}
	if status := second.Status(); status.Err != nil || status.SameDisk {
		notices = append(notices, wording.Copy(status))
	}
	return notices, nil
}

// saveHostKey does what --copy-key asks, and returns a notice if it cannot.
func saveHostKey(second sessions.CopyStatus) (notices []string) {
	err := second.Err
	if err == nil {
		err = serve.SaveHostKey(second.Path)
	}
	if err != nil {
		return []string{fmt.Sprintf("The host's key is not saved with the copy (%v). Put that right, and open the room again.", err)}
	}
	return nil
}

// sayHowTheCopyEnded tells of a closed session's copy, if it had one.
func sayHowTheCopyEnded(cmd *cobra.Command, c *sessions.CopyStatus) {
	switch {
	case c == nil:
	case c.Err == nil && c.Behind == 0:
		fmt.Fprintf(cmd.ErrOrStderr(), "The copy in %s is complete.\n", wording.Safe(c.Path))
	default:
		c.Err = cmp.Or(c.Err, errors.New("its disk did not answer in time"))
		warn(cmd, wording.Copy(*c)+" Copy the session file by hand, or resume the count.")
	}
}
