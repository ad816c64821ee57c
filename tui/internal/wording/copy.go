package wording

import (
	"errors"
	"fmt"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
)

// CopyInTrouble reports whether a second copy has failed, or is more than a second behind.
func CopyInTrouble(c *sessions.CopyStatus) bool {
	return c != nil && (c.Err != nil || c.Lag > time.Second)
}

// CopyBrief says in a few words how far behind a copy is: "12 events behind (8s)".
func CopyBrief(c sessions.CopyStatus) string {
	switch {
	case !CopyInTrouble(&c):
		return "up to date"
	case c.Behind == 0:
		return "out of reach"
	}
	return fmt.Sprintf("%s behind (%s)", Count(c.Behind, "event"), c.Lag.Round(time.Second))
}

// Copy says how a second copy stands, and why.
func Copy(c sessions.CopyStatus) string {
	text := fmt.Sprintf("The copy in %s is %s", c.Path, CopyBrief(c))
	switch {
	case errors.Is(c.Err, sessions.ErrCopyRefused):
		text = "No copy is being kept: " + c.Err.Error()
	case c.Err != nil:
		text += ": " + c.Err.Error()
	case c.SameDisk:
		text += ", but on the same disk as the session file"
	}
	return Safe(text) + "."
}

// A CopyWatch tells when a copy gets into trouble, or out of it. The zero value is ready to use.
type CopyWatch struct{ trouble string }

// News returns a sentence if that has happened since the last call, and otherwise "".
func (w *CopyWatch) News(c *sessions.CopyStatus) string {
	var trouble string
	if CopyInTrouble(c) {
		trouble = fmt.Sprint(c.Path, c.Err)
	}
	if trouble == w.trouble {
		return ""
	}
	w.trouble = trouble
	return Copy(*c)
}
