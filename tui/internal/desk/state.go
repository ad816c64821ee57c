package desk

// A state says what the count screen shows, and so what the next key means.
type state int

// The states, each of which covers those before it. A gate or a dialog that is covered is shown
// again once the state above it ends.
const (
	ready        state = iota // a key is a vote or a command
	atGate                    // the screen waits for Enter before other paper; see gate.go
	atCall                    // a single desk offers to end on an early call; see call.go
	inDialog                  // a dialog has the keyboard
	inHelp                    // the help fills the screen until any key
	inStages                  // the stages of a single transferable vote fill the screen
	askingBounce              // was a key that came twice meant twice? See bounce.go
	askingHeld                // should what a held key entered be kept? See hold.go
	askingFlood               // the same, for a burst that is longer than a person types
	askingSign                // was a sign meant, on a keyboard that has signs for digits? See layout.go
	stopped                   // a write failed or the table has ended, so nothing more is recorded
)

// state is the one place that ranks the states. Keys, drawing and hints all go by its answer.
func (d *Desk) state() state {
	switch {
	case d.failure != nil:
		return stopped
	case d.layout.question != nil:
		return askingSign
	case d.overlay != ready:
		return d.overlay
	case d.dialog != nil:
		return inDialog
	case d.offering:
		return atCall
	case d.gate != noGate:
		return atGate
	}
	return ready
}

// asksAboutRun reports whether the state is a question about the entries in [holdGuard.run].
func (s state) asksAboutRun() bool { return s == askingBounce || s == askingHeld || s == askingFlood }

// closeHelp ends the help or the page of stages, and no other overlay.
func (d *Desk) closeHelp() {
	if d.overlay == inHelp || d.overlay == inStages {
		d.overlay = ready
	}
}

// Ready reports whether the next key will be read as a vote or a command.
func (d *Desk) Ready() bool { return d.state() == ready }

// AtGate reports whether the screen is the one that waits for Enter before other ballots.
func (d *Desk) AtGate() bool { return d.state() == atGate }

// Failed reports whether entry has stopped for good.
func (d *Desk) Failed() bool { return d.state() == stopped }

// InDialog reports whether a dialog is open, even under a question.
func (d *Desk) InDialog() bool { return d.dialog != nil }
