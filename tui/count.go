package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Settings are the user's choices for a count. The zero value suits a real one.
type Settings struct {
	Notices     []string // for the clerk to read before starting
	NoHoldGuard bool     // a key that repeats is taken at its word
	Auto        bool     // a practice count plays itself from the start
}

// Count runs a count; a practice session gets simulated ballots and explanations.
// Once the clerk has left, it returns an error if an entry could not be written, or
// if what a held key entered was neither kept nor taken back. The caller closes the
// session.
func Count(ctx context.Context, s *sessions.Session, settings Settings) error {
	desk := newCountScreen(s, settings)
	var shown screen.Screen = desk
	if s.Header().Practice != nil {
		background, stop := context.WithCancel(ctx)
		defer stop()
		demo, err := newDemoScreen(background, desk, settings.Auto)
		if err != nil {
			return err
		}
		shown = demo
	}
	if len(settings.Notices) > 0 || len(s.Records()) == 0 && !settings.Auto {
		shown = newOpeningScreen(s, settings.Notices, shown)
	}
	err := screen.Run(ctx, screen.Local(), shown)
	return errors.Join(err, desk.failure, desk.hold.unanswered(s.Header().Election))
}

// countScreen is the clerk's desk. The demo, the tour and the drill are built on it.
type countScreen struct {
	screen.NoticeBar
	session *sessions.Session
	status  sessions.Status
	hold    holdGuard
	// vet, if set, may refuse an event before it is recorded.
	vet func(sessions.Event) error

	dialog  dialog.Dialog
	helping bool
	page    int
	failure error // of a write; it ends entry
	lost    string
}

func newCountScreen(s *sessions.Session, settings Settings) *countScreen {
	c := &countScreen{session: s, status: s.Status(), hold: holdGuard{off: settings.NoHoldGuard}}
	if records := s.Records(); len(records) > 0 {
		c.Say(style.Warning, fmt.Sprintf("Resumed a count begun on %s, with %s.",
			s.Header().Started.Format("2 Jan at 15:04"), wording.Count(c.status.Entries, "entry")))
		c.hold.doubt(&c.NoticeBar, repeatsAtEnd(records))
	}
	return c
}

func (c *countScreen) Press(p input.Press) screen.Reply {
	switch {
	case c.failure != nil:
		if p.Key.Lower() == 'q' || p.Key == input.Enter {
			return screen.Reply{Leave: true}
		}
		return c.Refuse("Entry has stopped: nothing more can be recorded.")
	case c.hold.tripped(p):
		return c.pressHeld(p)
	case c.helping:
		c.helping = false
		if _, isVote := voteOf(c.status.Election, p.Key); isVote {
			return c.Refuse("That key closed the help, and was not recorded as a vote.")
		}
		return screen.Reply{}
	}
	c.ClearNotice()
	if c.dialog != nil {
		return c.pressInDialog(p)
	}
	answer := c.pressAtDesk(p.Key)
	if p.Steady {
		c.hold.doubt(&c.NoticeBar, len(c.hold.run))
	}
	return answer
}

// atDesk reports whether the next key will be read as a vote or a command.
func (c *countScreen) atDesk() bool {
	return c.failure == nil && !c.hold.asking && !c.helping && c.dialog == nil
}

// needsAside reports whether the count can go on only with the ballots set aside.
func (c *countScreen) needsAside() bool {
	s := c.status
	return s.Next == nil && s.Ballots.Aside > 0 && (s.Outcome == nil || s.FullCount)
}

func (c *countScreen) pressAtDesk(key input.Key) screen.Reply {
	if v, ok := voteOf(c.status.Election, key); ok {
		return c.record(sessions.VoteFor(v))
	}
	switch commandOf(key) {
	case undoCommand:
		return c.record(sessions.Event{Kind: sessions.Undo})
	case setAsideCommand:
		return c.record(sessions.Event{Kind: sessions.Skip})
	case findCommand:
		if c.status.Next == nil {
			return c.Refuse("No ballot is asked for, so there is no vote to find.")
		}
		c.dialog = dialog.Find(c.status.Election)
	case menuCommand:
		c.dialog = dialog.Menu(c.session.Log, c.status)
	case helpCommand:
		c.helping = true
	case leaveCommand:
		return screen.Reply{Leave: true}
	case enterCommand:
		if c.needsAside() {
			return c.record(sessions.Event{Kind: sessions.Restore})
		}
		c.Say(style.Info, "Enter is not needed: one key records a vote.")
	case pageCommand:
		c.page++
		c.Say(style.Info, "Not a vote. If that was 3 on the keypad, turn NumLock on.")
	default:
		return c.Refuse(whyNotAVote(key))
	}
	return screen.Reply{}
}

func (c *countScreen) pressInDialog(p input.Press) screen.Reply {
	if p.Held && p.Key == input.Enter {
		return screen.Reply{}
	}
	switch result := c.dialog.Press(p.Key); {
	case result.Close:
		c.dialog = nil
		c.Say(style.Info, "Closed, with nothing recorded. Keys are votes again.")
	case result.Refusal != "":
		return c.Refuse(result.Refusal)
	case result.Next != nil:
		c.dialog = result.Next
	case result.Leave:
		return screen.Reply{Leave: true}
	case result.Event != nil:
		return c.record(*result.Event)
	}
	return screen.Reply{}
}

// record takes the one road: the event is on disk before the status changes. It
// must run inside Update, because commands are neither ordered nor awaited.
func (c *countScreen) record(e sessions.Event) screen.Reply {
	if c.vet != nil {
		if err := c.vet(e); err != nil {
			return c.Refuse(screen.Sentence(err.Error()))
		}
	}
	r, err := c.session.Record(e)
	switch {
	case errors.Is(err, sessions.ErrNotRecorded):
		c.failure, c.dialog, c.lost = err, nil, describeLost(c.status, e)
		return screen.Reply{Refused: true}
	case errors.Is(err, sessions.ErrDecided):
		return c.Refuse("Not recorded: the result is already certain.")
	case err != nil:
		return c.Refuse("Not recorded: " + err.Error() + ".")
	}
	before := c.status
	c.status, c.dialog = c.session.Status(), nil
	c.hold.add(r)
	c.announce(r, before)
	return screen.Reply{}
}

// announce says what was recorded, and what the clerk must do about it.
func (c *countScreen) announce(r *sessions.Record, before sessions.Status) {
	e := c.status.Election
	c.Say(style.Done, wording.Announcement(e, r))
	if r.Kind == sessions.Restore {
		c.Warn("Put each on top of its batch.")
	}
	if was, now := before.Next, c.status.Next; was != nil && now != nil && now.Batch != was.Batch && !now.NewBatch {
		c.Warn("Go back to " + e.Batches[now.Batch].Name + ".")
	}
	switch was, now := before.Outcome, c.status.Outcome; {
	case was == nil:
	case now == nil:
		c.Warn("THE VERDICT IS WITHDRAWN.")
	case wording.Outcome(e, *now) != wording.Outcome(e, *was):
		c.Warn("THE RESULT HAS CHANGED.")
	}
}

// describeLost names an event that could not be written.
func describeLost(s sessions.Status, e sessions.Event) string {
	if e.Kind != sessions.Vote && e.Kind != sessions.Stack {
		return "Your last action (" + string(e.Kind) + ")"
	}
	batch := cmp.Or(e.Batch, s.Election.Batches[s.Next.Batch].Name)
	return fmt.Sprintf("The %s for %s (%s, ballot %s)", e.Kind, wording.Piles(s.Election, e.Piles), batch, wording.Number(s.Next.Number))
}
