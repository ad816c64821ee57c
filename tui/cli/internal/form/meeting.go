package form

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// runoffStep asks what follows a missed majority, where there are enough names for that to matter.
func runoffStep(given setup.Draft) step {
	return step{
		heading: "MAJORITY", question: "What happens if nobody has a majority?",
		when: func(a answers) bool { return a.kind == majority && len(a.Candidates) > 2 },
		ask: func(answers) widget {
			return newChoice(strconv.Itoa(given.Runoff), func(a *answers, value string) (err error) {
				a.Runoff, err = strconv.Atoi(value)
				return err
			},
				option{"0", "Nobody is elected", "The vote can be held again with every name."},
				option{"2", "A run-off", "The count goes on until the top two are certain."},
			)
		},
	}
}

// meetingSteps are asked only of someone who chooses to add a meeting's details. Each may be left empty.
func meetingSteps() []step {
	text := func(question, note string, answer func(*answers) *string) step {
		return step{
			heading: "MEETING", question: question, note: note, when: func(a answers) bool { return a.meeting },
			ask: func(a answers) widget {
				return newField(*answer(&a), "", func(a *answers, text string) error {
					*answer(a) = text
					return a.check()
				})
			},
		}
	}
	const optional = "Press Enter alone to leave this out."
	entitled := text("How many voters are on the roll?", "The record then gives the turnout. "+optional, nil)
	entitled.ask = func(a answers) widget {
		return newField(strings.TrimLeft(fmt.Sprint(a.Entitled), "0"), "", func(a *answers, text string) (err error) {
			if a.Entitled, err = strconv.ParseInt(cmp.Or(text, "0"), 10, 64); err != nil {
				return errors.New("type the number in plain digits, such as 120")
			}
			return a.check()
		})
	}
	return []step{
		entitled,
		text("How many voters must take part for the vote to count?", "Give the quorum as a number, or as a share of the roll such as 25%. "+optional, func(a *answers) *string { return &a.Quorum }),
		withdrawalStep(),
		text("On what date is the meeting?", "This heads the record. "+optional, func(a *answers) *string { return &a.Date }),
		text("Where is it held?", optional, func(a *answers) *string { return &a.Place }),
		text("Who is the returning officer?", optional, func(a *answers) *string { return &a.Officer }),
	}
}

// withdrawalStep is asked again after each name, until the answer is nobody.
func withdrawalStep() step {
	questions := func(a *answers) (all []*setup.Question) {
		a.Contests = slices.Clone(a.Contests)
		for i := range a.Contests {
			all = append(all, &a.Contests[i])
		}
		return append(all, &a.Question)
	}
	names := func(a answers) (options []option) {
		for i, q := range questions(&a) {
			for _, name := range q.Candidates {
				if q.Motion == "" && name != q.Abstain && len(q.Candidates) > 1 && !slices.Contains(q.Withdrawn, name) {
					options = append(options, option{fmt.Sprint(i, " ", name), name, q.Name})
				}
			}
		}
		return options
	}
	return step{
		heading: "MEETING", question: "Has anyone on the paper withdrawn?", note: "Their votes are still keyed, but they cannot win.",
		when:  func(a answers) bool { return a.meeting && names(a) != nil },
		loops: func(a answers) bool { return a.withdrew },
		ask: func(a answers) widget {
			nobody := option{"", "No", ""}
			if slices.ContainsFunc(questions(&a), func(q *setup.Question) bool { return q.Withdrawn != nil }) {
				nobody.label = "Nobody else"
			}
			return newChoice("", func(a *answers, value string) error {
				number, name, chosen := strings.Cut(value, " ")
				if a.withdrew = chosen; chosen {
					i, _ := strconv.Atoi(number)
					q := questions(a)[i]
					q.Withdrawn = append(slices.Clip(q.Withdrawn), name)
				}
				return a.check()
			}, append([]option{nobody}, names(a)...)...)
		},
	}
}
