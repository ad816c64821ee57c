package setup

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
)

// exampleBatch names the batch that a draft gets if it was given no ballots, so that
// the file loads.
const exampleBatch = "Example box"

// A Draft is a first election file. What is left empty gets its default.
type Draft struct {
	Title      string
	Candidates []string
	Rule       string
	Threshold  string
	Of         string
	Motion     string
	Seats      int
	Marks      string // a number, or "any"
	Ranks      int
	Overvote   string
	Gap        string
	Repeat     string
	Abstain    string
	WriteIn    string
	Miscount   string // a percentage, or a number of ballots
	Bundle     int64
	Manifest   Source
	History    Source
	Ballots    int64 // in one batch, where there is no manifest
	Boxes      []Box // in place of Ballots
}

// A Box is a batch for a draft to list.
type Box struct {
	Name  string
	Count int64
}

// Text returns the draft in TOML, with comments on what else can be said.
func (d Draft) Text() string {
	var b strings.Builder
	// An empty value shows its example as a comment.
	key := func(comment, name, value, example string) {
		if comment != "" {
			fmt.Fprintf(&b, "\n# %s\n", comment)
		}
		if value == "" {
			name, value = "# "+name, example
		}
		fmt.Fprintf(&b, "%s = %s\n", name, value)
	}
	var names []string
	for _, name := range d.Candidates {
		names = append(names, config.Quote(strings.TrimSpace(name)))
	}
	b.WriteString("# After any change, see what is understood with: ballotroom check FILE\n")
	key("", "title", optional(d.Title), `"Mayor"`)
	key("In ballot-paper order.", "candidates", "["+strings.Join(names, ", ")+"]", "")
	key(`"absolute": the winner must pass a threshold. "relative": the most votes win.`+"\n# "+`"ranked": an instant runoff.`, "rule", config.Quote(d.Rule), "")
	if d.Rule == string(core.Absolute) || d.Threshold+d.Of+d.Motion != "" {
		key("", "threshold", optional(d.Threshold), `"at least 2/3"  # default "more than 1/2"`)
		key("", "of", optional(d.Of), `"valid"  # default "all", with blank and spoiled ballots`)
		key("", "motion", optional(d.Motion), `"Yes"  # only this option can win`)
	}
	if d.Rule == string(core.Relative) || d.Seats != 0 || d.Marks != "" {
		key("", "seats", number(d.Seats), "3  # how many are elected; default 1")
		key("", "marks", figure(d.Marks), `"any"  # the most on a valid ballot; default one for each seat`)
	}
	if d.Rule == string(core.Ranked) || d.Ranks != 0 || d.Overvote+d.Gap+d.Repeat != "" {
		key("", "ranks", number(d.Ranks), "3  # on the paper; default one for each candidate")
		key("", "overvote", optional(d.Overvote), `"skip"  # several marks at one rank; default "cut"`)
		key("", "gap", optional(d.Gap), `"cut-at-two"  # an empty rank; default "skip"`)
		key("", "repeat", optional(d.Repeat), `"cut"  # a candidate ranked again; default "skip"`)
	}
	key("Options among the candidates that cannot be declared the winner.", "abstain", optional(d.Abstain), `"Abstain"`)
	if d.Motion == "" || d.WriteIn != "" {
		key("", "write_in", optional(d.WriteIn), `"Write-in"`)
	}
	key("The verdict waits until it would stand with so many ballots misread.", "miscount", figure(d.Miscount), `"1%"`)
	key("", "bundle", number(d.Bundle), "25  # the most ballots that a table is handed at once")
	key("The cost of turning to another batch, in the unit of the ballots' costs.", "fetch_cost", "", "60")
	key("The order of counting. It changes the cost, never the result.", "strategy", `"least-waste"`, "")
	key("A table of the batches and the ballots in each.", "manifest", d.Manifest.value(), `"manifest.csv"`)
	key("A table of earlier results, which tells where votes are likely to be.", "history", d.History.value(), `"earlier.csv"`)
	key("The votes cast online, as exported by Google Forms or Microsoft Forms.", "counted", "", `"responses.csv"`)

	if d.Manifest.Path != "" {
		b.WriteString("\n# Batches that take longer to open, by name or location. The default cost is 1.\n# [[group]]\n# match = \"Provisional*\"\n# cost = 20\n")
		return b.String()
	}
	b.WriteString("\n# One [[batch]] for each box or tray. The verdict relies on each count being true.")
	for _, box := range d.AllBoxes() {
		fmt.Fprintf(&b, "\n[[batch]]\nname = %s\ncount = %d\n", config.Quote(box.Name), box.Count)
	}
	fmt.Fprintf(&b, "# cost = 12.5  # to open one ballot\n# prior = [%s]  # the votes you expect, on any scale\n", strings.TrimSuffix(strings.Repeat("1, ", len(names)), ", "))
	return b.String()
}

// AllBoxes returns the batches that the draft lists if it has no manifest.
func (d Draft) AllBoxes() []Box {
	switch {
	case d.Boxes != nil:
		return d.Boxes
	case d.Ballots != 0:
		return []Box{{"All ballots", d.Ballots}}
	}
	return []Box{{exampleBatch, 100}}
}

// number writes a whole number, or "" for 0.
func number[N int | int64](n N) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprint(n)
}

// figure writes a whole number without quotes, and anything else with them.
func figure(text string) string {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return fmt.Sprint(n)
	}
	return optional(text)
}

func optional(text string) string {
	if text == "" {
		return ""
	}
	return config.Quote(text)
}
