package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
	"github.com/ballotroom/ballotroom/tui/internal/training"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

type demoFlags struct {
	lineFormat
	seed     seedFlag
	list     bool
	tables   int
	session  string
	strategy string
	settings tui.Settings
}

func newDemo() *cobra.Command {
	var flags demoFlags
	cmd := &cobra.Command{
		Use:   "demo [NAME or FILE]",
		Short: "Count a fictional election, or rehearse your own",
		Long: `Count simulated ballots: those of a fictional election, or of your own election
file, drawn from its priors. The screen shows each mark for you to key, and why
that ballot was asked for. Without a terminal the demo plays itself in plain text.

With --tables you are the supervisor of a room of simulated tables, with no network.

It leaves no file behind unless --session names one.`,
		Example: `  ballotroom demo
  ballotroom demo --list
  ballotroom demo late-ballots --auto --seed 7
  ballotroom demo mayor.toml
  ballotroom demo --tables 12`,
		Args:              atMostOne("demo or election file"),
		ValidArgsFunction: completeDemos,
		RunE:              run(func(cmd *cobra.Command, args []string) error { return demo(cmd, args, flags) }),
	}
	flags.seed.addFlag(cmd)
	cmd.Flags().BoolVar(&flags.list, "list", false, "name the demos")
	cmd.Flags().BoolVar(&flags.settings.Auto, "auto", false, "play it for an audience; Space pauses, + and - change the speed")
	cmd.Flags().StringVar(&flags.session, "session", "", "keep the practice count in a new session `file`")
	cmd.Flags().IntVar(&flags.tables, "tables", 0, fmt.Sprintf("supervise a room with this `number` of simulated tables, up to %d", training.MaxTables))
	strategyFlag(cmd, &flags.strategy)
	holdGuardFlag(cmd, &flags.settings)
	flags.addFlags(cmd)
	return cmd
}

func demo(cmd *cobra.Command, args []string, flags demoFlags) error {
	if flags.list {
		var list strings.Builder
		for _, d := range practice.Demos {
			fmt.Fprintf(&list, "%-14s %s\n", d.Name, d.Point)
		}
		return printText(cmd, list.String())
	}
	inRoom := cmd.Flags().Changed("tables")
	if inRoom && (flags.tables < 1 || flags.tables > training.MaxTables) {
		return usagef("--tables must be from 1 to %d, not %d", training.MaxTables, flags.tables)
	}
	file, name, err := practiceElection(args)
	if err != nil {
		return err
	}
	if inRoom && len(args) == 0 {
		file, name = &config.File{Election: practice.RoomElection(flags.tables)}, ""
	}
	options := sessions.Options{Strategy: flags.strategy, Room: inRoom, Practice: &sessions.Practice{Demo: name, Seed: flags.seed.get(cmd)}}
	var s *sessions.Session
	if flags.session == "" {
		s, err = sessions.InMemory(file.Election, options)
	} else {
		s, err = sessions.Start(flags.session, file.Election, options)
	}
	if err != nil {
		return fmt.Errorf("cannot count %s: %w", cmp.Or(name, strings.Join(args, "")), err)
	}
	switch {
	case inRoom:
		err = errors.Join(demoRoom(cmd, s, flags, file.Warnings), s.Close())
		args = append(args, "--tables", fmt.Sprint(flags.tables))
	case flags.wanted():
		warn(cmd, file.Warnings...)
		err = errors.Join(playDemo(cmd, s, flags.json), s.Close())
	default:
		flags.settings.Notices = file.Warnings
		err = countOnScreen(cmd, s, flags.settings)
	}
	flags.seed.remind(cmd, args)
	return err
}

// practiceElection loads the demo or the file that the arguments name. The name
// that it returns is "" for a file.
func practiceElection(args []string) (file *config.File, name string, err error) {
	chosen, ok := practice.Demos[0], true
	if len(args) > 0 {
		chosen, ok = practice.Find(args[0])
	}
	if ok {
		var e *core.Election
		e, err = chosen.Election()
		return &config.File{Election: e}, chosen.Name, err
	}
	if _, err := os.Stat(args[0]); err != nil && !strings.ContainsAny(args[0], `./\`) {
		return nil, "", fmt.Errorf("there is no demo or file %q; choose from %s", args[0], strings.Join(demoNames(), ", "))
	}
	file, err = config.Load(args[0])
	return file, "", err
}

// playDemo keys every simulated ballot, and tells of it in lines.
func playDemo(cmd *cobra.Command, s *sessions.Session, json bool) error {
	deck, err := practice.NewDeck(s.Header())
	if err != nil {
		return err
	}
	printer := &linemode.Printer{Out: cmd.OutOrStdout(), JSON: json}
	err = printer.Start(s.Snapshot())
	for next := s.Status().Next; next != nil && err == nil && !s.Status().Called(); next = s.Status().Next {
		var r *sessions.Record
		_, keyed := deck.Read(s.Log, *next)
		if r, err = s.Record(sessions.VoteWith(keyed)); err == nil {
			err = errors.Join(printer.Print(r, s.Status()), cmd.Context().Err())
		}
	}
	if err != nil || json {
		return err
	}
	listed, err := deck.FileOrder(cmd.Context())
	if err != nil {
		return err
	}
	return printText(cmd, wording.AgainstFileOrder(s.Status(), listed.Spent())+"\n"+practice.Point(*s.Header().Practice)+"\n")
}

func demoNames() []string {
	var names []string
	for _, d := range practice.Demos {
		names = append(names, d.Name)
	}
	return names
}

func completeDemos(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var names []string
	for _, d := range practice.Demos {
		if strings.HasPrefix(d.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(d.Name, d.Point))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// A seedFlag chooses the simulated ballots. Left out, it is a fresh number that is
// short enough to type again.
type seedFlag struct{ value uint64 }

func (s *seedFlag) addFlag(cmd *cobra.Command) {
	cmd.Flags().Uint64Var(&s.value, "seed", 0, "the `number` that draws the ballots, to repeat a run (default: any)")
}

func (s *seedFlag) get(cmd *cobra.Command) uint64 {
	if !cmd.Flags().Changed("seed") {
		s.value = 1 + rand.Uint64N(9999)
	}
	return s.value
}

// remind says how to meet the same ballots again.
func (s *seedFlag) remind(cmd *cobra.Command, args []string) {
	if !cmd.Flags().Changed("seed") {
		line := append(append([]string{cmd.Name()}, args...), "--seed", fmt.Sprint(s.value))
		fmt.Fprintln(cmd.ErrOrStderr(), "The same ballots again:", wording.Command(line...))
	}
}
