package form

import (
	"path/filepath"
	"strings"
)

// roomAnswers stand for the flags of serve. The zero value is its default.
type roomAnswers struct{ network, page, hideTallies bool }

// Room returns the form that asks how to open a room on an election or session file.
func Room(path string) *Form {
	start := answers{path: path, then: "serve"}
	start.Title = path
	return newForm("Open a room", roomSteps(), start, func(a answers) (Result, error) {
		return Result{Path: path, Then: a.command()}, nil
	})
}

func roomSteps() []step {
	yesOrNo := func(question, no, yes string, answer func(*roomAnswers) *bool) step {
		return step{
			heading: "ROOM", question: question,
			when: func(a answers) bool { return a.then == "serve" },
			ask: func(answers) widget {
				return newChoice("", func(a *answers, value string) error {
					*answer(&a.room) = value != ""
					return nil
				}, option{"", "No", no}, option{"yes", "Yes", yes})
			},
		}
	}
	return []step{
		yesOrNo("May other computers join?",
			"Only windows on this computer can be tables.",
			"Any computer on the network can ask to be a table. It sees nothing until you admit it.",
			func(r *roomAnswers) *bool { return &r.network }),
		yesOrNo("Should observers have a page in a web browser?",
			"The count shows only here and at the tables.",
			"It changes nothing, and needs no password: any computer that may join can read it.",
			func(r *roomAnswers) *bool { return &r.page }),
		yesOrNo("Should the tallies be hidden until the verdict?",
			"Tables and observers see them as they grow.",
			"Only the supervisor sees them. The others see progress.",
			func(r *roomAnswers) *bool { return &r.hideTallies }),
	}
}

// command returns the arguments of the command that is to follow, or nil.
func (a answers) command() []string {
	if a.then == "" {
		return nil
	}
	args, host := []string{a.then, a.path}, "127.0.0.1"
	if strings.HasPrefix(a.path, "-") {
		args[1] = "." + string(filepath.Separator) + a.path
	}
	if a.room.network {
		args, host = append(args, "--ssh", ":2222"), ""
	}
	if a.room.page {
		args = append(args, "--web", host+":8080")
	}
	if a.room.hideTallies {
		args = append(args, "--hide-tallies")
	}
	return args
}
