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

// contestSteps ask for the kind of vote and the names. For a paper with several contests, they ask
// what heads the record, and then go round once for each contest.
func contestSteps(given setup.Question) []step {
	isSeveral := func(a answers) bool { return a.several }
	first := kindStep(given, "What kind of vote is it?", option{several, "Several of these", "One paper with several contests."})
	heading := step{heading: "MEETING", question: "What heads the record?", when: isSeveral, ask: func(a answers) widget { return newSheet(headingRows(a)...) }}
	kind, paper := kindStep(given, "What kind of vote is the next contest on the paper?"), paperStep(given)
	kind.when, paper.loops, paper.back = isSeveral, isSeveral, 1
	return []step{first, heading, kind, paper}
}

func contestNameRow() *row {
	return textRow("Contest", "What is it called on the paper? For example: Chair", "", takeContestName)
}

func anotherRow(a answers) *row {
	return optionRow("After it", fmt.Sprintf("This is contest %d on the paper.", len(a.Contests)+1), "", endContest,
		option{"another", "Another contest", ""}, option{"last", "The paper ends", ""})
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
func endContest(a *answers, after string) error {
	another := after == "another"
	a.Contests, a.Question, a.several = append(slices.Clip(a.Contests), a.Question), setup.Question{}, false
	if another && len(a.Contests) == core.MaxContests {
		return fmt.Errorf("a paper holds at most %d contests; count the others as a second election", core.MaxContests)
	}
	err := a.check()
	a.several = another
	return err
}

// boxContestSteps ask which boxes hold papers that have only some of the contests.
func boxContestSteps() []step {
	which := step{
		heading: "MORE OPTIONS", question: "Do the papers of any box have only some of the contests?",
		when: under(contestsTopic),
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
		heading: "MORE OPTIONS", question: "Which contests are on that box's papers?", note: "Type their numbers, such as: 1, 3",
		when: func(a answers) bool { return a.box > 0 },
		ask: func(a answers) widget {
			f := newField("", takeBoxContests)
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
