package form

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The kinds of election.
const (
	mostVotes    = "most votes"
	majority     = "majority"
	motion       = "motion"
	board        = "board"
	approval     = "approval"
	strictBoard  = "board by majority"
	ranked       = "ranked"
	transferable = "stv"
	several      = "several"
)

func kindOf(d setup.Draft) string {
	switch {
	case d.Rule == string(core.STV):
		return transferable
	case d.Rule == string(core.Ranked) || d.Ranks != 0 || d.Overvote+d.Gap+d.Repeat != "":
		return ranked
	case d.Motion != "":
		return motion
	case (d.Rule == string(core.Absolute) || d.Threshold+d.Of != "") && d.Seats > 1:
		return strictBoard
	case d.Rule == string(core.Absolute) || d.Threshold+d.Of != "" || d.Runoff != 0:
		return majority
	case d.Marks == "any":
		return approval
	case d.Seats > 1 || d.Marks != "":
		return board
	}
	return mostVotes
}

func under(kinds ...string) func(answers) bool {
	return func(a answers) bool { return slices.Contains(kinds, a.kind) }
}

// ruleSteps ask what is on the ballot paper, and the details of who wins.
func ruleSteps(given setup.Draft) []step {
	return slices.Concat([]step{namesStep(given)}, markSteps(given), thresholdSteps(given), []step{runoffStep(given)}, optionSteps(given), rankSteps(given))
}

func kindStep(given setup.Draft, question string, more ...option) step {
	take := func(a *answers, kind string) error {
		a.kind, a.Rule = kind, string(core.Relative)
		switch kind {
		case several:
			a.several = true
		case majority, motion, strictBoard:
			a.Rule = string(core.Absolute)
		case approval:
			a.Marks = "any"
		case ranked, transferable: // these kinds are named as their rules are
			a.Rule, a.Overvote, a.Gap, a.Repeat = kind, given.Overvote, given.Gap, given.Repeat
		}
		return nil
	}
	return step{heading: "KIND", question: question, ask: func(answers) widget {
		return newChoice(kindOf(given), take, append([]option{
			{mostVotes, "Most votes", "One mark. Whoever has the most votes wins."},
			{majority, "Majority", "The winner needs over half, or a higher share."},
			{motion, "Motion", "Yes or No. It is carried or it is not."},
			{board, "Board", "Several seats, for those with the most votes."},
			{approval, "Approval", "Any number of marks. The most marks win."},
			{ranked, "Ranked", "Preferences in order. One wins by instant runoff."},
		}, append(more, option{strictBoard, "Board by majority", "Several seats, and each needs a majority."},
			option{transferable, "Transferable vote", "Several seats by preferences, under Scottish STV."})...)...)
	}}
}

