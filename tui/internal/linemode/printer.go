package linemode

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Printer prints the statuses of one count, live or replayed, as plain text or JSON.
type Printer struct {
	Out         io.Writer
	JSON        bool
	Prompts     bool // plain text asks for each ballot
	HideTallies bool // until the verdict

	line     func(protocol.Status) any // if set, makes the JSON line from the status
	header   sessions.Header
	narrator protocol.Narrator
}

// Start introduces the count and prints its first status. It comes before any other call.
func (p *Printer) Start(s sessions.Snapshot) error {
	p.header, p.narrator.HideTallies, p.narrator.Live = s.Header, p.HideTallies, p.Prompts || p.line != nil
	if !p.JSON {
		if err := p.write(protocol.Opening(s.Header) + lastRecorded(s)); err != nil {
			return err
		}
	}
	return p.Print(nil, s.Status)
}

// lastRecorded is the line for a table that joins again, or "".
func lastRecorded(s sessions.Snapshot) string {
	if sentence := wording.LastRecorded(s); s.Table != "" && sentence != "" {
		return sentence + "\n"
	}
	return ""
}

// Print prints the status after an event. The record is nil if there was none.
func (p *Printer) Print(r *sessions.Record, s sessions.Status) error {
	if p.JSON {
		return p.writeJSON(s, r, "")
	}
	return p.writeText(p.narrator.Tell(r, s), s)
}

// Recap prints the whole status, where in plain text Print gives only what is new.
func (p *Printer) Recap(s sessions.Status) error {
	if p.JSON {
		return p.writeJSON(s, nil, "")
	}
	return p.writeText(p.narrator.Recap(s), s)
}

func (p *Printer) writeText(text string, s sessions.Status) error {
	if p.Prompts {
		text += protocol.Prompt(s)
	}
	return p.write(text)
}

func (p *Printer) writeJSON(s sessions.Status, r *sessions.Record, refusal string) error {
	status := protocol.StatusOf(p.header, s)
	status.Error = refusal
	if r != nil && s.Bundled && (r.Kind == sessions.Vote || r.Kind == sessions.Stack) {
		status.Entry = r.Entry
	}
	if p.HideTallies {
		status.Hide()
	}
	var value any = status
	if p.line != nil {
		value = p.line(status)
	}
	line, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return p.write(string(line) + "\n")
}

// note prints text that only plain text has.
func (p *Printer) note(text string) error {
	if p.JSON || text == "" {
		return nil
	}
	return p.write(text)
}

func (p *Printer) write(text string) error {
	if _, err := io.WriteString(p.Out, text); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}
