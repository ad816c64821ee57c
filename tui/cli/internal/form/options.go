package form

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// The topics under "More options". The topic of a contest's marks is marksTopic and the contest's index.
const (
	menuTopic     = "menu"
	headingTopic  = "heading"
	votersTopic   = "voters"
	marksTopic    = "marks "
	checksTopic   = "checks"
	contestsTopic = "contests"
	historyTopic  = "history"
	fileTopic     = "file"
)

const optional = "Press Enter alone to leave this out."

// under returns the condition of a step that belongs to a topic.
func under(topic string) func(answers) bool {
	return func(a answers) bool { return strings.HasPrefix(a.topic, topic) }
}

// optionSteps are a menu, and the steps of each topic on it.
func optionSteps(given setup.Draft) []step {
	sheetOf := func(topic, question string, rows func(answers) []*row) step {
		return step{heading: "MORE OPTIONS", question: question, when: under(topic), ask: func(a answers) widget { return newSheet(rows(a)...) }}
	}
	return slices.Concat([]step{
		{heading: "MORE OPTIONS", question: "What would you like to add?", when: under(menuTopic), ask: topics},
		sheetOf(headingTopic, "What heads the record?", headingRows),
		sheetOf(votersTopic, "Who may vote?", voterRows),
		sheetOf(marksTopic, "What else is on the paper?", markRows),
		sheetOf(checksTopic, "How sure must the result be?", checkRows),
		sheetOf(fileTopic, "Where is the election saved?", func(a answers) []*row {
			file := textRow("File", "No file is ever replaced.", "", takePath)
			file.usual = a.path
			return []*row{file}
		}),
	}, boxContestSteps(), historySteps(given))
}

func topics(a answers) widget {
	options := []option{
		{headingTopic, "The record", "Its title, date, place and officer."},
		{votersTopic, "Voters", "The roll, and a quorum."},
		{checksTopic, "Mistakes", "Count a close result again."},
	}
	if a.Contests == nil {
		options = append(options, option{marksTopic, "The paper", "Abstentions, write-ins and withdrawals."})
	}
	for i, q := range a.Contests {
		options = append(options, option{marksTopic + strconv.Itoa(i), q.Name, "Its abstentions, write-ins and withdrawals."})
	}
	if len(a.Contests) > 1 && len(a.Boxes) > 1 {
		options = append(options, option{contestsTopic, "Boxes", "Papers that have only some contests."})
	}
	if a.Contests == nil && a.Manifest.Path+a.History.Path != "" {
		options = append(options, option{historyTopic, "Earlier results", "They help to choose the order."})
	}
	return newChoice("", func(a *answers, topic string) error {
		a.topic = topic
		return nil
	}, append(options, option{fileTopic, "File name", a.path})...)
}

func titleRow(a answers) *row {
	r := textRow("Title", "This heads the screens and the record, as in: Chair, 2031", a.Title, keep(func(a *answers) *string { return &a.Title }))
	if r.usual = "Election"; a.kind == motion && a.Contests == nil {
		r.usual = "Motion"
	}
	return r
}

func headingRows(a answers) []*row {
	const byHand = "Without this, the record has a line to write it on."
	return []*row{
		titleRow(a),
		textRow("Date", "Without this, the record has the date of the count.", a.Date, keep(func(a *answers) *string { return &a.Date })),
		textRow("Place", byHand, a.Place, keep(func(a *answers) *string { return &a.Place })),
		textRow("Returning officer", byHand, a.Officer, keep(func(a *answers) *string { return &a.Officer })),
	}
}

func voterRows(a answers) []*row {
	return []*row{
		textRow("On the roll", "How many voters are entitled? The record then gives the turnout. "+optional, setup.Number(a.Entitled), func(a *answers, text string) (err error) {
			if a.Entitled, err = strconv.ParseInt(cmp.Or(text, "0"), 10, 64); err != nil {
				return errors.New("type the number in plain digits, such as 120")
			}
			a.Quorum = "" // the next row gives it again
			return a.check()
		}),
		textRow("Quorum", "How many must take part? Give a number, or a share of the roll such as 25%. "+optional, a.Quorum, keep(func(a *answers) *string { return &a.Quorum })),
	}
}

