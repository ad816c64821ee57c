// Package servetest has real SSH clients, for tests of a room on loopback.
package servetest

import (
	"bufio"
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// Patience is how long a test waits for what should happen at once.
const Patience = 30 * time.Second

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Eventually waits until a condition holds.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Since(start) > Patience {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// NewKey makes a key for a client or a host.
func NewKey(t testing.TB) ssh.Signer {
	_, private, err := ed25519.GenerateKey(nil)
	Must(t, err)
	key, err := ssh.NewSignerFromKey(private)
	Must(t, err)
	return key
}

// Dial connects under a name, with the methods given. It gives up on a host that does not answer.
func Dial(address, name string, methods ...ssh.AuthMethod) (*ssh.Client, error) {
	socket, err := net.DialTimeout("tcp", address, Patience)
	if err != nil {
		return nil, err
	}
	defer time.AfterFunc(Patience, func() { socket.Close() }).Stop()
	config := &ssh.ClientConfig{User: name, Auth: methods, HostKeyCallback: ssh.InsecureIgnoreHostKey()}
	conn, channels, requests, err := ssh.NewClientConn(socket, address, config)
	if err != nil {
		return nil, err
	}
	return ssh.NewClient(conn, channels, requests), nil
}

// Connect is Dial for a connection that must succeed, and lasts no longer than the test.
func Connect(t testing.TB, address, name string, methods ...ssh.AuthMethod) *ssh.Client {
	t.Helper()
	client, err := Dial(address, name, methods...)
	Must(t, err)
	t.Cleanup(func() { client.Close() })
	return client
}

// A Table is a session of a client's.
type Table struct {
	*ssh.Session
	In     io.WriteCloser
	Out    *bufio.Reader
	Errors Transcript

	client *ssh.Client // closing it ends any wait, even if the host does not answer
}

// Start starts a session. With a terminal type it has a pty, of 80 by 24, and with no
// command it asks for a shell.
func Start(t testing.TB, client *ssh.Client, term, command string, typedAhead ...string) *Table {
	t.Helper()
	defer time.AfterFunc(Patience, func() { client.Close() }).Stop()
	session, err := client.NewSession()
	Must(t, err)
	table := &Table{Session: session, client: client}
	session.Stderr = &table.Errors
	table.In, err = session.StdinPipe()
	Must(t, err)
	out, err := session.StdoutPipe()
	Must(t, err)
	table.Out = bufio.NewReader(out)
	if term != "" {
		Must(t, session.RequestPty(term, 24, 80, nil))
	}
	for _, keys := range typedAhead {
		table.Type(t, keys)
	}
	if command == "" {
		Must(t, session.Shell())
	} else {
		Must(t, session.Start(command))
	}
	return table
}

// A Line is a line of JSON from a table or a supervisor.
type Line struct {
	Code, SSH, Web, Error string
	Entries               int
	Next                  *struct{ Bundle int }
	Copy                  struct{ Behind int }
	Tallies               map[string]int
	Tables                []struct {
		Name      string
		Connected bool
	}
}

// ReadLine reads a line of JSON.
func ReadLine(from *bufio.Reader) (line Line, err error) {
	text, err := from.ReadBytes('\n')
	if err != nil {
		return line, err
	}
	return line, json.Unmarshal(text, &line)
}

// Line reads the table's next line of JSON.
func (s *Table) Line(t testing.TB) Line {
	t.Helper()
	defer time.AfterFunc(Patience, func() { s.client.Close() }).Stop()
	line, err := ReadLine(s.Out)
	if err != nil {
		t.Fatalf("%v; the host said %q", err, s.Errors.String())
	}
	return line
}

// Type sends input.
func (s *Table) Type(t testing.TB, text string) {
	t.Helper()
	_, err := io.WriteString(s.In, text)
	Must(t, err)
}

// Ask sends a line, and returns its answer.
func (s *Table) Ask(t testing.TB, text string) Line {
	t.Helper()
	s.Type(t, text+"\n")
	return s.Line(t)
}

// Watch collects all the output from now on.
func (s *Table) Watch() *Transcript {
	output := new(Transcript)
	go io.Copy(output, s.Out) // it ends with the session
	return output
}

// Exit waits for the session's end, and returns its exit status.
func (s *Table) Exit(t testing.TB) int {
	t.Helper()
	defer time.AfterFunc(Patience, func() { s.client.Close() }).Stop()
	err := s.Wait()
	if exit := (*ssh.ExitError)(nil); errors.As(err, &exit) {
		return exit.ExitStatus()
	}
	Must(t, err)
	return 0
}

// A Transcript is output that can be read while it is written.
type Transcript struct{ screentest.Output }

// Await waits for a text.
func (s *Transcript) Await(t testing.TB, text string) {
	t.Helper()
	defer func() {
		if t.Failed() {
			t.Logf("the output was %q", s)
		}
	}()
	Eventually(t, "the output has "+text, func() bool { return strings.Contains(s.String(), text) })
}
