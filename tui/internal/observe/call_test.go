package observe

import (
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

func TestACallIsNotDressedAsAVerdict(t *testing.T) {
	e := plain()
	e.Risk, e.Bundle, e.Batches[0].Count = core.Risk{Num: 1, Den: 2}, 5, 200
	h := open(t, e, &sessions.Practice{Seed: 1})
	h.vote(30, ada)
	if v := viewOf(h.Public(), true); v.Certain || !v.Called || v.Headline != "Called at a risk of 50%, not certain: Ada as the winner." {
		t.Fatalf("at the call: %+v", v)
	}
	h.vote(200, ben)
	if v := viewOf(h.Public(), false); !v.Certain || v.Called || !strings.Contains(strings.Join(v.Caveats, ""), "DIFFERS FROM THE EARLY CALL") {
		t.Fatalf("at the verdict: %+v", v)
	}
}
