package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/form"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/serve"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func newRestore() *cobra.Command {
	return &cobra.Command{
		Use:   "restore [COPY]",
		Short: "Bring a count to this computer from its second copy",
		Long: `Bring a session file from its second copy to this folder. It never replaces a file.
If the host's key was saved beside the copy, that becomes this computer's key.

With no file, in a terminal, it asks where the copy is, and goes on with the count.`,
		Example: `  ballotroom restore
  ballotroom restore /media/stick/mayor.session.jsonl`,
		Args: cobra.MaximumNArgs(1),
		RunE: run(func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return restoreOnScreen(cmd)
			}
			path, err := restore(args[0])
			if err != nil {
				return err
			}
			return printText(cmd, wording.Safe(path)+" is in this folder. Give that name to count or serve.\n")
		}),
	}
}

func restoreOnScreen(cmd *cobra.Command) error {
	if !interactive() {
		return usagef("restore needs the copy of a session file, such as /media/stick/mayor.session.jsonl")
	}
	f := form.Restore(restore)
	err := screen.Run(cmd.Context(), screen.Local(), f)
	result, finished := f.Result()
	if err != nil || !finished {
		return cmp.Or(err, errUnanswered)
	}
	return runTyped(cmd.Context(), result.Then)
}

// restore brings the copy of a session file to the working folder, and returns its name there. A file
// of that name that has all of the copy, or more, is kept in its place.
func restore(copyPath string) (string, error) {
	data, err := os.ReadFile(copyPath)
	if err != nil {
		return "", fmt.Errorf("cannot read the copy: %w; check the disk and the name", err)
	}
	session, err := sessions.ReadFrom(copyPath, bytes.NewReader(data))
	if err != nil {
		return "", err
	}
	whole := data
	if torn := session.TornLine(); torn > 0 {
		whole = data[:len(data)-len(bytes.SplitAfterN(data, []byte("\n"), torn)[torn-1])]
	}
	path := filepath.Base(copyPath)
	here, err := os.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = setup.CreateFile(path, string(data))
		if err == nil && len(whole) < len(data) {
			// The count sets the torn line aside here, and could then not go on with a copy that still had it.
			_ = os.Truncate(copyPath, int64(len(whole))) // if the disk is read-only, the count will say so
		}
	case err == nil && !bytes.HasPrefix(here, whole):
		err = fmt.Errorf("this folder has a %s that is another count, or lacks part of the copy; move that file away, or start in another folder", path)
	}
	if err != nil {
		return "", err
	}
	return path, serve.AdoptHostKey(copyPath)
}
