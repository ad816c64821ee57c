package observe

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/must"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func election(rule core.Rule, names ...string) *core.Election {
	e := &core.Election{Title: "Club chair (fictional)", Rule: rule, Bundle: 5, Batches: []core.Batch{{Name: "Box", Count: 41, Cost: 1, Weight: 1}}}
	for _, name := range names {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	return e
}

func plain() *core.Election { return election(core.Rule{Kind: core.Relative}, "Ada", "Ben") }

// A hall is a room with one table.
type hall struct {
	*room.Room
	table *room.Table
}

func open(t testing.TB, e *core.Election, practice *sessions.Practice) hall {
	r := must.Get(room.Open(must.Get(sessions.InMemory(e, sessions.Options{Room: true, Practice: practice})), room.Options{}))
	t.Cleanup(func() { r.Close() })
	table := must.Get(r.Join("north", ""))
	must.Get(r.Admit(table.Code()))
	return hall{r, table}
}

// vote keys up to n ballots that say m, and stops at the verdict.
func (h hall) vote(n int, m core.Marking) {
	for range n {
		e := sessions.VoteWith(m)
		if e.Shown = h.table.Snapshot().Next; e.Shown == nil {
			return
		}
		must.Get(h.table.Record(e))
	}
}

var ada, ben = core.MarkingOf(0), core.MarkingOf(1)

func ask(s *site, method, path string) *httptest.ResponseRecorder {
	answer := httptest.NewRecorder()
	s.ServeHTTP(answer, httptest.NewRequest(method, path, nil))
	return answer
}

func read(s *site) string { return ask(s, http.MethodGet, "/").Body.String() }

func wantAll(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(page, part) {
			_, body, _ := strings.Cut(page, "<body>")
			t.Errorf("no %q in:\n%s", part, body)
		}
	}
}

func TestThePageMovesByBundlesAndEndsInTheVerdict(t *testing.T) {
	h := open(t, plain(), &sessions.Practice{Seed: 1})
	s := &site{public: h.Public}
	before, drawn := read(s), s.latest
	if h.vote(4, ada); read(s) != before || s.latest != drawn {
		t.Error("the page was drawn again in the middle of a bundle")
	}
	h.vote(1, ada)
	wantAll(t, read(s), "5 of 41 ballots opened", "<bdi>Ada</bdi> <b>5</b>", "No result yet", wording.PracticeNotice)
	h.vote(41, ada)
	wantAll(t, read(s), "Ada wins", "would survive 0 misread ballots", wording.Seal(h.Snapshot().Seal), "not the final totals")
}

func TestEveryRuleIsShown(t *testing.T) {
	names := []string{"Ada", "Ben", "Cyd"}
	for want, c := range map[string]struct {
		rule core.Rule
		vote core.Marking
	}{
		"The motion is not carried": {core.Rule{Kind: core.Absolute, IsMotion: true}, ben},
		"Ada and Cyd are elected":   {core.Rule{Kind: core.Relative, Seats: 2}, core.MarkingOf(0, 2)},
		"First preferences":         {core.Rule{Kind: core.Ranked}, core.OrderOf(2, 0)},
		"must be sorted by name":    {core.Rule{Kind: core.Relative, HasWriteIn: true, WriteIn: 1}, ben},
	} {
		h := open(t, election(c.rule, names...), nil)
		h.vote(41, c.vote)
		wantAll(t, read(&site{public: h.Public}), want, "Result, certain")
	}
}

func TestFiguresAndSealBelongTogether(t *testing.T) {
	h := open(t, plain(), nil)
	s := &site{public: h.Public}
	h.vote(1, ben)
	h.vote(41, ada)
	must.Get(h.Record(sessions.Event{Kind: sessions.Correct, Entry: 1, Piles: sessions.VoteWith(ada).Piles}))
	page := read(s)
	if wantAll(t, page, "Ada wins", wording.Seal(h.Snapshot().Seal), "The figures are left out"); strings.Contains(page, "<bdi>") || strings.Contains(page, "Ada has") {
		t.Errorf("figures stand beside a seal that is not theirs:\n%s", page)
	}
	must.Get(h.Record(sessions.Event{Kind: sessions.Continue}))
	h.vote(7, ben)
	if page = read(s); strings.Contains(page, "<code>") {
		t.Errorf("a seal stands beside the figures of a full count under way:\n%s", page)
	}
	h.vote(41, ben)
	wantAll(t, read(s), "<bdi>Ada</bdi> <b>22</b>", "<bdi>Ben</bdi> <b>19</b>", wording.Seal(h.Snapshot().Seal))
}

func TestWhatQualifiesTheVerdictIsOnThePage(t *testing.T) {
	e := plain()
	e.Batches[0].Count, e.Miscount.Ballots = 5, 1
	h := open(t, e, nil)
	must.Get(h.table.Record(sessions.Event{Kind: sessions.Open, Batch: "Box"}))
	h.vote(3, ben)
	h.vote(41, ada)
	wantAll(t, read(&site{public: h.Public}), "Ada wins", "more than the allowance of 1", "The same person counted 1 bundle twice")
}

