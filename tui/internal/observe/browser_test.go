package observe

import (
	"html"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/screen/screentest"
)

// browse leaves a page open in headless Chromium for ten seconds of its own, faster clock.
// It returns the document as it then stands, and what the browser logged.
func browse(t *testing.T, url string) (document, log string) {
	return screentest.Chromium(t, "--enable-logging=stderr", "--virtual-time-budget=10000", "--dump-dom", url)
}

// The browser loads the page before any vote. The room then reaches its verdict, stands
// still, and at last stops answering.
func TestInABrowserThePageUpdatesItselfAndOwnsUpToALostRoom(t *testing.T) {
	const name = `<img src=x onerror=alert(1)></title></script>`
	e := election(core.Rule{Kind: core.Relative}, name, "Ben")
	e.Title = name
	h := open(t, e, nil)
	s := &site{public: h.Public}
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch n := requests.Add(1); {
		case r.URL.Path != "/":
			t.Errorf("the page asked for %s", r.URL)
		case n == 3:
			h.vote(41, ada)
		case n == 4 && r.Header.Get("If-None-Match") != must.Get(s.edition()).tag:
			t.Error("the page does not say which edition it has")
		case n > 4:
			panic(http.ErrAbortHandler)
		}
		s.ServeHTTP(w, r)
	}))
	defer server.Close()

	document, log := browse(t, server.URL)
	wantAll(t, document, html.EscapeString(name)+" wins", "21 of 41 ballots opened", `role="alert">Lost touch with the room.`)
	if strings.Contains(document, "<img") || strings.Contains(log, ":CONSOLE") {
		t.Errorf("a name became markup, or the browser complained:\n%s\n%s", document, log)
	}
}