func namesStep(given setup.Draft) step {
	var names []string
	for _, name := range given.Candidates {
		if name = strings.TrimSpace(name); strings.ContainsAny(name, `,"`) {
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		names = append(names, name)
	}
	return step{
		heading: "BALLOT PAPER", question: "What can a voter choose?",
		note: `Give the names in the paper's order, with commas between: Ada, Ben, "Cyd, Jr."`,
		ask: func(a answers) widget {
			f := newField(strings.Join(names, ", "), "", func(a *answers, text string) (err error) {
				if a.Candidates, err = setup.ReadCandidates(text); err != nil {
					return err
				}
				a.Withdrawn = slices.DeleteFunc(slices.Clone(given.Withdrawn), func(name string) bool { return !slices.Contains(a.Candidates, listedAs(*a, name)) })
				return a.check()
			})
			if f.echo = echoNames; a.kind == motion {
				f.usual = "Yes, No"
			}
			return f
		},
	}
}

func echoNames(text string) string {
	names, err := setup.ReadCandidates(strings.TrimSuffix(text, ","))
	if err != nil {
		return ""
	}
	return wording.Count(len(names), "name") + ": " + strings.Join(names, " · ")
}

func thresholdSteps(given setup.Draft) []step {
	carries := step{heading: "MOTION", question: "Which option is a vote for the motion?", when: under(motion), ask: func(a answers) widget {
		var options []option
		for _, name := range a.Candidates {
			options = append(options, option{value: name, label: name})
		}
		return newChoice(listedAs(a, given.Motion), func(a *answers, name string) error {
			a.Motion = name
			return nil
		}, options...)
	}}
	share := orTyped(step{
		heading: "MAJORITY", question: "What share of the votes is needed?", when: under(majority, motion, strictBoard),
	}, step{
		question: "What share of the votes is needed?", note: `Type "more than" or "at least", and a fraction or a percentage: at least 60%`,
	}, given.Threshold, func(a *answers, text string) error {
		a.Threshold = strings.Trim(text, `"`)
		return a.check()
	}, func() []option {
		return []option{
			{"", "More than half", "Exactly half is not enough."},
			{"at least 2/3", "At least two thirds", ""},
			{"at least 3/4", "At least three quarters", ""},
			{other, "Another share", ""},
		}
	})
	base := step{
		heading: "MAJORITY", question: "Which ballots is that a share of?", when: under(majority, motion, strictBoard),
		note: "This can change the result, so look it up in the election's rules.",
		ask: func(answers) widget {
			return newChoice(given.Of, func(a *answers, of string) error {
				a.Of = of
				return nil
			},
				option{"all", "All ballots", "Blank, spoiled and abstaining ones count against."},
				option{"valid", "Valid votes", "Blank, spoiled and abstaining ones are left out."},
				option{"cast", "Votes cast", "Blank and abstaining ones are left out. Spoiled ones count against, as in Robert's Rules."},
			)
		},
	}
	return slices.Concat([]step{carries}, share, []step{base})
}

// listedAs returns a name as the candidates spell it, or as it is if they do not.
func listedAs(a answers, name string) string {
	if i := slices.IndexFunc(a.Candidates, func(c string) bool { return core.Fold(c) == core.Fold(name) }); i >= 0 {
		return a.Candidates[i]
	}
	return name
}

func optionSteps(given setup.Draft) []step {
	return []step{{
		heading: "ABSTENTIONS", question: "Does the paper have a box to abstain?",
		note: "It is tallied, but cannot win and is no valid vote. Blank papers have a key of their own.",
		ask:  askOption(given.Abstain, "Abstain", func(a *answers) *string { return &a.Abstain }),
	}, {
		heading: "WRITE-INS", question: "Can a voter write in another name?",
		note: "Such names share one tally. If it could win, you are told to sort them by name.",
		when: func(a answers) bool { return a.kind != motion && a.kind != transferable },
		ask:  askOption(given.WriteIn, "Write-in", func(a *answers) *string { return &a.WriteIn }),
	}}
}

// askOption offers to add an option under its usual name, or to take a listed one for it.
func askOption(given, usual string, key func(*answers) *string) func(answers) widget {
	return func(a answers) widget {
		name := listedAs(a, cmp.Or(given, usual))
		options, start := []option{{"", "No", ""}, {name, "Yes: it is " + name, ""}}, name
		if !slices.Contains(a.Candidates, name) {
			options[1].label, start = fmt.Sprintf("Yes: add %s to the list", name), given
		}
		for _, listed := range a.Candidates {
			if len(a.Candidates) > 2 && listed != name && listed != a.Motion && listed != a.Abstain {
				options = append(options, option{listed, "Yes: it is " + listed, ""})
			}
		}
		return newChoice(start, func(a *answers, name string) error {
			if *key(a) = name; name != "" && !slices.Contains(a.Candidates, name) {
				a.Candidates = append(slices.Clip(a.Candidates), name)
			}
			return a.check()
		}, options...)
	}
}

func markSteps(given setup.Draft) []step {
	return []step{{
		heading: "SEATS", question: "How many are elected?", when: under(board, approval, strictBoard, transferable),
		ask: func(a answers) widget {
			f := numberField(given.Seats, 0, func(a *answers, n int) { a.Seats = n })
			if a.kind == approval {
				f.usual = "1"
			}
			return f
		},
	}, {
		heading: "MARKS", question: "How many names may a voter mark?", note: "A paper with more marks is spoiled.", when: under(board, strictBoard),
		ask: func(a answers) widget {
			marks, _ := strconv.Atoi(given.Marks) // "any" is another kind of election
			return numberField(marks, a.Seats, func(a *answers, n int) { a.Marks = strconv.Itoa(n) })
		},
	}}
}

func rankSteps(given setup.Draft) []step {
	return []step{{
		heading: "RANKS", question: "How many preferences can a voter give?", when: under(ranked, transferable),
		ask: func(a answers) widget {
			options := len(a.Candidates)
			if a.Abstain != "" {
				options--
			}
			return numberField(given.Ranks, options, func(a *answers, n int) { a.Ranks = n })
		},
	}}
}

// numberField takes a whole number from 1 up. A given or usual number of 0 is none.
func numberField(given, usual int, set func(*answers, int)) *field {
	text := func(n int) string { return strings.TrimLeft(strconv.Itoa(n), "0") }
	return newField(text(given), text(usual), func(a *answers, text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 {
			return errors.New("type a whole number, such as 3")
		}
		set(a, n)
		return a.check()
	})
}
