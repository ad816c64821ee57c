package form

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// contestSteps ask for the kind of election and its rule. For a paper with several contests, they
// go round once for each.
func contestSteps(given setup.Draft) []step {
	isSeveral := func(a answers) bool { return a.several }
	first := kindStep(given, "What kind of election is it?", option{several, "Several", "One paper with several contests, as at a meeting."})
	name := step{
		heading: "CONTEST", question: "What is the next contest on the paper called?", note: "Give them in the paper's order, from the top.", when: isSeveral,
		ask: func(answers) widget { return newField("", "", takeContestName) },
	}
	kind := kindStep(given, "What kind of contest is it?")
	kind.when = isSeveral
	loop := append([]step{name, kind}, ruleSteps(given)...)
	another := step{
		heading: "CONTEST", question: "Is there another contest on the paper?", when: isSeveral,
		ask: func(a answers) widget {
			return newChoice("yes", endContest, option{"yes", "Yes", ""}, option{"", "No, that was the last", fmt.Sprintf("The paper has %d.", len(a.Contests)+1)})
		},
		loops: isSeveral, back: len(loop),
	}
	return slices.Concat([]step{first}, loop, []step{another})
}

func takeContestName(a *answers, name string) error {
	switch err := core.CheckText(name); {
	case err != nil:
		return fmt.Errorf("the name %w", err)
	case name == "":
		return errors.New("type its name, such as Chair")
	case slices.ContainsFunc(a.Contests, func(q setup.Question) bool { return core.Fold(q.Name) == core.Fold(name) }):
		return errors.New("an earlier contest has that name; give this one its own")
	}
	a.Name = name
	return nil
}

// endContest adds the contest in hand to the paper.
func endContest(a *answers, another string) error {
	a.Contests, a.Question, a.several = append(slices.Clip(a.Contests), a.Question), setup.Question{}, false
	if another != "" && len(a.Contests) == core.MaxContests {
		return fmt.Errorf("a paper holds at most %d contests; count the others as a second election", core.MaxContests)
	}
	err := a.check()
	a.several = another != ""
	return err
}

// boxContestSteps ask which boxes hold papers that have only some of the contests.
func boxContestSteps() []step {
	which := step{
		heading: "BALLOTS", question: "Do the papers of any box have only some of the contests?",
		when: func(a answers) bool { return len(a.Contests) > 1 && len(a.Boxes) > 1 },
		ask: func(a answers) widget {
			options := []option{{"0", "No others", "The rest have every contest."}}
			for i, box := range a.Boxes {
				options = append(options, option{strconv.Itoa(i + 1), box.Name, strings.Join(box.Contests, ", ")})
			}
			if !slices.ContainsFunc(a.Boxes, func(b setup.Box) bool { return b.Contests != nil }) {
				options[0] = option{"0", "No", "Every paper has them all."}
			}
			return newChoice("", func(a *answers, value string) (err error) {
				a.box, err = strconv.Atoi(value)
				return err
			}, options...)
		},
	}
	contests := step{
		heading: "BALLOTS", question: "Which contests are on that box's papers?", note: "Type their numbers, such as: 1, 3",
		when: func(a answers) bool { return a.box > 0 },
		ask: func(a answers) widget {
			f := newField("", "", takeBoxContests)
			for i, q := range a.Contests {
				f.above += fmt.Sprintf("[%d] %s  ", i+1, q.Name)
			}
			return f
		},
		loops: func(answers) bool { return true }, back: 1,
	}
	return []step{which, contests}
}

func takeBoxContests(a *answers, text string) error {
	chosen, ok := input.Choices(text, len(a.Contests))
	if !ok {
		return fmt.Errorf("type numbers from 1 to %d, with commas between", len(a.Contests))
	}
	names := make([]string, len(chosen))
	for i, contest := range chosen {
		names[i] = a.Contests[contest].Name
	}
	a.Boxes = slices.Clone(a.Boxes)
	a.Boxes[a.box-1].Contests = names
	return a.check()
}
