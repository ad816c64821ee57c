package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/pullsheet"
)

const maxTables = 200

func checkTables(n int) error {
	if n < 1 || n > maxTables {
		return usagef("--tables takes a number from 1 to %d, not %d", maxTables, n)
	}
	return nil
}

// fixedOrders are the strategies that have a sheet.
var fixedOrders = []string{"three-round", "two-round", "cheapest", "listed"}

type planFlags struct {
	strategy, format, seed string
	tables, draws          int
}

func newPlan() *cobra.Command {
	flags := planFlags{format: "text"}
	cmd := &cobra.Command{
		Use:   "plan FILE",
		Short: "Print the pull sheet of the current round",
		Long: `Print which ballots to pull, in order, for an election or a session under way.
A session file is only read, so the count can go on meanwhile.

It takes a strategy with a fixed order: three-round, two-round, cheapest or
listed. A session has its own. For an election that names none of these, the
default is three-round, or cheapest where that does not apply.

For an election with a risk it prints the next random draws instead.`,
		Example: `  ballotroom plan mayor.toml --strategy three-round
  ballotroom plan mayor.session.jsonl --tables 4 --format html > sheet.html`,
		Args: oneFile("election or session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return plan(cmd, args[0], flags) }),
	}
	cmd.Flags().Var(choice{&flags.strategy, strategyNames()}, "strategy", "the order to count in: "+strings.Join(fixedOrders, ", "))
	completeFlag(cmd, "strategy", fixedOrders)
	cmd.Flags().IntVar(&flags.tables, "tables", 1, "deal the sheet out by cost among this `number` of tables")
	cmd.Flags().StringVar(&flags.seed, "seed", "", "the `digits` from dice that fix the draws of an early call")
	cmd.Flags().IntVar(&flags.draws, "draws", usualDraws, "the `number` of draws to print")
	choiceFlag(cmd, &flags.format, "format", "the form of the sheet", "text", "csv", "html")
	return cmd
}

func plan(cmd *cobra.Command, path string, flags planFlags) error {
	if err := checkTables(flags.tables); err != nil {
		return err
	}
	if flags.draws < 1 || flags.draws > maxDraws {
		return usagef("--draws takes a number from 1 to %d, not %d", maxDraws, flags.draws)
	}
	in, err := readForPlan(path, flags)
	if err != nil {
		return err
	}
	if list, err := in.drawsToCome(flags); err != nil {
		return err
	} else if list != nil {
		return printPlan(cmd, list, flags.format)
	}
	open := in.planElection
	if in.session != nil {
		open = in.planSession
	}
	source, warnings, err := open(flags.strategy)
	if err != nil {
		return err
	}
	sheet, ok := pullsheet.New(source, flags.tables)
	if !ok {
		return fmt.Errorf("%s: the strategy %s picks each ballot from the votes before it, so it has no sheet; use one with a fixed order, such as --strategy %s",
			path, source.Strategy, fixedOrderFor(source.Picker.Count().Election()))
	}
	if source.Picker.Count().Election().Miscount.Of(1) > 0 {
		warnings = append(warnings, "the sheet leaves out the second counts that miscount may call for; the screen asks for those by bundle")
	}
	warn(cmd, warnings...)
	if why := sheet.Empty(); why != "" && flags.format == "csv" {
		warn(cmd, why)
	}
	return printPlan(cmd, sheet, flags.format)
}

// A printedPlan is a pull sheet or a list of draws.
type printedPlan interface {
	Text() string
	CSV() (string, error)
	HTML() (string, error)
}

func printPlan(cmd *cobra.Command, sheet printedPlan, format string) (err error) {
	var text string
	switch format {
	case "csv":
		text, err = sheet.CSV()
	case "html":
		text, err = sheet.HTML()
	default:
		text = sheet.Text()
	}
	if err != nil {
		return err
	}
	return printText(cmd, text)
}

// A planInput is the file that a plan is made from: an election file or a session, and the other is nil.
type planInput struct {
	path    string
	file    *config.File
	session *sessions.Replay
}

func readForPlan(path string, flags planFlags) (in planInput, err error) {
	switch in.path = path; {
	case !sessions.IsSession(path):
		in.file, err = config.Load(path)
	case flags.seed != "":
		err = usagef("%s is a session file, which has its own seed; leave out --seed", path)
	default:
		in.session, err = sessions.Read(path)
	}
	return in, err
}

func fixedOrderFor(e *core.Election) string {
	switch {
	case slices.Contains(fixedOrders, e.Strategy):
		return e.Strategy
	case !strategy.Serves("three-round", e.Rule):
		return "cheapest"
	}
	return "three-round"
}

func (in planInput) planElection(name string) (source pullsheet.Source, warnings []string, err error) {
	path, e, warnings := in.path, in.file.Election, in.file.Warnings
	source = pullsheet.Source{Strategy: cmp.Or(name, fixedOrderFor(e)), Moment: "from the start"}
	c, err := core.NewCount(e)
	if err == nil {
		source.Picker, err = strategy.New(source.Strategy, c)
	}
	if err != nil {
		return source, nil, fmt.Errorf("%s: %w", path, err)
	}
	session := sessions.PathFor(path)
	if _, err := os.Stat(session); err == nil {
		warnings = append(warnings, "this sheet is from the start, but the count has begun; for what is left, run: ballotroom plan "+session)
	} else if source.Strategy != strategy.Default(e) {
		warnings = append(warnings, "for the screen to follow this sheet, count with --strategy "+source.Strategy)
	}
	return source, warnings, nil
}

func (in planInput) planSession(name string) (source pullsheet.Source, warnings []string, err error) {
	path, log := in.path, in.session
	header, status := log.Header(), log.Status()
	source = pullsheet.Source{
		Strategy: cmp.Or(name, header.Strategy), Moment: "before the first entry",
		FullCount: status.FullCount, Practice: header.Practice != nil,
	}
	if status.Entries > 0 {
		source.Moment = fmt.Sprint("after entry ", status.Entries)
	}
	if source.Picker, err = log.Picker(name); err != nil {
		return source, nil, fmt.Errorf("%s: %w", path, err)
	}
	if line := log.TornLine(); line > 0 {
		warnings = append(warnings, fmt.Sprintf("line %d of %s is cut short, and was left out", line, path))
	}
	switch {
	case source.Strategy != header.Strategy:
		warnings = append(warnings, fmt.Sprintf("the screen follows %s, not this sheet; choose each line's box there before entering its votes", header.Strategy))
	case status.Next != nil && status.Next.Chosen:
		warnings = append(warnings, fmt.Sprintf("the clerk has chosen %s, so the screen asks for it first", header.Election.Batches[status.Next.Batch].Name))
	}
	return source, warnings, nil
}
