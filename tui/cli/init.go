package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func newInit() *cobra.Command {
	var draft setup.Draft
	var output string
	cmd := &cobra.Command{
		Use:   "init",
		Short: "Write an election file",
		Long: `Write a short election file, with comments. It never replaces a file, and writes
nothing unless the election and its tables load.

--candidates and --rule are needed. Without them, in a terminal, it asks.`,
		Example: `  ballotroom init
  ballotroom init --title Mayor --candidates Ada,Ben,Cyd --rule relative \
      --manifest manifest.csv --history 2022.csv -o mayor.toml
  ballotroom init --candidates Yes,No --rule absolute --motion Yes \
      --threshold "at least 2/3" --ballots 240`,
		Args: cobra.NoArgs,
		RunE: run(func(cmd *cobra.Command, _ []string) error { return initElection(cmd, draft, output) }),
	}
	flags := cmd.Flags()
	flags.StringVar(&draft.Title, "title", "", "the `text` to head the count with")
	flags.StringSliceVar(&draft.Candidates, "candidates", nil, "their `names` in ballot-paper order, parted by commas")
	choiceFlag(cmd, &draft.Rule, "rule", "whether the winner needs a threshold or the most votes", string(core.Absolute), string(core.Relative))
	flags.StringVar(&draft.Threshold, "threshold", "", "the `share` that wins, such as \"at least 2/3\"")
	choiceFlag(cmd, &draft.Of, "of", "the votes that the threshold is a share of", "all", "valid")
	flags.StringVar(&draft.Motion, "motion", "", "the `name` of the one option that can win")
	flags.StringVar(&draft.Manifest.Path, "manifest", "", "the `file` that lists the batches: CSV, TSV or xlsx")
	flags.StringArrayVar(&draft.Manifest.Keys, "manifest-key", nil, "a `key` for reading it, such as 'count = \"Envelopes\"'")
	flags.StringVar(&draft.History.Path, "history", "", "the `file` of earlier results, for priors")
	flags.StringArrayVar(&draft.History.Keys, "history-key", nil, "a `key` for reading it, such as 'sheet = \"Mayor\"'")
	flags.Int64Var(&draft.Ballots, "ballots", 0, "the `number` of ballots, where there is no manifest")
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
	case draft.Manifest.Path == "" && draft.Manifest.Keys != nil, draft.History.Path == "" && draft.History.Keys != nil:
		return usagef("a key needs its table; add --manifest or --history")
	}
	// This is checked first, so that nobody answers the questions in vain.
	if _, err := os.Lstat(path); err == nil {
		return cannotCreate(path, fs.ErrExist)
	}
	if len(draft.Candidates) == 0 || draft.Rule == "" {
		if !atTerminal() {
			return usagef("init needs --candidates, and --rule absolute (more than half wins) or --rule relative (the most votes win)")
		}
		if err := interview(cmd, &draft); err != nil {
			return err
		}
	}
	summary, text, err := loadDraft(draft, path)
	if err != nil {
		return err
	}
	if err := createFile(path, text); err != nil {
		return cannotCreate(path, err)
	}
	warn(cmd, summary.Warnings...)
	return printText(cmd, wording.Safe(fmt.Sprintf("Wrote %s: %s.\nSee what was understood with: ballotroom check %[1]s\n", path, summary.Size())))
}

// loadDraft returns the text of the draft, once it has loaded as the file at path would.
func loadDraft(draft setup.Draft, path string) (*setup.Summary, string, error) {
	if !utf8.ValidString(draft.Title + strings.Join(draft.Candidates, ",")) {
		return nil, "", errors.New("the title or a name is not valid UTF-8; set the terminal to UTF-8 and type it again")
	}
	folder, err := realPath(filepath.Dir(path))
	if err != nil {
		return nil, "", cannotCreate(path, err)
	}
	for _, source := range []*setup.Source{&draft.Manifest, &draft.History} {
		if source.Path != "" {
			source.Path = pathFrom(folder, source.Path)
		}
	}
	text := draft.Text()
	file, err := config.Parse(path, []byte(text))
	if err != nil {
		next := "Nothing was written."
		for _, table := range []string{"manifest", "history"} {
			if strings.Contains(err.Error(), table+" = {") || strings.Contains(err.Error(), "keys of "+table) {
				next += fmt.Sprintf(" To give init such a key, add --%s-key 'KEY = VALUE'.", table)
			}
		}
		return nil, "", fmt.Errorf("%w\n%s", err, next)
	}
	summary, err := summarise(path, file)
	return summary, text, err
}

// pathFrom returns the way to a file from a folder. It is relative, so that both can be
// moved together, unless it was given in full and lies outside the folder.
func pathFrom(folder, file string) string {
	dir, err := realPath(filepath.Dir(file))
	if err != nil {
		dir, _ = filepath.Abs(filepath.Dir(file)) // loading will say what is wrong with it
	}
	full := filepath.Join(dir, filepath.Base(file))
	if relative, err := filepath.Rel(folder, full); err == nil && (!filepath.IsAbs(file) || filepath.IsLocal(relative)) {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(full)
}

// realPath returns an absolute path with no symbolic links, from which ".." is safe to use.
func realPath(path string) (string, error) {
	if !filepath.IsAbs(path) {
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = here + string(filepath.Separator) + path
	}
	return filepath.EvalSymlinks(path)
}

// createFile writes a new file whole, or leaves none.
func createFile(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

func cannotCreate(path string, err error) error {
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already, and init never replaces a file; choose another name with -o", path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w; check the folder and the disk", path, err)
}
