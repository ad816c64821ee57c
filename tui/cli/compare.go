package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/compare"
)

const minTrials, maxTrials = 2, 1_000_000_000

type compareFlags struct {
	options compare.Options
	actual  string
	json    bool
}

func newCompare() *cobra.Command {
	var flags compareFlags
	cmd := &cobra.Command{
		Use:   "compare ELECTION",
		Short: "Show what each way of counting should cost",
		Long: `Show what each strategy should cost on an election, and recommend one.

Figures are exact where the election is small. Otherwise every strategy counts
the same simulated ballots, and a seed always gives the same figures.

  time       to the verdict, with --tables
  sooner     how many times sooner that is than at one desk
  cost       of the ballots opened, of second counts, and of each fetch_cost
  opened     ballots opened before the result is certain
  reread     ballots counted a second time, where there is a miscount
  changes    times that a clerk turns to another box
  ratio      cost over the least possible, where that can be computed
  bound      the most that the ratio can be, where that is proven
  vs listed  saving against counting in file order
  saves      saving against a full count`,
		Example: `  ballotroom compare mayor.toml
  ballotroom compare mayor.toml --strategy two-phase,least-waste --trials 10000
  ballotroom compare mayor.toml --tables 20
  ballotroom compare mayor.toml --actual results.csv --json`,
		Args: oneFile("election file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return compareStrategies(cmd, args[0], flags) }),
	}
	cmd.Flags().Var(strategyList{&flags.options.Strategies}, "strategy", "strategies to compare, with commas between (default all that suit)")
	completeFlag(cmd, "strategy", strategyNames())
	cmd.Flags().IntVar(&flags.options.Trials, "trials", 0, "`number` of counts to simulate (default by the election's size)")
	cmd.Flags().Uint64Var(&flags.options.Seed, "seed", 1, "`number` that fixes the simulated ballots")
	cmd.Flags().IntVar(&flags.options.Tables, "tables", 0, "give the time to the verdict with this `number` of tables")
	cmd.Flags().StringVar(&flags.actual, "actual", "", "replay the real votes of each box from this `file`")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print one JSON object")
	return cmd
}

// A strategyList is a flag that takes names of strategies, with commas between.
type strategyList struct{ names *[]string }

func (l strategyList) String() string { return strings.Join(*l.names, ",") }
func (l strategyList) Type() string   { return "names" }

func (l strategyList) Set(list string) error {
	for name := range strings.SplitSeq(list, ",") {
		if err := (choice{&name, strategyNames()}).Set(strings.TrimSpace(name)); err != nil {
			return err
		}
		*l.names = append(*l.names, name)
	}
	return nil
}

func compareStrategies(cmd *cobra.Command, path string, flags compareFlags) error {
	if n := flags.options.Trials; cmd.Flags().Changed("trials") && (n < minTrials || n > maxTrials) {
		return usagef("--trials takes a number from %d to %d, not %d", minTrials, maxTrials, n)
	}
	if cmd.Flags().Changed("tables") {
		if err := checkTables(flags.options.Tables); err != nil {
			return err
		}
	}
	if sessions.IsSession(path) {
		return fmt.Errorf("%s is a session file; compare takes the election file", path)
	}
	file, err := config.Load(path)
	if err != nil {
		return err
	}
	warn(cmd, file.Warnings...)
	if cmd.Flags().Changed("actual") {
		if err := loadActual(cmd, flags.actual, file.Election, &flags.options); err != nil {
			return err
		}
	}
	result, err := withProgress(cmd, func(report func(string, float64)) (*compare.Result, error) {
		flags.options.Progress = report
		return compare.Run(cmd.Context(), file.Election, flags.options)
	})
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if flags.json {
		return printJSON(cmd, result.JSON())
	}
	return printText(cmd, result.Text(terminalWidth(os.Stdout)))
}

// loadActual reads the real votes: as totals where those are enough, or else as ballots.
func loadActual(cmd *cobra.Command, path string, e *core.Election, into *compare.Options) error {
	if e.Rule.OneMark() {
		results, err := config.LoadResults(path, e)
		if err == nil {
			into.Actual = results.Batches
			warn(cmd, results.Warnings...)
		}
		if err == nil || !config.ListsBallots(path) {
			return err
		}
	}
	ballots, err := config.LoadBallots(path, e)
	if err != nil {
		return err
	}
	into.Ballots = ballots.Steps
	warn(cmd, ballots.Warnings...)
	return nil
}

// terminalWidth returns the columns of the terminal, or 0 if f is not one.
func terminalWidth(f *os.File) int {
	const usual = 80
	switch width, _, err := term.GetSize(int(f.Fd())); {
	case err != nil:
		return 0
	case width > 0:
		return width
	}
	return usual
}