func TestALeadersBarIsNotFullWhileTheyNeedMore(t *testing.T) {
	h := open(t, plain(), nil)
	h.vote(5, ada)
	if leader := viewOf(h.Public(), false).Races[0].Candidates[0]; leader.Prospect != "needs 16 more" || leader.Width != "23.8%" {
		t.Errorf("the leader is %+v", leader)
	}
}

func TestOnLoopbackThePageAnswersOnlyToItsOwnNames(t *testing.T) {
	server := httptest.NewServer(&site{public: open(t, plain(), nil).Public})
	defer server.Close()
	for name, want := range map[string]int{"127.0.0.1:80": 200, "localhost": 200, "[::1]:80": 200, "attacker.example:80": 421, "localhost.example": 421} {
		request := must.Get(http.NewRequest(http.MethodGet, server.URL, nil))
		request.Host = name
		answer := must.Get(server.Client().Do(request))
		if answer.Body.Close(); answer.StatusCode != want {
			t.Errorf("%s: status %d, want %d", name, answer.StatusCode, want)
		}
	}
}

func TestHiddenTalliesMakeNoDifferenceToAnyAnswer(t *testing.T) {
	e := plain()
	e.Miscount.Ballots, e.Bundle = 3, 0 // so that bundles shrink as the verdict nears
	lopsided, level := open(t, e, nil), open(t, e, nil)
	hidden := func(h hall) string {
		answer := ask(&site{public: h.Public, hideTallies: true}, http.MethodGet, "/")
		return fmt.Sprint(answer.Header(), answer.Body)
	}
	for i := range 20 {
		lopsided.vote(1, ada)
		level.vote(1, core.MarkingOf(core.Vote(i%2)))
		if a, b := hidden(lopsided), hidden(level); a != b || strings.Contains(a, "Ada") {
			t.Fatalf("after %d ballots:\n%s\n%s", i+1, a, b)
		}
	}
	wantAll(t, hidden(level), "20 of 41 ballots opened", "hidden until")
	lopsided.vote(41, ada)
	wantAll(t, hidden(lopsided), "Ada wins", "<bdi>Ben</bdi> <b>0</b>")
}

func TestThereIsOnlyOnePageAndItCanOnlyBeRead(t *testing.T) {
	s := &site{public: open(t, plain(), nil).Public}
	for request, want := range map[[2]string]int{
		{"GET", "/"}: 200, {"HEAD", "/"}: 200, {"GET", "/other"}: 404,
		{"POST", "/"}: 405, {"PUT", "/"}: 405, {"DELETE", "/"}: 405, {"OPTIONS", "/"}: 405,
	} {
		answer := ask(s, request[0], request[1])
		if answer.Code != want || !strings.HasPrefix(answer.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%v: status %d, want %d; headers %v", request, answer.Code, want, answer.Header())
		}
	}
}

func TestStalledObserversGiveWay(t *testing.T) {
	h, l := open(t, plain(), nil), must.Get(net.Listen("tcp", "127.0.0.1:0"))
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() { ended <- Serve(ctx, l, h.Room, false) }()

	stalled := make([]net.Conn, maxConnections)
	for i := range stalled {
		stalled[i] = must.Get(net.Dial("tcp", l.Addr().String()))
		defer stalled[i].Close()
	}
	answer := must.Get(http.Get("http://" + l.Addr().String()))
	defer answer.Body.Close()
	wantAll(t, string(must.Get(io.ReadAll(answer.Body))), "0 of 41 ballots opened")
	stalled[0].SetReadDeadline(time.Now().Add(readTimeout / 2))
	if _, err := stalled[0].Read(make([]byte, 1)); err != io.EOF {
		t.Errorf("the oldest connection gives %v, want it closed", err)
	}
	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}

func TestEachContestIsAnnouncedBeforeItsBundleIsFinished(t *testing.T) {
	e := plain()
	e.Contests = []core.Contest{{Name: "Chair", Candidates: e.Candidates, Rule: e.Rule}, {Name: "<Board>", Candidates: e.Candidates, Rule: e.Rule}}
	e.Rule, e.Candidates = core.Rule{Kind: core.Contests}, nil
	h := open(t, e, nil)
	h.vote(11, core.PaperOf(ada, ada))
	h.vote(10, core.PaperOf(ada, ben))
	for _, hidden := range []bool{false, true} {
		v := viewOf(h.Public(), hidden)
		page := string(must.Get(render(v)))
		for _, want := range []string{"1 of 2 contests is certain", "Certain: Ada wins", "&lt;Board&gt;", "No result yet"} {
			if !strings.Contains(page, want) {
				t.Errorf("hidden %v: the page lacks %q", hidden, want)
			}
		}
		if figures := v.Races[0].Candidates; hidden != (figures == nil) || !hidden && figures[0].Votes == "21" {
			t.Errorf("hidden %v: the figures are %+v", hidden, figures)
		}
	}
}
