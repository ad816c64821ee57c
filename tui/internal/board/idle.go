package board

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// WaitsForAside reports whether the only ballots still to open are set aside.
func WaitsForAside(s sessions.Status) bool {
	return s.Ballots.Aside > 0 && (s.Ballots.Available() == 0 || s.Phase == core.Blocked)
}

// idle says why there is neither a ballot to open nor a verdict.
func (b *Board) idle() (title string, paragraphs []string) {
	waiting, undecided := "WAITING: NOTHING IS DECIDED", "Nothing is decided at this moment."
	if b.Contests != nil {
		waiting, undecided = "WAITING: NOT ALL IS DECIDED", wording.Certain(b.Status)+" at this moment."
	}
	switch s := b.Status; {
	case b.Resting:
		return "RESTING", []string{"This table has given back its bundle, and is handed no other until you ask."}
	case s.AwaitsSeed():
		return "WAITING FOR THE SEED", []string{"Bundles are drawn at random, so none is handed out until the dice have been rolled."}
	case s.Reports != nil:
		return "IS THE BOX EMPTY?", []string{wording.Waiting(s)}
	case s.Disputes > 0:
		title = "WAITING FOR A DECISION"
		if s.Table != "" {
			title = "WAITING FOR THE SUPERVISOR"
		}
		return title, []string{"Three readings differ on " + wording.Count(s.Disputes, "ballot") + ", and the count waits for a decision on that."}
	case s.InDoubt > 0 && s.Table != "":
		return "NOTHING TO COUNT FOR NOW", []string{"Counts differ, and another table or the supervisor must settle that. Stay here: a bundle may yet come."}
	case s.Phase == core.Blocked:
		return waiting, []string{wording.Waiting(s), "The result depends on what is set aside."}
	case b.Past && s.Bundled:
		return "NO BUNDLE IN HAND", []string{undecided}
	case s.Table != "" && s.Drawing():
		return "WAIT FOR THE BOX", []string{"Another table is drawing from the box that comes next. Stay here: your bundle follows its first key."}
	case s.Table != "":
		return "NOTHING TO COUNT FOR NOW", []string{"All that the result needs is with other tables. Stay here: a bundle may yet come."}
	}
	return waiting, []string{"No ballot is asked for here."}
}
