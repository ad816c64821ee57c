package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/report"
)

var reportFormats = map[string]func(*report.Report, io.Writer) error{
	"text": (*report.Report).Text,
	"json": (*report.Report).JSON,
	"csv":  (*report.Report).CSV,
	"html": (*report.Report).HTML,
	"blt":  (*report.Report).BLT,
}

func newReport() *cobra.Command {
	var format, output, contest string
	cmd := &cobra.Command{
		Use:   "report SESSION",
		Short: "Write the record of a count, to be signed",
		Long: `Write the record of a count. Its first page is the tellers' report: the papers,
votes and results, the seal, and lines to sign on. An annex has the proofs, the
votes by box, the clerks and every change, and any rounds, bundles and second counts.
The format blt holds a ranked count's ballots instead, for other tabulators.

Without --format it is text, or what the name given to -o ends in. The only file
that -o replaces is an earlier report.`,
		Example: `  ballotroom report mayor.session.jsonl
  ballotroom report mayor.session.jsonl -o mayor.html
  ballotroom report mayor.session.jsonl --format json`,
		Args: oneFile("session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error {
			return writeReport(cmd, args[0], format, output, contest)
		}),
	}
	choiceFlag(cmd, &format, "format", "the form of the report", "text", "json", "csv", "html", "blt")
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `file` to write, in place of standard output")
	cmd.Flags().StringVar(&contest, "contest", "", "the `name` of the contest to write as blt, where several are ranked")
	return cmd
}

func writeReport(cmd *cobra.Command, path, format, output, contest string) error {
	session, err := sessions.Read(path)
	if err != nil {
		return err
	}
	if line := session.TornLine(); line > 0 {
		warn(cmd, fmt.Sprintf("%s: line %d is cut short, and was left out; resume the count to set it aside", path, line))
	}
	if format == "" {
		format = strings.ToLower(strings.TrimPrefix(filepath.Ext(output), "."))
	}
	write, ok := reportFormats[format]
	if !ok {
		write = reportFormats["text"]
	}
	if contest != "" && format != "blt" {
		return usagef("--contest is for --format blt; the other formats hold every contest")
	}
	record := report.New(session, report.Version())
	record.BLTContest = contest
	var text strings.Builder
	if err := write(record, &text); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if format == "blt" && record.BLTIsPartial() {
		warn(cmd, "this is a partial count, so the file holds only the ballots that were opened; its title says so")
	}
	if output == "" {
		return printText(cmd, text.String())
	}
	return report.Save(output, text.String())
}
