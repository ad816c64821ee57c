package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func newVerify() *cobra.Command {
	var seal string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify SESSION",
		Short: "Check a session file and work out its result afresh",
		Long: `Check the hash chain of a session file, check each event against the rules, and
work out the tallies and the result afresh. The first bad line is named.

The chain shows accidents and casual edits. A file that was rewritten, or cut off
at the end of a line, shows only against the seal written down at the count.`,
		Example: `  ballotroom verify mayor.session.jsonl
  ballotroom verify mayor.session.jsonl --seal 3F2A-91C0-77DE-0B45-A1E8-5C63-D904-2B7F`,
		Args: oneFile("session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("seal") && seal == "" {
				return usagef("--seal is empty; give the seal that was written down, or leave the flag out")
			}
			return verify(cmd, args[0], seal, asJSON)
		}),
	}
	cmd.Flags().StringVar(&seal, "seal", "", "the `seal` written down when the count ended")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

// The two answers of verify --json. Fields may be added, but never changed.
type (
	soundJSON struct {
		OK          bool   `json:"ok"`
		Events      int    `json:"events"`
		Seal        string `json:"seal"`
		Hash        string `json:"hash"`
		SealChecked bool   `json:"seal_checked"`
		protocol.Status
	}
	unsoundJSON struct {
		OK    bool   `json:"ok"`
		Line  int    `json:"line,omitempty"`
		Error string `json:"error"`
	}
)

func verify(cmd *cobra.Command, path, seal string, asJSON bool) error {
	v, err := sessions.Verify(path, seal)
	if err == nil && v.WeakSeal {
		warn(cmd, "a seal of fewer than 32 digits is weak, since whoever wrote the file could have made another with the same first digits; give all 32")
	}
	switch {
	case errors.Is(err, sessions.ErrBadSeal):
		return usageError{err}
	case err != nil && asJSON:
		answer := unsoundJSON{Error: err.Error()}
		if damage, ok := errors.AsType[*sessions.DamageError](err); ok {
			answer.Line = damage.Line
		}
		return errors.Join(err, printJSON(cmd, answer))
	case err != nil:
		return err
	case asJSON:
		return printJSON(cmd, soundJSON{true, v.Events, wording.Seal(v.Seal), v.Seal, seal != "", protocol.StatusOf(v.Header, v.Status)})
	}
	return printText(cmd, soundText(path, v, seal != ""))
}

func soundText(path string, v *sessions.Verified, sealChecked bool) string {
	var b strings.Builder
	s := v.Status
	fmt.Fprintf(&b, "%s is sound: %s, with the chain unbroken and every rule kept.\n", wording.Safe(path), wording.Count(v.Events, "event"))
	if v.Header.Practice != nil {
		fmt.Fprintln(&b, wording.PracticeNotice)
	}
	fmt.Fprintf(&b, "%s\nTallies: %s\nBallots: %s\n", s.Election.Title, protocol.TallyText(s), wording.Progress(s))
	if b.WriteString(protocol.Conclusion(s)); s.Outcome == nil && !s.Called() {
		fmt.Fprintf(&b, "%s.\n", wording.Unfinished)
	}
	if s.Sample != nil && s.Sample.Seed != "" {
		fmt.Fprintf(&b, "Every draw and the test were repeated. %s\n", wording.SampleFacts(s))
	}
	fmt.Fprintf(&b, "Seal: %s\n", wording.Seal(v.Seal))
	if sealChecked {
		return b.String() + "It matches the seal given.\n"
	}
	return b.String() + "Compare it with the seal written down at the count: only that shows a rewritten or shortened file.\n"
}
