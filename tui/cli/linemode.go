package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/protocol"
)

// A lineFormat holds the flags that choose line mode.
type lineFormat struct{ plain, json bool }

func (f *lineFormat) addFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.plain, "plain", false, "use lines of plain text, not the full screen")
	cmd.Flags().BoolVar(&f.json, "json", false, "use lines of JSON, one status each")
}

// wanted reports whether the command should print lines rather than draw a screen.
func (f lineFormat) wanted() bool { return f.plain || f.json || !interactive() }

// A teller prints the moments of a count, live or replayed, as lines.
type teller struct {
	cmd      *cobra.Command
	log      *sessions.Log
	json     bool
	prompts  bool // plain text asks for each ballot
	narrator protocol.Narrator
}

func (t *teller) start() error {
	if !t.json {
		if err := printText(t.cmd, protocol.Opening(t.log.Header())); err != nil {
			return err
		}
	}
	return t.tell(nil, nil)
}

// tell prints the present status, after a record, a refusal or neither. In plain
// text, the refusal is the caller's to report.
func (t *teller) tell(r *sessions.Record, refusal error) error {
	status := t.log.Status()
	if t.json {
		line := protocol.StatusOf(t.log.Header(), status)
		if refusal != nil {
			line.Error = refusal.Error()
		}
		return printJSON(t.cmd, line)
	}
	text := t.narrator.Tell(r, status)
	if t.prompts {
		text += protocol.Prompt(status)
	}
	return printText(t.cmd, text)
}

// countLines runs a count from standard input until it ends or says ":quit".
func countLines(cmd *cobra.Command, s *sessions.Session, format lineFormat) error {
	// A closed output pipe is then an error, which can say how far the count got.
	signal.Ignore(syscall.SIGPIPE)
	t := &teller{cmd: cmd, log: s.Log, json: format.json, prompts: true}
	if err := t.start(); err != nil {
		return err
	}
	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	lines := readLines(ctx, cmd.InOrStdin())
	for number := 1; ; number++ {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case line, more := <-lines:
			if !more {
				return nil
			}
			if done, err := countLine(t, s, number, line); done || err != nil {
				return err
			}
		}
	}
}

// countLine enters one line and answers it.
func countLine(t *teller, s *sessions.Session, number int, line inputLine) (done bool, err error) {
	record, refusal := enter(s, line)
	switch {
	case refusal == nil:
		if err := t.tell(record, nil); err != nil {
			return true, fmt.Errorf("%w; input line %d is the last one recorded", err, number)
		}
		return false, nil
	case errors.Is(refusal, protocol.ErrQuit) && t.json:
		return true, t.tell(nil, nil)
	case errors.Is(refusal, protocol.ErrQuit):
		return true, nil
	case errors.Is(refusal, sessions.ErrDecided):
		refusal = fmt.Errorf("%w; :continue goes on to a full count", refusal)
	}

	placed := fmt.Errorf("input line %d: %w", number, refusal)
	fatal := errors.Is(refusal, sessions.ErrNotRecorded) || errors.Is(refusal, errInput)
	switch {
	case t.json && fatal:
		return true, errors.Join(placed, t.tell(nil, refusal))
	case t.json:
		return false, t.tell(nil, refusal)
	case errors.Is(refusal, protocol.ErrEmpty):
		warn(t.cmd, placed.Error())
		return false, nil
	case fatal || !isTerminal(os.Stdin):
		return true, fmt.Errorf("%w\n%s", placed, stoppedAtLine)
	}
	warn(t.cmd, "not recorded: "+refusal.Error())
	return false, t.tell(nil, nil)
}

const stoppedAtLine = "The lines before it are recorded. It and the lines after it are not, so resume with those only."

func enter(s *sessions.Session, line inputLine) (*sessions.Record, error) {
	if line.err != nil {
		return nil, line.err
	}
	event, err := protocol.Parse(s.Log, line.text)
	if err != nil {
		return nil, err
	}
	return s.Record(event)
}

const maxInputLine = 64 << 10

var errInput = errors.New("cannot read the input")

type inputLine struct {
	text string
	err  error
}

// readLines reads in the background, so that a signal can end a count that is
// waiting for a line.
func readLines(ctx context.Context, in io.Reader) <-chan inputLine {
	lines := make(chan inputLine)
	send := func(line inputLine) bool {
		select {
		case lines <- line:
			return true
		case <-ctx.Done():
			return false
		}
	}
	go func() {
		defer close(lines)
		scanner := bufio.NewScanner(withoutByteOrderMark(in))
		scanner.Buffer(nil, maxInputLine)
		scanner.Split(splitLines())
		for scanner.Scan() {
			if !send(inputLine{text: scanner.Text()}) {
				return
			}
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			send(inputLine{err: fmt.Errorf("%w: a line is over %d KB; give one vote a line", errInput, maxInputLine>>10)})
		} else if err != nil {
			send(inputLine{err: fmt.Errorf("%w: %w", errInput, err)})
		}
	}()
	return lines
}

// withoutByteOrderMark decodes input that starts with a mark. It looks at one byte
// first, because the decoder waits for three, and "1\n" is only two.
func withoutByteOrderMark(in io.Reader) io.Reader {
	buffered := bufio.NewReader(in)
	switch first, err := buffered.Peek(1); {
	case err == io.EOF:
		return strings.NewReader("") // a terminal would wait for a second end of input
	case err == nil && (first[0] == 0xEF || first[0] >= 0xFE):
		return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
	}
	return buffered
}

// splitLines ends a line at LF, CR or CRLF, without waiting to see what follows a CR.
func splitLines() bufio.SplitFunc {
	afterCR := false
	return func(data []byte, atEOF bool) (advance int, line []byte, err error) {
		start := 0
		if afterCR && len(data) > 0 && data[0] == '\n' {
			start = 1
		}
		for i := start; i < len(data); i++ {
			if data[i] == '\n' || data[i] == '\r' {
				afterCR = data[i] == '\r'
				return i + 1, data[start:i], nil
			}
		}
		if atEOF && len(data) > start {
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	}
}
