package form

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// A tableFile is the manifest or the history, as the form asks for it.
type tableFile struct {
	key    string // in the election file
	source func(*answers) *setup.Source
}

// steps offer the tables in the working folder after any other options, and ask how the chosen one is
// meant if that is open.
func (t tableFile) steps(choose step, given setup.Source, others ...option) []step {
	take := func(a *answers, text string) (err error) {
		s := t.source(a)
		if s.Path, err = setup.ReadPath(text); err != nil {
			return err
		} else if s.Path == "" && others == nil {
			return errors.New("type the name of the file, or press Esc to go back")
		}
		if s.Keys = nil; s.Path == given.Path {
			s.Keys = given.Keys
		}
		return t.load(a)
	}
	choose.ask = func(a answers) widget {
		const note = "Give its path from this folder. It can be CSV, TSV or xlsx."
		path, options := cmp.Or(t.source(&a).Path, given.Path), slices.Concat(others, tablesHere())
		if len(options) == 0 {
			return newSheet(textRow("File", note, path, take))
		}
		return newSheet(optionRow("File", "Choose one, or type another. "+note, path, take, options...).orTyped())
	}
	// Settling the number of ballots, by a choice or by keys, can leave the weights open.
	return []step{choose, t.readingStep(choose.heading), t.keysStep(choose.heading), t.readingStep(choose.heading)}
}

// load records what is still open about the table. It returns an error that no key can mend.
func (t tableFile) load(a *answers) error {
	summary, err := a.summarise()
	a.keyFault, a.readings = nil, nil
	switch fault, _ := errors.AsType[config.ReadingError](err); {
	case setup.NeedsKey(err, t.key):
		a.keyFault, a.readings = err, fault.Readings
	case err != nil:
		return err
	case t.key == "manifest":
		a.readings = summary.Readings
	}
	return nil
}

func (t tableFile) readingStep(heading string) step {
	return step{
		heading: heading, question: "Which of these is true of the list?",
		note: "The result depends on this answer.",
		when: func(a answers) bool { return len(a.readings) > 0 },
		ask: func(a answers) widget {
			var options []option
			for i, r := range a.readings {
				options = append(options, option{strconv.Itoa(i), screen.Sentence(r.Meaning), ""})
			}
			if a.keyFault != nil {
				options = append(options, option{"none", "None of these.", ""})
			}
			return newChoice("", func(a *answers, value string) error {
				i, err := strconv.Atoi(value)
				if err != nil {
					a.readings = nil
					return nil
				}
				*t.source(a) = t.source(a).With(a.readings[i].Keys...)
				return t.load(a)
			}, options...)
		},
	}
}

func (t tableFile) keysStep(heading string) step {
	return step{
		heading: heading, question: "The table could not be read as it stands.",
		note: `Type the keys that settle it, such as count = "Cards". Or mend the file, and press Enter.`,
		when: func(a answers) bool { return a.keyFault != nil },
		ask: func(a answers) widget {
			f := newField(strings.Join(t.source(&a).Keys, ", "), func(a *answers, text string) (err error) {
				if t.source(a).Keys, err = setup.SplitKeys(text); err != nil {
					return err
				}
				return cmp.Or(t.load(a), a.keyFault)
			})
			f.above = explainInFull(a.keyFault, a.path)
			return f
		},
	}
}

func tablesHere() (options []option) {
	entries, _ := os.ReadDir(".") // a file that is not offered can still be typed
	for _, entry := range entries {
		name := entry.Name()
		isHidden := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") // the second is Excel's lock
		if !entry.IsDir() && !isHidden && slices.Contains([]string{".csv", ".tsv", ".xlsx"}, strings.ToLower(filepath.Ext(name))) {
			options = append(options, option{name, name, ""})
		}
	}
	return options
}