func checkRows(a answers) []*row {
	return []*row{
		optionRow("Allow for", "Hand counts misread 0.5 to 2% of ballots. To allow for that, a close race is counted again as far as it needs. You can type another figure.", a.Miscount,
			func(a *answers, text string) (err error) {
				a.Miscount, err = setup.ReadMiscount(text)
				return err
			},
			option{"", "No mistakes", "Trust every key, and stop soonest."},
			option{"1%", "1% misread", "Suits votes keyed one at a time."},
			option{"2%", "2% misread", "Suits ballots sorted into stacks."},
			option{"100%", "Counting twice", "Every ballot that the result rests on."},
		).orTyped(),
		optionRow("Early call", "With thousands of papers, a random sample can call a clear result long before it is certain. You can type another risk.", a.Risk, keep(func(a *answers) *string { return &a.Risk }),
			option{"", "No", ""},
			option{"0.1%", "At a risk of 0.1%", "The chance of a wrong call is at most that."},
		).orTyped(),
	}
}

// inContest returns the answers with the topic's contest as their only one, and that contest's index or -1.
func (a answers) inContest() (answers, int) {
	i, err := strconv.Atoi(strings.TrimPrefix(a.topic, marksTopic))
	if err != nil {
		return a, -1
	}
	a.Question, a.several = a.Contests[i], true
	return a, i
}

// markRows change one contest. They serve a paper with several too, by way of [answers.inContest].
func markRows(whole answers) []*row {
	a, _ := whole.inContest()
	a.kind = kindOf(a.Question)
	rows := []*row{specialRow(a, "To abstain", "It is tallied, but cannot win and is no valid vote. Blank papers have a key of their own.", "Abstain", func(a *answers) *string { return &a.Abstain })}
	if !a.is(motion, transferable) {
		rows = append(rows, specialRow(a, "Write-ins", "Names that voters write in share one tally. If it could win, you are told to sort them.", "Write-in", func(a *answers) *string { return &a.WriteIn }))
	}
	if a.is(board, strictBoard) {
		rows = append(rows, numberRow("Marks", "How many names may a voter mark? A paper with more is spoiled.", 0, func(a *answers, n int) { a.Marks = strconv.Itoa(n) }))
		rows[len(rows)-1].usual = cmp.Or(a.Marks, strconv.Itoa(max(a.Seats, 1)))
	}
	if a.is(ranked, transferable) {
		rows = append(rows, textRow("Preferences", "How many can a voter give? Press Enter alone for one for each name.", setup.Number(a.Ranks), func(a *answers, text string) (err error) {
			if a.Ranks, err = strconv.Atoi(cmp.Or(text, "0")); err != nil {
				return errors.New("type a whole number, such as 3")
			}
			return a.check()
		}))
	}
	if a.kind != motion {
		rows = append(rows, textRow("Withdrawn", "Names on the paper that can no longer win, with commas between. "+optional, nameList(a.Withdrawn), func(a *answers, text string) (err error) {
			if a.Withdrawn = nil; text != "" {
				a.Withdrawn, err = setup.ReadNames(text)
			}
			return cmp.Or(err, a.check())
		}))
	}
	for _, r := range rows {
		take := r.take
		r.take = func(whole *answers, value string) error {
			a, i := whole.inContest()
			if err := take(&a, value); err != nil {
				return err
			}
			if i < 0 {
				whole.Question = a.Question
			} else {
				whole.Contests = slices.Clone(whole.Contests)
				whole.Contests[i] = a.Question
			}
			return nil
		}
	}
	return rows
}

// specialRow asks for the option that stands for abstentions or write-ins. One that is typed is added to the
// names if they lack it, and one that is given up is taken off them if it has the usual name.
func specialRow(a answers, label, note, usual string, key func(*answers) *string) *row {
	name := cmp.Or(*key(&a), usual)
	return optionRow(label, note+" If the paper calls it something else, type that.", *key(&a), func(a *answers, name string) error {
		if name == "" && *key(a) == usual {
			a.Candidates = slices.DeleteFunc(slices.Clone(a.Candidates), func(c string) bool { return c == usual })
		}
		*key(a) = a.include(name)
		return a.check()
	}, option{"", "No", ""}, option{name, "Yes: " + name, ""}).orTyped()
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
