package setup

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// exampleBatch names the batch that a draft gets if it was given no ballots, so that
// the file loads.
const exampleBatch = "Example box"

// A Draft is a first election file. What is left empty gets its default.
type Draft struct {
	Title string
	Question
	Contests []Question // of a paper with several, in place of the one Question
	Meeting
	CostUnit string
	Miscount string // a percentage, or a number of ballots
	Risk     string // a percentage
	Bundle   int64
	Manifest Source
	History  Source
	Ballots  int64 // in one batch, where there is no manifest
	UpTo     bool  // Ballots is only the most that there can be
	Boxes    []Box // in place of Ballots
}

// A Meeting is who may vote, and what heads the record.
type Meeting struct {
	Entitled, SignedIn   int64
	Quorum               string // a number, or a share
	Date, Place, Officer string
}

// A Question is the candidates and the rule of one contest.
type Question struct {
	Name       string // where there are several
	Candidates []string
	Rule       string
	Threshold  string
	Of         string
	Motion     string
	Runoff     int
	Seats      int
	Marks      string // a number, or "any"
	Ranks      int
	Overvote   string
	Gap        string
	Repeat     string
	Abstain    string
	WriteIn    string
	Withdrawn  []string
}

// A Box is a batch for a draft to list.
type Box struct {
	Name     string
	Count    int64
	UpTo     bool
	Contests []string // on its papers; nil is all

	Location, Weight, Cost, FetchCost string
}

// Size returns the box's count as a person types it.
func (b Box) Size() string { return wording.UpTo(b.UpTo) + Number(b.Count) }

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
	// A key with no example is written only if it has a value.
	stated := func(name, value string) {
		if value != "" {
			key("", name, value, "")
		}
	}
	b.WriteString("# After any change, see what is understood with: ballotroom check FILE\n")
	key("", "title", optional(d.Title), `"Mayor"`)
	stated("date", optional(d.Date))
	stated("place", optional(d.Place))
	stated("officer", optional(d.Officer))
	stated("entitled", Number(d.Entitled))
	stated("signed_in", Number(d.SignedIn))
	stated("quorum", figure(d.Quorum))
	stated("cost_unit", optional(d.CostUnit))
	if d.Contests == nil {
		d.Question.write(key)
	}
	key("The verdict waits until it would stand with so many ballots misread.", "miscount", figure(d.Miscount), `"1%"`)
	stated("risk", optional(d.Risk))
	key("", "bundle", Number(d.Bundle), "25  # the most ballots that a table is handed at once")
	key("The cost of turning to another box, in the unit of the ballots' costs.", "fetch_cost", "", "60")
	key("The order of counting. It changes the cost, never the result.", "strategy", `"least-waste"`, "")
	key("A table of the boxes and the ballots in each.", "manifest", d.Manifest.value(), `"manifest.csv"`)
	if d.Contests == nil {
		key("A table of earlier results, which tells where votes are likely to be.", "history", d.History.value(), `"earlier.csv"`)
		key("The votes cast online, as exported by Google Forms or Microsoft Forms.", "counted", "", `"responses.csv"`)
	} else {
		b.WriteString("\n# One [[contest]] for each question, in the paper's order.")
	}
	for _, q := range d.Contests {
		fmt.Fprintf(&b, "\n[[contest]]\nname = %s\n", config.Quote(q.Name))
		q.write(func(_, name, value, _ string) { stated(name, value) })
	}

	if d.Manifest.Path != "" {
		b.WriteString("\n# Boxes that take longer to open, by name or location. The default cost is 1.\n# [[group]]\n# match = \"Provisional*\"\n# cost = 20\n")
		return b.String()
	}
	b.WriteString("\n# One [[batch]] for each box or tray. The verdict relies on each count being true.")
	for _, box := range d.AllBoxes() {
		fmt.Fprintf(&b, "\n[[batch]]\nname = %s\ncount = %s\n", config.Quote(box.Name), figure(box.Size()))
		stated("location", optional(box.Location))
		stated("weight", figure(box.Weight))
		stated("cost", box.Cost)
		stated("fetch_cost", box.FetchCost)
		if box.Contests != nil {
			key("", "contests", list(box.Contests), "")
		}
	}
	if b.WriteString("# cost = 12.5  # to open one ballot\n"); d.Contests == nil {
		fmt.Fprintf(&b, "# prior = [%s]  # the votes you expect, on any scale\n", strings.TrimSuffix(strings.Repeat("1, ", len(d.Candidates)), ", "))
	}
	return b.String()
}

// write gives each of the question's keys to a function that writes it, or shows its example if it is empty.
func (q Question) write(key func(comment, name, value, example string)) {
	key("In ballot-paper order.", "candidates", list(q.Candidates), "")
	key(`"absolute": the winner must pass a threshold. "relative": the most votes win.`+"\n# "+`"ranked": an instant runoff.`, "rule", config.Quote(q.Rule), "")
	if q.Rule == string(core.Absolute) || q.Threshold+q.Of+q.Motion != "" || q.Runoff != 0 {
		key("", "threshold", optional(q.Threshold), `"at least 2/3"  # default "more than 1/2"`)
		key("", "of", optional(q.Of), `"valid"  # default "all", with blank and spoiled ballots`)
		key("", "motion", optional(q.Motion), `"Yes"  # only this option can win`)
		key("", "runoff", Number(q.Runoff), "2  # so many go to a further round if nobody wins")
	}
	if q.Rule == string(core.STV) {
		key("", "seats", Number(max(q.Seats, 1)), "")
	} else if q.Rule == string(core.Relative) || q.Seats != 0 || q.Marks != "" {
		key("", "seats", Number(q.Seats), "3  # how many are elected; default 1")
		key("", "marks", figure(q.Marks), `"any"  # the most on a valid ballot; default one for each seat`)
	}
	if q.Rule == string(core.Ranked) || q.Rule == string(core.STV) || q.Ranks != 0 || q.Overvote+q.Gap+q.Repeat != "" {
		key("", "ranks", Number(q.Ranks), "3  # on the paper; default one for each candidate")
		key("", "overvote", optional(q.Overvote), `"skip"  # several marks at one rank; default "cut"`)
		key("", "gap", optional(q.Gap), `"cut-at-two"  # an empty rank; default "skip"`)
		key("", "repeat", optional(q.Repeat), `"cut"  # a candidate ranked again; default "skip"`)
	}
	key("Options among the candidates that cannot be declared the winner.", "abstain", optional(q.Abstain), `"Abstain"`)
	if q.Motion == "" || q.WriteIn != "" {
		key("", "write_in", optional(q.WriteIn), `"Write-in"`)
	}
	if q.Withdrawn != nil {
		key("", "withdrawn", list(q.Withdrawn), "")
	}
}

// list writes names as a TOML array.
func list(names []string) string {
	var quoted []string
	for _, name := range names {
		quoted = append(quoted, config.Quote(strings.TrimSpace(name)))
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// AllBoxes returns the batches that the draft lists if it has no manifest.
func (d Draft) AllBoxes() []Box {
	switch {
	case d.Boxes != nil:
		return d.Boxes
	case d.Ballots != 0:
		return []Box{{Name: "All ballots", Count: d.Ballots, UpTo: d.UpTo}}
	}
	return []Box{{Name: exampleBatch, Count: 100}}
}

// Number writes a whole number, or "" for 0.
func Number[N int | int64](n N) string {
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
