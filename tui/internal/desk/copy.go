package desk

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A copier is a count that can keep a second copy of its file. A [*sessions.Session] is one.
type copier interface {
	CopyTo(path string) (*sessions.Copy, error)
}

func (d *Desk) startCopy(path string) screen.Reply {
	count, can := d.count.(copier)
	if !can {
		return d.Refuse("Only the supervisor can keep a copy.")
	}
	if _, err := count.CopyTo(path); err != nil {
		return d.Refuse(screen.Sentence(err.Error()))
	}
	d.dialog, d.shown.Copy = nil, d.count.Snapshot().Copy
	d.Say(style.Info, "The top line shows how the copy in "+path+" stands.")
	return screen.Reply{}
}

type copyCheckDue struct{}

// Work implements [screen.Worker]. While a copy is kept, it looks at that twice a second.
func (d *Desk) Work(msg tea.Msg) tea.Cmd {
	if _, due := msg.(copyCheckDue); due {
		d.checkingCopy, d.shown.Copy = false, d.count.Snapshot().Copy
		if news := d.copyWatch.News(d.shown.Copy); wording.CopyInTrouble(d.shown.Copy) && news != "" {
			d.Warn(news + " The count goes on.")
		}
	}
	if d.shown.Copy == nil || d.checkingCopy {
		return nil
	}
	d.checkingCopy = true
	return tea.Tick(time.Second/2, func(time.Time) tea.Msg { return copyCheckDue{} })
}
