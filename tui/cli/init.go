package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/form"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func newInit() *cobra.Command {
	var draft setup.Draft
	var output, after string
	cmd := &cobra.Command{
		Use:   "init",
		Short: "Write an election file",
		Long: `Write a short election file, with comments. It never replaces a file, and writes
nothing unless the election and its tables load.

--candidates and --rule are needed. Without them, in a terminal, it opens a form,
which ends by offering to count at this desk or to open a room.`,
		Example: `  ballotroom init
  ballotroom init --title Mayor --candidates Ada,Ben,Cyd --rule relative \
      --manifest manifest.csv --history 2022.csv -o mayor.toml
  ballotroom init --candidates Yes,No --rule absolute --motion Yes \
      --threshold "at least 2/3" --ballots 240
  ballotroom init --candidates Ada,Ben,Cyd,Dan,Eve --rule relative --seats 3 \
      --miscount 1% --ballots 400 -o board.toml
  ballotroom init --after chair.session.jsonl`,
		Args: cobra.NoArgs,
		RunE: run(func(cmd *cobra.Command, _ []string) error {
			given, named := cmd.Flags().NFlag(), cmd.Flags().Changed("output")
			switch {
			case !cmd.Flags().Changed("after"):
				return initElection(cmd, draft, output)
			case given > 2 || given == 2 && !named:
				return usagef("--after takes everything from the session; give no other flag but -o")
			case !named:
				output = ""
			}
			return initAfter(cmd, after, output)
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&draft.Title, "title", "", "the `text` to head the count with")
	flags.StringSliceVar(&draft.Candidates, "candidates", nil, "their `names` in ballot-paper order, parted by commas")
	choiceFlag(cmd, &draft.Rule, "rule", "a threshold, the most votes, an instant runoff, or transferable votes", string(core.Absolute), string(core.Relative), string(core.Ranked), string(core.STV))
	flags.StringVar(&draft.Threshold, "threshold", "", "the `share` that wins, such as \"at least 2/3\"")
	choiceFlag(cmd, &draft.Of, "of", "the votes that the threshold is a share of", "all", "valid", "cast")
	flags.IntVar(&draft.Runoff, "runoff", 0, "the `number` who go to a run-off if nobody has a majority")
	flags.StringVar(&draft.Motion, "motion", "", "the `name` of the one option that can win")
	flags.IntVar(&draft.Seats, "seats", 0, "the `number` to elect")
	flags.StringVar(&draft.Marks, "marks", "", "the most marks on a valid ballot: a `number`, or any")
	flags.IntVar(&draft.Ranks, "ranks", 0, "the `number` of preferences on a ranked paper")
	cut, skip, spoil := string(core.Cut), string(core.Skip), string(core.Spoil)
	choiceFlag(cmd, &draft.Overvote, "overvote", "what several marks at one rank do", cut, skip, spoil)
	choiceFlag(cmd, &draft.Gap, "gap", "what an empty rank does", skip, string(core.CutAtTwo), cut, spoil)
	choiceFlag(cmd, &draft.Repeat, "repeat", "what ranking a candidate again does", skip, cut, spoil)
	flags.StringVar(&draft.Abstain, "abstain", "", "the `name`, among the candidates, of the option to abstain")
	flags.StringVar(&draft.WriteIn, "write-in", "", "the `name`, among the candidates, that pools other names")
	flags.StringSliceVar(&draft.Withdrawn, "withdrawn", nil, "the `names`, among the candidates, of those who have withdrawn")
	flags.Int64Var(&draft.Entitled, "entitled", 0, "the `number` of voters on the roll")
	flags.Int64Var(&draft.SignedIn, "signed-in", 0, "the `number` of voters who were given a paper")
	flags.StringVar(&draft.Quorum, "quorum", "", "the voters who must take part: a `number`, or a share of those entitled")
	flags.StringVar(&draft.Date, "date", "", "the `date` to head the record with")
	flags.StringVar(&draft.Place, "place", "", "the `place` to head the record with")
	flags.StringVar(&draft.Officer, "officer", "", "the returning officer's `name`")
	flags.StringVar(&draft.Miscount, "miscount", "", "the misread ballots to allow for: a `share` such as 1%, or a number")
	flags.StringVar(&draft.Risk, "risk", "", "the risk of a wrong early call: a `share` such as 0.1%")
	flags.Int64Var(&draft.Bundle, "bundle", 0, "the `number` of ballots in a full bundle")
	flags.StringVar(&draft.Manifest.Path, "manifest", "", "the `file` that lists the boxes: CSV, TSV or xlsx")
	flags.StringArrayVar(&draft.Manifest.Keys, "manifest-key", nil, "a `key` for reading it, such as 'count = \"Envelopes\"'")
	flags.StringVar(&draft.History.Path, "history", "", "the `file` of earlier results, for priors")
	flags.StringArrayVar(&draft.History.Keys, "history-key", nil, "a `key` for reading it, such as 'sheet = \"Mayor\"'")
	flags.Int64Var(&draft.Ballots, "ballots", 0, "the `number` of ballots, where there is no manifest")
	flags.BoolVar(&draft.UpTo, "up-to", false, "the box is not counted, and --ballots is the most that it can hold")
	flags.StringVar(&after, "after", "", "write the round that follows this `session`: its run-off, or its open seats")
	flags.StringVarP(&output, "output", "o", "election.toml", "the `file` to write")
	cmd.MarkFlagsMutuallyExclusive("manifest", "ballots")
	return cmd
}

func initElection(cmd *cobra.Command, draft setup.Draft, path string) error {
	switch {
	case path == "" || path == "-":
		return usagef("-o needs the name of a file")
	case sessions.IsSession(path):
		return fmt.Errorf("%s is a name for a session file; choose another with -o, such as election.toml", path)
	case cmd.Flags().Changed("ballots") && draft.Ballots < 1:
		return usagef("--ballots is %d; give 1 or more", draft.Ballots)
	case draft.UpTo && draft.Ballots == 0:
		return usagef("--up-to needs --ballots, with the most that the box can hold")
	case draft.Manifest.Path == "" && draft.Manifest.Keys != nil, draft.History.Path == "" && draft.History.Keys != nil:
		return usagef("a key needs its table; add --manifest or --history")
	}
	for flag, n := range map[string]int64{"seats": int64(draft.Seats), "ranks": int64(draft.Ranks), "bundle": draft.Bundle} {
		if cmd.Flags().Changed(flag) && n < 1 {
			return usagef("--%s is %d; give 1 or more", flag, n)
		}
	}
	isIncomplete := len(draft.Candidates) == 0 || draft.Rule == ""
	usesForm := isIncomplete && interactive()
	// This is checked first, so that nobody answers the questions in vain. The form finds
	// a free name, unless one was asked for.
	if _, err := os.Lstat(path); err == nil && (!usesForm || cmd.Flags().Changed("output")) {
		return fmt.Errorf("%s exists already, and init never replaces a file; choose another name with -o", path)
	}
	if usesForm {
		return initOnScreen(cmd, draft, path)
	}
	if isIncomplete {
		if !atTerminal() {
			return usagef("init needs --candidates, and --rule absolute (more than half wins), --rule relative (the most votes win) or --rule ranked")
		}
		if err := interview(cmd, &draft); err != nil {
			return err
		}
	}
	summary, err := draft.Write(path)
	if err != nil {
		next := "Nothing was written."
		for _, table := range []string{"manifest", "history"} {
			if setup.NeedsKey(err, table) {
				next += fmt.Sprintf(" To give init such a key, add --%s-key 'KEY = VALUE'.", table)
			}
		}
		return fmt.Errorf("%w\n%s", err, next)
	}
	return sayWritten(cmd, path, summary)
}

func initOnScreen(cmd *cobra.Command, draft setup.Draft, path string) error {
	f := form.Election(draft, path)
	err := screen.Run(cmd.Context(), screen.Local(), f)
	result, finished := f.Result()
	if !finished {
		return cmp.Or(err, errUnanswered)
	}
	if err := errors.Join(err, sayWritten(cmd, result.Path, result.Summary)); err != nil {
		return err
	}
	if result.Then == nil {
		return printText(cmd, "To count, type ballotroom again, or: "+wording.Command("count", result.Path)+"\n")
	}
	if result.Then[0] == "count" { // the form has shown what the opening screen would
		result.Then = append(result.Then, "--no-opening")
	}
	return runTyped(cmd.Context(), result.Then)
}

func sayWritten(cmd *cobra.Command, path string, summary *setup.Summary) error {
	warn(cmd, summary.Warnings...)
	return printText(cmd, wording.Safe(fmt.Sprintf("Wrote %s: %s.\nSee what was understood with: ballotroom check %[1]s\n", path, summary.Size())))
}
