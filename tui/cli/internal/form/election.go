package form

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// answers are what the steps so far have settled. Each step gets a copy, so it must not
// change a slice in place.
type answers struct {
	setup.Draft
	kind     string
	several  bool             // the paper has several contests, and another is still to be described
	box      int              // from 1, the box whose contests are to be asked for, or 0
	meeting  bool             // the details of a meeting are to be asked for
	withdrew bool             // a name has just been withdrawn, so another may follow
	path     string           // of the election file
	typing   bool             // the last choice was to type an answer that it did not list
	keyFault error            // why the last table named needs a key
	readings []config.Reading // the ways in which that table could be meant
	then     string           // the command to run next, or ""
	room     roomAnswers
}

// other is the value of the option that leads to a typed answer.
const other = "\x00"

// check loads the answers so far, with stand-ins for those that must be given later.
func (a answers) check() error {
	_, err := a.summarise()
	return err
}

func (a answers) summarise() (*setup.Summary, error) {
	if a.several { // the contest in hand is checked by itself
		a.Contests = nil
	}
	a.Rule = cmp.Or(a.Rule, string(core.Relative))
	if a.Candidates == nil {
		a.Candidates = []string{"Ada", "Ben"}
	}
	summary, _, err := a.Load(a.path)
	return summary, err
}

// Election returns the form that writes an election file, by default at path or under
// a free name like it. What the draft gives is offered as the answer.
func Election(given setup.Draft, path string) *Form {
	title := step{
		heading: "TITLE", question: "What is the election called?",
		note: "This heads the screen and the report. Nothing is written until the last question.",
		ask: func(answers) widget {
			return newField(given.Title, "", func(a *answers, text string) error {
				a.Title = text
				return a.check()
			})
		},
	}
	steps := slices.Concat([]step{title}, contestSteps(given), ballotSteps(given), boxContestSteps(), miscountSteps(given), endSteps(setup.FreeName(path)), roomSteps())
	start := answers{Draft: setup.Draft{Bundle: given.Bundle, Meeting: given.Meeting}, path: path}
	return newForm("Set up an election", steps, start, func(a answers) (Result, error) {
		summary, err := a.Write(a.path)
		return Result{Path: a.path, Summary: summary, Then: a.command()}, err
	})
}

// orTyped returns a step that offers options, the last of which leads to a step that
// takes a typed answer.
func orTyped(choose, typed step, given string, take func(*answers, string) error, options func() []option) []step {
	choose.ask = func(answers) widget {
		c := newChoice(given, func(a *answers, value string) error {
			if a.typing = value == other; a.typing {
				return nil
			}
			return take(a, value)
		}, options()...)
		if given != "" && c.value() != given {
			c.moveTo(other)
		}
		return c
	}
	typed.heading = choose.heading
	typed.when = func(a answers) bool { return a.typing }
	typed.ask = func(answers) widget {
		return newField(given, "", func(a *answers, text string) error {
			if a.typing = false; text == "" {
				return errors.New("nothing is typed yet; type the answer, or press Esc to go back")
			}
			return take(a, text)
		})
	}
	return []step{choose, typed}
}

func miscountSteps(given setup.Draft) []step {
	return orTyped(step{
		heading: "SLIPS", question: "Should the result survive a clerk's slips?",
		note: "Hand counts misread about 0.5 to 2% of ballots. To allow for that, a clear race takes a few ballots more, and a close one is counted again as far as it needs.",
	}, step{
		question: "How many misread ballots should the result survive?", note: "Give a percentage, such as 0.5%, or a number of ballots.",
	}, given.Miscount, func(a *answers, text string) (err error) {
		a.Miscount, err = setup.ReadMiscount(text)
		return err
	}, func() []option {
		return []option{
			{"", "No", "Trust every key, and stop soonest."},
			{"1%", "1% misread", "Suits votes keyed one at a time."},
			{"2%", "2% misread", "Suits ballots sorted into stacks."},
			{"100%", "Count twice", "Every ballot that the result rests on."},
			{other, "Another figure", ""},
		}
	})
}

func endSteps(path string) []step {
	meeting := meetingSteps()
	return slices.Concat([]step{{
		heading: "FILE", question: "What should the election file be called?", note: "No file is ever replaced.",
		ask: func(answers) widget { return newField("", path, takePath) },
	}}, meeting, []step{{
		heading: "CHECK", question: "Is this right? Compare the ballots with your own records.",
		ask: newReview,
	}, {
		heading: "READY", question: "Save the election, and then what?",
		ask: func(answers) widget {
			return newChoice("", func(a *answers, command string) error {
				if a.then, a.meeting = command, command == other; a.meeting {
					a.then = ""
				}
				return nil
			},
				option{"", "Count later", "Only save the file."},
				option{"count", "Count at this desk", "One clerk, on this computer."},
				option{"serve", "Open a room", "Several tables, with the supervisor here."},
				option{other, "Add more first", "A meeting's roll, quorum, withdrawals, date and place."},
			)
		},
		loops: func(a answers) bool { return a.meeting }, back: len(meeting) + 1,
	}})
}

func takePath(a *answers, path string) error {
	if filepath.Ext(path) == "" {
		path += ".toml"
	}
	if sessions.IsSession(path) {
		return fmt.Errorf("%s is a name for a session file; choose one that ends in .toml", path)
	}
	if taken := setup.TakenBy(path); taken != "" {
		return fmt.Errorf("%s exists already; choose another name", taken)
	}
	a.path = path
	return a.check()
}
