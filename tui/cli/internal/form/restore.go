package form

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/ballotroom/ballotroom/tui/internal/home"
)

// Restore returns the form that finds a second copy, and goes on with its count on this computer.
// restore brings the copy at a path to the working folder, and returns the session file's name there.
func Restore(restore func(copyPath string) (string, error)) *Form {
	where := step{
		heading: "SECOND COPY", question: "Where is the copy?",
		note: "First make sure that the other computer is off. Two of them would make two different counts.",
		ask: func(answers) widget {
			folder := folderRow("Disk", "The copy is on the disk that was in the other computer.", "")
			take := folder.take
			folder.take = func(a *answers, path string) error {
				if err := take(a, path); err != nil {
					return err
				} else if path == "" {
					return errors.New("plug the stick in, or type the name of its folder")
				} else if home.Sessions(path) == nil {
					return fmt.Errorf("%s holds no count; choose another disk, or type the folder that the copy is in", path)
				}
				return nil
			}
			return newSheet(folder)
		},
	}
	which := step{heading: "SECOND COPY", question: "Which count is it?", note: "The latest is first.", ask: func(a answers) widget {
		var options []option
		isRoom := make(map[string]bool)
		for _, s := range home.Sessions(a.room.copy) {
			options, isRoom[s.Path] = append(options, option{s.Path, filepath.Base(s.Path), s.About}), s.IsRoom
		}
		if options == nil { // the disk has been pulled
			options = []option{{"", "The disk is gone", "Press Esc."}}
		}
		return newChoice("", func(a *answers, path string) error {
			if a.path, a.then = path, "count"; isRoom[path] {
				a.then = "serve"
			}
			return nil
		}, options...)
	}}
	return newForm("Go on from a second copy", []step{where, which, roomStep()}, answers{}, func(a answers) (_ Result, err error) {
		a.path, err = restore(a.path)
		return Result{Path: a.path, Then: a.command()}, err
	})
}
