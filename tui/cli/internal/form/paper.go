package form

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// paperStep asks for the names, and for each part of the rule that has no safe default.
func paperStep(given setup.Question) step {
	return step{heading: "NAMES", question: "What is on the ballot paper?", ask: func(a answers) widget {
		names := namesRow(given, a.kind)
		listed := func() []string {
			all, _ := setup.ReadCandidates(names.value()) // the row itself reports a fault
			return all
		}
		rows := []*row{names}
		if a.is(board, approval, strictBoard, transferable) {
			seats := numberRow("Seats", "How many are elected?", given.Seats, func(a *answers, n int) { a.Seats = n })
			if rows = append(rows, seats); a.kind == approval {
				seats.usual = "1"
			}
		}
		if a.kind == motion {
			rows = append(rows, motionRow(given, listed))
		}
		if a.is(majority, motion, strictBoard) {
			rows = append(rows, thresholdRows(given)...)
		}
		if a.kind == majority {
			rows = append(rows, runoffRow(given, listed))
		}
		if a.several {
			return newSheet(slices.Concat([]*row{contestNameRow()}, rows, []*row{anotherRow(a)})...)
		}
		return newSheet(append(rows, titleRow(a))...)
	}}
}

func namesRow(given setup.Question, kind string) *row {
	note := `In the paper's order, with commas between: Ada, Ben, "Cyd, Jr."`
	r := textRow("Names", note, nameList(given.Candidates), func(a *answers, text string) (err error) {
		if a.Candidates, err = setup.ReadCandidates(text); err != nil {
			return err
		}
		a.Withdrawn = slices.DeleteFunc(slices.Clone(given.Withdrawn), func(name string) bool { return a.listed(name) == "" })
		a.Abstain = a.include(cmp.Or(given.Abstain, a.listed("Abstain", "Abstention", "Abstentions")))
		if !a.is(motion, transferable) {
			a.WriteIn = a.include(cmp.Or(given.WriteIn, a.listed("Write-in", "Write-ins")))
		}
		return a.check()
	})
	if r.echo = echoNames; kind == motion {
		r.usual, r.note = "Yes, No", "Press Enter for Yes and No, or type others: For, Against, Abstain"
	}
	return r
}

// nameList writes names as [setup.ReadCandidates] reads them.
func nameList(names []string) string {
	var quoted []string
	for _, name := range names {
		if name = strings.TrimSpace(name); strings.ContainsAny(name, `,"`) {
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		quoted = append(quoted, name)
	}
	return strings.Join(quoted, ", ")
}

func echoNames(text string) string {
	names, err := setup.ReadCandidates(strings.TrimSuffix(text, ","))
	if err != nil {
		return ""
	}
	return wording.Count(len(names), "name") + ": " + strings.Join(names, " · ")
}

// find returns the first of the names that is among those wanted, in any case, or "".
func find(names []string, wanted ...string) string {
	for _, name := range names {
		if slices.ContainsFunc(wanted, func(w string) bool { return core.Fold(w) == core.Fold(name) }) {
			return name
		}
	}
	return ""
}

// listed returns the first candidate who has one of the names, or "".
func (a *answers) listed(names ...string) string { return find(a.Candidates, names...) }

// include adds a name to the candidates if they lack it, and returns it as they spell it.
func (a *answers) include(name string) string {
	if name != "" && a.listed(name) == "" {
		a.Candidates = append(slices.Clip(a.Candidates), name)
	}
	return a.listed(name)
}

// motionRow offers the names as they are typed, the likeliest first.
func motionRow(given setup.Question, listed func() []string) *row {
	r := optionRow("In favour", "Which of these is a vote for the motion?", "", keep(func(a *answers) *string { return &a.Motion }))
	r.options = func() []option {
		names := listed()
		if names == nil {
			return []option{{}}
		}
		first := cmp.Or(find(names, given.Motion), find(names, "Yes", "For", "Aye"), names[0])
		options := []option{{value: first, label: first}}
		for _, name := range names {
			if name != first {
				options = append(options, option{value: name, label: name})
			}
		}
		return options
	}
	return r
}

func thresholdRows(given setup.Question) []*row {
	return []*row{
		optionRow("Needs", "Choose a share, or type another, such as: at least 60%", given.Threshold, func(a *answers, text string) error {
			a.Threshold = strings.Trim(text, `"`)
			return a.check()
		},
			option{"", "More than half", "Exactly half is not enough."},
			option{"at least 2/3", "At least two thirds", ""},
			option{"at least 3/4", "At least three quarters", ""},
		).orTyped(),
		optionRow("Out of", "This can change the result, so look it up in your rules.", given.Of, keep(func(a *answers) *string { return &a.Of }),
			option{"all", "All ballots", "Blank, spoiled and abstaining ones count against."},
			option{"valid", "Valid votes", "Blank, spoiled and abstaining ones are left out."},
			option{"cast", "Votes cast", "Only spoiled ones count against (Robert's Rules)."},
		),
	}
}

// runoffRow is shown where there are enough names for a run-off.
func runoffRow(given setup.Question, listed func() []string) *row {
	r := optionRow("Or else", "What happens if nobody has a majority?", strconv.Itoa(given.Runoff), func(a *answers, value string) (err error) {
		a.Runoff, err = strconv.Atoi(value)
		return cmp.Or(err, a.check())
	},
		option{"0", "Nobody is elected", "The vote can be held again."},
		option{strconv.Itoa(cmp.Or(given.Runoff, 2)), "A run-off", "The count goes on until it is certain who is in it."},
	)
	r.when = func() bool { return len(listed()) > 2 }
	return r
}

// numberRow takes a whole number from 1 up. A given number of 0 is none.
func numberRow(label, note string, given int, set func(*answers, int)) *row {
	return textRow(label, note, setup.Number(given), func(a *answers, text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 {
			return errors.New("type a whole number, such as 3")
		}
		set(a, n)
		return a.check()
	})
}
