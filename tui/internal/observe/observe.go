// Package observe serves the observers' page of a room: one read-only document that
// needs nothing from outside, and fetches itself again to stay up to date.
//
// It reads only [room.Room.Public], which never waits for the room, and draws each edition
// once, however many observers ask.
package observe

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/ballotroom/ballotroom/sessions/room"
)

// Serve answers observers on l until ctx is done or the room ends, and then closes l and
// returns nil. With hideTallies they see only progress until the verdict.
func Serve(ctx context.Context, l net.Listener, r *room.Room, hideTallies bool) error {
	server := &http.Server{
		Handler:        &site{public: r.Public, hideTallies: hideTallies},
		ReadTimeout:    readTimeout,
		WriteTimeout:   writeTimeout,
		MaxHeaderBytes: maxHeaderBytes,
		ConnState:      new(crowd).note,
		ErrorLog:       log.New(io.Discard, "", 0), // the terminal is the supervisor's screen

		DisableGeneralOptionsHandler: true,
	}
	// With one request to a connection, an observer holds nothing between updates.
	server.SetKeepAlivesEnabled(false)
	defer server.Close()

	failed := make(chan error, 1)
	go func() { failed <- server.Serve(pacedListener{l}) }()
	select {
	case err := <-failed:
		if ctx.Err() != nil && errors.Is(err, net.ErrClosed) {
			return nil
		}
		return fmt.Errorf("the observers' page has stopped: %w", err)
	case <-ctx.Done():
	case <-r.Done():
	}
	server.Close()
	<-failed
	return nil
}

// A site answers requests with the latest edition of the page.
type site struct {
	public      func() room.Public
	hideTallies bool

	mu     sync.Mutex
	latest *edition
}

type edition struct {
	number int
	body   []byte
	tag    string // follows from the body alone, so it tells nothing more, and outlasts a restart
}

func (s *site) edition() (*edition, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if public := s.public(); s.latest == nil || s.latest.number != public.Edition {
		body, err := render(viewOf(public, s.hideTallies))
		if err != nil {
			return nil, err
		}
		s.latest = &edition{number: public.Edition, body: body, tag: fmt.Sprintf(`"%x"`, sha256.Sum256(body))}
	}
	return s.latest, nil
}

// isOurName reports whether a request that came over loopback names this machine. Otherwise a web
// site could point its own name at 127.0.0.1, and have the host's browser read the page for it.
func isOurName(r *http.Request) bool {
	if local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr); !ok || !local.IP.IsLoopback() {
		return true
	}
	name := strings.TrimSuffix((&url.URL{Host: r.Host}).Hostname(), ".")
	own, _ := os.Hostname() // without one, only the other names will do
	return name == "" || net.ParseIP(name) != nil || strings.EqualFold(name, "localhost") || strings.EqualFold(name, own)
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", policy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-store")
	switch {
	case !isOurName(r):
		http.Error(w, "Ask for this page by the address on the supervisor's screen.", http.StatusMisdirectedRequest)
		return
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "This page can only be read.", http.StatusMethodNotAllowed)
		return
	case r.URL.Path != "/":
		http.Error(w, "There is only one page here, at /.", http.StatusNotFound)
		return
	}
	page, err := s.edition()
	if err != nil {
		http.Error(w, "The page could not be drawn. The count is not affected.", http.StatusInternalServerError)
		return
	}
	header.Set("Content-Type", "text/html; charset=utf-8")
	header.Set("ETag", page.tag)
	r.Header.Del("Range") // many small ranges would cost more than the whole
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(page.body))
}
