package room_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
)

func election(ballots int64) *core.Election {
	return &core.Election{
		Title: "Club chair (fictional)", Rule: core.Rule{Kind: core.Relative}, Bundle: 5,
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Batches:    []core.Batch{{Name: "Box", Count: ballots, Cost: 1, Weight: 1}},
	}
}

func got[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func want[T comparable](t *testing.T, what string, have, want T) {
	t.Helper()
	if have != want {
		t.Fatalf("%s is %v, want %v", what, have, want)
	}
}

func open(t *testing.T, s *sessions.Session, opts room.Options) *room.Room {
	r := got(room.Open(s, opts))
	t.Cleanup(func() { want(t, "closing", errors.Join(r.Close(), s.Close()), nil) })
	return r
}

func inMemory(t *testing.T, ballots int64, opts room.Options) *room.Room {
	return open(t, got(sessions.InMemory(election(ballots), sessions.Options{Room: true})), opts)
}

func seat(r *room.Room, name, key string) *room.Table {
	t := got(r.Join(name, key))
	got(r.Admit(t.Code()))
	return t
}

func vote(t *room.Table, v core.Vote) error {
	e := sessions.VoteFor(v)
	e.Shown = t.Snapshot().Next
	_, err := t.Record(e)
	return err
}

func TestNothingIsSeenOrChangedBeforeAdmission(t *testing.T) {
	r := inMemory(t, 50, room.Options{})
	seat(r, "north", "its key")
	stranger := got(r.Join("NORTH", "another key"))
	want(t, "election", stranger.Snapshot().Election, nil)
	want(t, "batches", len(stranger.Ledger().Batches), 0)
	want(t, "vote refused", vote(stranger, 0) != nil, true)
	visitor := got(r.FindCode(stranger.Code()))
	want(t, "displaces", visitor.Displaces && visitor.Known, true)
}

func TestCodeExpires(t *testing.T) {
	var late atomic.Int64
	r := inMemory(t, 50, room.Options{Clock: func() time.Time { return time.Now().Add(time.Duration(late.Load())) }})
	table := got(r.Join("north", ""))
	late.Store(int64(room.CodeLife))
	_, err := r.Admit(table.Code())
	want(t, "refused", err != nil, true)
	want(t, "reason", table.Err(), room.ErrExpired)
}

func TestWaitingIsLimited(t *testing.T) {
	r := inMemory(t, 50, room.Options{})
	for i := range 256 { // the limit that docs/room.md states
		got(r.Join(fmt.Sprint("table", i), ""))
	}
	_, err := r.Join("one more", "")
	want(t, "refused", err != nil, true)
}

func TestKeyIsRememberedAcrossARestartUntilRemoved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "club.session.jsonl")
	s := got(sessions.Start(path, election(50), sessions.Options{Room: true}))
	first := got(room.Open(s, room.Options{}))
	want(t, "vote", vote(seat(first, "north", "its key"), 0), nil)
	seat(first, "keyless", "")
	want(t, "closing", errors.Join(first.Close(), s.Close()), nil)
	want(t, "key in the file", strings.Contains(string(got(os.ReadFile(path))), "its key"), false)

	r := open(t, got(sessions.Resume(path, sessions.Options{Room: true})), room.Options{})
	want(t, "keyless needs a code", got(r.Join("keyless", "")).Code() != "", true)
	want(t, "the key needs a code under another name", got(r.Join("south", "its key")).Code() != "", true)
	back := got(r.Join("north", "its key"))
	want(t, "code", back.Code(), "")
	want(t, "place", back.Snapshot().Next.Place, 2)
	again := got(r.Join("north", "its key"))
	want(t, "the earlier link", back.Err(), room.ErrReplaced)

	got(r.Record(sessions.Event{Kind: sessions.Remove, Name: "north"}))
	want(t, "vote", vote(again, 0), room.ErrRemoved)
	want(t, "a removed table needs a code", got(r.Join("north", "its key")).Code() != "", true)
}

func TestTableRestsAfterGivingBack(t *testing.T) {
	table := seat(inMemory(t, 50, room.Options{}), "north", "")
	got(table.Record(sessions.Event{Kind: sessions.Return}))
	want(t, "next", table.Snapshot().Next, nil)
	table.Resume()
	want(t, "bundle", table.Snapshot().Next.Bundle, 2)
}

func TestVerdictReachesEveryTable(t *testing.T) {
	r := inMemory(t, 1001, room.Options{})
	frozen := seat(r, "frozen", "")
	var recorded atomic.Int64
	var working sync.WaitGroup
	for i := range 8 {
		table := seat(r, fmt.Sprint("table", i), "")
		working.Go(func() {
			for vote(table, 0) == nil {
				recorded.Add(1)
			}
		})
	}
	working.Wait()
	<-frozen.Changed()
	status := frozen.Snapshot()
	want(t, "winner", status.Outcome.Candidates[0], 0)
	want(t, "votes", status.Tally.Votes[0], recorded.Load())
	want(t, "at most one more a table", recorded.Load() <= 501+7, true)
	if public := r.Public(); public.Withheld == nil {
		want(t, "public figures and seal", fmt.Sprint(public.Tally, public.Seal), fmt.Sprint(status.Tally, status.Seal))
	} else {
		want(t, "public seal, without figures", public.Withheld.Seal+public.Seal, status.Seal)
	}
}

func TestPanicStopsTheCount(t *testing.T) {
	var broken atomic.Bool
	s := got(sessions.InMemory(election(50), sessions.Options{Room: true, Clock: func() time.Time {
		if broken.Load() {
			panic("no clock")
		}
		return time.Now()
	}}))
	r := got(room.Open(s, room.Options{}))
	table := seat(r, "north", "")
	broken.Store(true)
	want(t, "not recorded", errors.Is(vote(table, 0), sessions.ErrNotRecorded), true)
	want(t, "closing says so", errors.Is(r.Close(), sessions.ErrNotRecorded), true)
}

func TestAKeysDigestNeedsTheSecret(t *testing.T) {
	s := got(sessions.InMemory(election(50), sessions.Options{Room: true}))
	remembered := func(name, secret string) bool {
		options := room.Options{}
		if secret != "" {
			options.Secret = []byte(secret)
		}
		r := open(t, s, options)
		defer r.Close()
		table := got(r.Join(name, "public key"))
		if table.Code() != "" {
			got(r.Admit(table.Code()))
		}
		return table.Code() == ""
	}
	remembered("north", "one")
	want(t, "under the same secret", remembered("north", "one"), true)
	want(t, "from the public key alone", remembered("north", ""), false)
	want(t, "a digest that was made with no secret", remembered("north", "two"), true)
}

func TestNoSlipOfTheFingerGivesAnotherCode(t *testing.T) {
	r := inMemory(t, 50, room.Options{})
	var codes []string
	for i := range 200 {
		codes = append(codes, got(r.Join(fmt.Sprint("table", i), "")).Code())
	}
	for i, code := range codes {
		for _, other := range codes[:i] {
			var differences int
			for at := range code {
				if code[at] != other[at] {
					differences++
				}
			}
			want(t, code+" is far from "+other, differences > 2, true)
		}
	}
}
