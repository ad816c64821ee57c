package sessions

import (
	"strings"
	"testing"
)

func TestLineThatCanBeReadInTwoWaysIsRefused(t *testing.T) {
	sound := contents(begun(t, VoteFor(ada), stack(Pile{Vote: ada, N: 1}, Pile{Vote: ben, N: 2})).Path())
	for _, c := range [][3]string{
		{`"vote":"Ada"`, `"vote":"Ada","Vote":"Ben"`, `line 2: it has the member "Vote"`},
		{`"vote":"Ada"`, `"VOTE":"Ada"`, `line 2: it has the member "VOTE"`},
		{`"vote":"Ada"`, `"vote":"Ben", "vote" :"Ada"`, `line 2: it gives the member "vote" twice`},
		{`"vote":"Ada"`, `"vote":"Ben","v\u006fte":"Ada"`, `"vote" twice`},
		{`{"n":1,`, `{"hash":"0","n":1,`, `"hash" twice`},
		{`"votes":`, `"voteſ":`, `line 3: it has the member "voteſ"`},
		{`"Ben":2`, `"Ben":1,"Ben":2`, `line 3: it gives the member "Ben" twice`},
		{`"count":6`, `"count":60,"count":6`, `line 1: it gives the member "count" twice`},
		{`"count":3`, `"Count":3`, `line 1: it has the member "Count"`},
	} {
		wantError(t, errorOf(read(rechain(strings.Replace(sound, c[0], c[1], 1)))), c[2])
	}

	e := mayor()
	e.Candidates[0].Name, e.Candidates[1].Name = "Vote", `Name\":{`
	s := got(Start(tempPath(t), e, Options{}))
	defer s.Close()
	record(t, s, stack(Pile{Vote: ada, N: 1}, Pile{Vote: ben, N: 2}))
	got(Verify(s.Path(), ""))
}
