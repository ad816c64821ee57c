//go:build manpage

// Manpage prints ballotroom(1), made from the help of every command.
//
//	go run -tags manpage ./.ci/manpage VERSION DATE
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ballotroom/ballotroom/tui/cli"
)

const closing = `.SH EXIT STATUS
0 when done, 1 when refused or failed, and 2 for wrong usage.
.SH SEE ALSO
The manual starts at README.md, and the clerk's card is docs/clerks\-card.md.
They are beside the program in an archive, or in /usr/share/doc/ballotroom.
`

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: manpage VERSION DATE")
	}
	root := cli.Commands()
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpFlag()
	root.InitDefaultVersionFlag()

	var p page
	fmt.Fprintf(&p, ".TH BALLOTROOM 1 %s \"%s\" \"User Commands\"\n", os.Args[2], escape(os.Args[1]))
	p.WriteString(".nh\n.ad l\n") // a hyphen added to a flag or a file name would mislead
	fmt.Fprintf(&p, ".SH NAME\nballotroom \\- %s\n", escape(root.Short))
	p.WriteString(".SH SYNOPSIS\n.B ballotroom\n.RI [ command ]\n.RI [ flags ]\n.SH DESCRIPTION\n")
	p.describe(root)
	p.WriteString(".SH COMMANDS\n")
	p.commands(root)
	p.WriteString(closing)
	if _, err := os.Stdout.WriteString(p.String()); err != nil {
		log.Fatal(err)
	}
}

// A page is roff source in the making.
type page struct{ strings.Builder }

// commands gives each command under parent a subsection, however deep it lies.
func (p *page) commands(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		if cmd.IsAvailableCommand() {
			fmt.Fprintf(p, ".SS %s\n", escape(cmd.UseLine()))
			p.describe(cmd)
			p.commands(cmd)
		}
	}
}

func (p *page) describe(cmd *cobra.Command) {
	for paragraph := range strings.SplitSeq(strings.TrimSpace(cmp.Or(cmd.Long, cmd.Short)), "\n\n") {
		p.paragraph(paragraph)
	}
	cmd.NonInheritedFlags().VisitAll(p.flag)
	if cmd.Example != "" {
		p.paragraph("Examples:\n" + cmd.Example)
	}
}

// paragraph lets prose flow, and keeps the lines of anything that is indented.
func (p *page) paragraph(text string) {
	format := ".PP\n%s\n"
	if lines := "\n" + text; strings.Contains(lines, "\n ") || strings.Contains(lines, "\n\t") {
		format = ".PP\n.nf\n%s\n.fi\n"
	}
	fmt.Fprintf(p, format, escape(text))
}

func (p *page) flag(f *pflag.Flag) {
	if f.Hidden {
		return
	}
	names := "--" + f.Name
	if f.Shorthand != "" {
		names = "-" + f.Shorthand + ", " + names
	}
	value, usage := pflag.UnquoteUsage(f)
	switch f.DefValue {
	case "", "0", "0s", "false", "[]":
	default:
		usage += " (default " + f.DefValue + ")"
	}
	fmt.Fprintf(p, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", escape(names), escape(value), escape(usage))
}

var escapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "`", `\(ga`, "~", `\(ti`, "^", `\(ha`, "\n.", "\n\\&.")

// escape makes roff print text as it stands, so that an example can be copied.
func escape(text string) string { return escapes.Replace("\n" + text)[1:] }
