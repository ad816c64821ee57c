package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/sessions"
)

type countFlags struct {
	lineFormat
	session     string
	options     sessions.Options
	noHoldGuard bool
}

func newCount() *cobra.Command {
	var flags countFlags
	cmd := &cobra.Command{
		Use:   "count FILE",
		Short: "Count an election, or resume its session",
		Long: `Count an election file, or resume a session file.

Each entry is on disk before it is shown, by default in NAME.session.jsonl beside
NAME.toml. The same command resumes a count that was interrupted.

With --plain or --json, or without a terminal, it reads one vote a line.`,
		Example: `  ballotroom count mayor.toml --clerk "Table 1"
  ballotroom count mayor.session.jsonl
  ballotroom count mayor.toml --json < votes.txt`,
		Args: oneFile("election or session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return count(cmd, args[0], flags) }),
	}
	cmd.Flags().StringVar(&flags.session, "session", "", "the session `file` to keep the count in")
	cmd.Flags().StringVar(&flags.options.Clerk, "clerk", "", "the `name` to put on the entries")
	strategyFlag(cmd, &flags.options.Strategy)
	flags.addFlags(cmd)
	return cmd
}

func count(cmd *cobra.Command, path string, flags countFlags) error {
	s, notices, err := openCount(path, flags.session, flags.options)
	if err != nil {
		return err
	}
	warn(cmd, notices...)
	return errors.Join(countLines(cmd, s, flags.lineFormat), s.Close())
}

// openCount starts or resumes the count of an election or session file, and returns
// what the clerk should know about it.
func openCount(path, sessionPath string, options sessions.Options) (*sessions.Session, []string, error) {
	if sessions.IsSession(path) {
		if sessionPath != "" {
			return nil, nil, usagef("%s is a session file already; leave out --session", path)
		}
		s, err := sessions.Resume(path, options)
		if err != nil {
			return nil, nil, err
		}
		return s, s.Notices(), nil
	}
	file, err := config.Load(path)
	if err != nil {
		return nil, nil, err
	}
	if sessionPath == "" {
		sessionPath = sessions.PathFor(path)
	}
	s, err := sessions.Start(sessionPath, file.Election, options)
	if err != nil {
		return nil, nil, err
	}
	return s, append(file.Warnings, s.Notices()...), nil
}
