package sessions

import (
	"strings"
	"sync"
	"testing"
)

func TestRefreshBesideALiveCount(t *testing.T) {
	s := begun(t)
	observer := got(Read(s.Path()))
	const rounds = 30
	var clerk sync.WaitGroup
	clerk.Go(func() {
		for range rounds {
			for _, e := range []Event{VoteFor(ada), VoteFor(ben), undo, undo} {
				got(s.Record(e))
			}
		}
		got(s.Record(VoteFor(cyd)))
	})
	for len(observer.Records()) <= 4*rounds {
		position := observer.Position()
		check(t, observer.Refresh())
		wantSame(t, "position", observer.Position(), position)
		observer.Seek(position + 1)
	}
	clerk.Wait()
	observer.Seek(1_000)
	wantSame(t, "status", shown(observer.Log), shown(s.Log))
	wantSame(t, "seal", observer.Seal(), s.Seal())
}

func TestRefreshAsTheFileGrowsByteByByte(t *testing.T) {
	whole, path := contents(begun(t, VoteFor(ada), VoteFor(ben)).Path()), tempPath(t)
	header := lines(whole)[0]
	write(t, path, header)
	observer := got(Read(path))
	for end := len(header); end < len(whole); end++ {
		write(t, path, whole[:end])
		check(t, observer.Refresh())
		wantSame(t, "events", len(observer.Records()), strings.Count(whole[:end+1], "\n")-1)
	}

	write(t, path, whole+`{"n":3`)
	check(t, observer.Refresh())
	wantSame(t, "torn line", observer.TornLine(), 4)
	write(t, path, whole)
	check(t, observer.Refresh())
	wantSame(t, "torn line, once set aside", observer.TornLine(), 0)
	write(t, path, header)
	wantError(t, observer.Refresh(), "shorter than it was")
}
