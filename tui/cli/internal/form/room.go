package form

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/home"
)

// roomAnswers stand for the flags of serve. The zero value is its default.
type roomAnswers struct {
	network, page, hideTallies bool
	copy                       string // the folder for the second copy, or ""
	copyKey                    bool
}

// Room returns the form that asks how to open a room on an election or session file.
func Room(path string) *Form {
	first := answers{path: path, then: "serve"}
	first.Title = path
	return newForm("Open a room", []step{roomStep()}, first, func(a answers) (Result, error) {
		return Result{Path: path, Then: a.command()}, nil
	})
}

func roomStep() step {
	either := func(label string, no, yes option, answer func(*roomAnswers) *bool) *row {
		yes.value = "yes"
		return optionRow(label, "", "", func(a *answers, value string) error {
			*answer(&a.room) = value != ""
			return nil
		}, no, yes)
	}
	return step{heading: "ROOM", question: "How is the room set up?", when: func(a answers) bool { return a.then == "serve" }, ask: func(a answers) widget {
		folder := folderRow("Second copy", "If this computer dies, the count goes on from the copy.", a.room.copy, option{"", "None", ""})
		key := either("Ready for a spare",
			option{"", "No", "On a spare computer, each table needs a new code, and its ssh may refuse to connect."},
			option{"", "Yes", "The host's key is saved beside the copy, so that tables simply join a spare computer. Keep that disk from observers."},
			func(r *roomAnswers) *bool { return &r.copyKey })
		key.chosen, key.when = "yes", func() bool { return folder.value() != "" }
		return newSheet(
			either("Tables",
				option{"", "This computer", "Only its own windows can be tables, as for a rehearsal."},
				option{"", "The network", "Other computers can ask to be tables. Each sees nothing until you admit it."},
				func(r *roomAnswers) *bool { return &r.network }),
			either("Observers",
				option{"", "No page", "The count shows only here and at the tables."},
				option{"", "A web page", "Any computer that could be a table can read it, with no password."},
				func(r *roomAnswers) *bool { return &r.page }),
			either("Tallies",
				option{"", "Shown", "Tables and observers see them as they grow."},
				option{"", "Hidden", "Only you see them, until the result is certain."},
				func(r *roomAnswers) *bool { return &r.hideTallies }),
			folder, key)
	}}
}

// folderRow takes the folder of the second copy. It offers the disks that are plugged in, after any other options.
func folderRow(label, note, given string, options ...option) *row {
	take := func(a *answers, path string) error {
		if info, err := os.Stat(path); path != "" && (err != nil || !info.IsDir()) {
			return fmt.Errorf("there is no folder %s; plug the disk in, and check the name", path)
		}
		a.room.copy = path
		return nil
	}
	r := optionRow(label, note+" Plug in a stick and choose it, or type the name of a folder.", given, take)
	r.options = func() []option {
		all := slices.Clone(options)
		for _, disk := range disks() {
			all = append(all, option{disk, disk, ""})
		}
		if all == nil {
			return []option{{"", "No stick is plugged in", ""}}
		}
		return all
	}
	return r.orTyped()
}

// command returns the arguments of the command that is to follow, or nil.
func (a answers) command() []string {
	if a.then == "" {
		return nil
	}
	args, host := []string{a.then, home.Argument(a.path)}, "127.0.0.1"
	if a.room.network {
		args, host = append(args, "--ssh", ":2222"), ""
	}
	if a.room.page {
		args = append(args, "--web", host+":8080")
	}
	if a.room.hideTallies {
		args = append(args, "--hide-tallies")
	}
	if a.room.copy != "" {
		args = append(args, "--copy", filepath.Clean(a.room.copy)+string(filepath.Separator))
	}
	if a.room.copyKey {
		args = append(args, "--copy-key")
	}
	return args
}
