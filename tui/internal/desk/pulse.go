package desk

import (
	"time"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A pulse is a table's sign of life: the host's clock, with a mark that moves each second. A dead
// link leaves the rest of the screen looking as it should, but this stops.
type pulse struct{ now time.Time }

const pulseWidth = len(" ooo 15:04:05")

// A beat is the message that moves a pulse on.
type beat struct{}

func (p pulse) String() string {
	marks := [...]string{"●○○", "○●○", "○○●"}
	return " " + style.Good.Render(marks[p.now.Second()%len(marks)]) + " " + p.now.Format(time.TimeOnly)
}
