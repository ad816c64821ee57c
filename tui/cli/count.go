package cli

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/round"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

type countFlags struct {
	lineFormat
	session  string
	copy     string
	options  sessions.Options
	settings tui.Settings
}

func (f *countFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.session, "session", "", "the session `file` to keep the count in")
	cmd.Flags().StringVar(&f.copy, "copy", "", "a `file` or folder, on a stick or a share, to keep a second copy in")
	cmd.Flags().StringVar(&f.options.Clerk, "clerk", "", "the `name` to put on the entries")
	strategyFlag(cmd, &f.options.Strategy)
	cmd.Flags().StringVar(&f.options.Seed, "seed", "", "the `digits` from dice that fix the draws of an early call")
	holdGuardFlag(cmd, &f.settings)
	cmd.Flags().BoolVar(&f.settings.HideTallies, "hide-tallies", false, "show progress, and no tallies, until the verdict")
	f.lineFormat.addFlags(cmd)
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
  ballotroom count mayor.session.jsonl --copy /media/stick/
  ballotroom count mayor.toml --json < votes.txt`,
		Args: oneFile("election or session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return count(cmd, args[0], flags) }),
	}
	flags.addFlags(cmd)
	cmd.Flags().BoolVar(&flags.settings.NoOpening, "no-opening", false, "begin at the first ballot, unless there is a warning to read")
	return cmd
}

// open opens the count and starts its copy.
func (f countFlags) open(path string) (*sessions.Session, []string, error) {
	f.options.CopyDelay = copyDelay
	s, notices, err := openCount(path, f.session, f.options)
	if err != nil {
		return nil, nil, err
	}
	if f.wanted() && s.Status().AwaitsSeed() && !s.Resumed() {
		return nil, nil, errors.Join(errNeedsSeed(path), s.Discard())
	}
	aboutCopy, err := startCopy(s, f.copy)
	return s, append(notices, aboutCopy...), err
}

func count(cmd *cobra.Command, path string, flags countFlags) error {
	s, notices, err := flags.open(path)
	if err != nil {
		return err
	}
	// Collecting garbage sooner keeps a long count small, and keys leave time for it.
	debug.SetGCPercent(25)
	if !flags.wanted() {
		var goesOn bool
		flags.settings.Notices, flags.settings.NextRound = notices, func() { goesOn = true }
		if err := countOnScreen(cmd, s, flags.settings); err != nil || !goesOn {
			sayHowToGoOn(cmd, s)
			return err
		}
		return openNextRound(cmd, s)
	}
	warn(cmd, notices...)
	defer sayHowToGoOn(cmd, s)
	defer sayHowToResume(cmd, s)
	return errors.Join(countLines(cmd, s, flags.lineFormat, flags.settings.HideTallies), s.Close())
}

// An interruptedCount is an error that ended a count on the screen.
type interruptedCount struct{ error }

func (e interruptedCount) Unwrap() error { return e.error }

// countOnScreen runs and closes a session, and leaves its outcome in the terminal.
func countOnScreen(cmd *cobra.Command, s *sessions.Session, settings tui.Settings) error {
	return leaveScreen(cmd, s, tui.Count(cmd.Context(), s, settings))
}

// leaveScreen closes a session whose screen has ended with err, and prints its outcome.
func leaveScreen(cmd *cobra.Command, s *sessions.Session, err error) error {
	err = errors.Join(err, s.Discard())
	err = errors.Join(err, printText(cmd, protocol.Conclusion(s.Status())))
	if s.Resumed() || s.Begun() {
		sayHowToResume(cmd, s)
	} else if s.Path() != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "Nothing was recorded, so no session file was kept. The same command starts the count.")
	}
	if err != nil {
		return interruptedCount{err}
	}
	return nil
}

func sayHowToResume(cmd *cobra.Command, s *sessions.Session) {
	if s.Path() == "" {
		return
	}
	stderr, status := cmd.ErrOrStderr(), s.Status()
	fmt.Fprintf(stderr, "Saved %s in %s.\n", wording.Count(status.Entries, "entry"), wording.Safe(s.Path()))
	sayHowTheCopyEnded(cmd, status.Copy)
	fmt.Fprintln(stderr, "Seal, to write down:", wording.Seal(s.Seal()))
	fmt.Fprintln(stderr, "To resume:", wording.Command(resumeCommand(cmd, s.Path(), copyPath(status))...))
	if status.Outcome != nil || status.Called() {
		fmt.Fprintln(stderr, "For the record to sign:", wording.Command("report", s.Path()), "(or p on the home screen)")
	}
}

// sayHowToGoOn tells of the further round that a verdict calls for, if there is one.
func sayHowToGoOn(cmd *cobra.Command, s *sessions.Session) {
	if _, err := round.Next(s.Status()); err == nil && s.Path() != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "For a further round:", wording.Command("init", "--after", s.Path()))
	}
}

// resumeCommand returns the arguments that go on with a session. A room keeps its addresses,
// since its tables know them.
func resumeCommand(cmd *cobra.Command, path, second string) []string {
	args := []string{"count", path}
	if cmd.Name() == "serve" {
		args[0] = "serve"
	}
	for _, name := range []string{"ssh", "web"} {
		if flag := cmd.Flag(name); flag != nil && flag.Changed {
			args = append(args, "--"+name, flag.Value.String())
		}
	}
	if hidden, _ := cmd.Flags().GetBool("hide-tallies"); hidden {
		args = append(args, "--hide-tallies")
	}
	if second != "" {
		args = append(args, "--copy", second)
	}
	if withKey, _ := cmd.Flags().GetBool("copy-key"); withKey {
		args = append(args, "--copy-key")
	}
	return args
}

// copyPath returns the file of a count's second copy, or "".
func copyPath(s sessions.Status) string {
	if s.Copy == nil {
		return ""
	}
	return s.Copy.Path
}

func holdGuardFlag(cmd *cobra.Command, settings *tui.Settings) {
	cmd.Flags().BoolVar(&settings.NoHoldGuard, "no-hold-guard", false, "do not stop entry when a key bounces or seems to be held down")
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
		return nil, nil, fmt.Errorf("cannot count %s: %w", path, err)
	}
	if s.Begun() { // the warnings were read before the first ballot
		return s, s.Notices(), nil
	}
	mistakes := []string{setup.LeftExample(s.Count()), setup.OneBallot(s.Count()), setup.ToAndFro(s.Count(), s.Header().Strategy), setup.DeepBatches(s.Count())}
	return s, slices.Concat(file.Warnings, slices.DeleteFunc(mistakes, func(warning string) bool { return warning == "" }), s.Notices()), nil
}
