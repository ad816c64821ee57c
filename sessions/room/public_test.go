package room_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
)

// key enters the votes from a bundle of full size, which a chosen batch always gives.
func key(t *testing.T, table *room.Table, votes ...core.Vote) {
	t.Helper()
	for _, v := range votes {
		if next := table.Snapshot().Next; next.Place == 1 && !next.Second {
			got(table.Record(sessions.Event{Kind: sessions.Open, Batch: "Box"}))
		}
		want(t, "vote", vote(table, v), nil)
	}
}

func wantPublic(t *testing.T, r *room.Room, when, tallies string) {
	t.Helper()
	want(t, "the page "+when, fmt.Sprint(r.Public().Tally.Votes), tallies)
}

func TestPublicShowsFinishedBundlesOnly(t *testing.T) {
	r := inMemory(t, 50, room.Options{})
	north, south := seat(r, "north", ""), seat(r, "south", "")
	want(t, "vote", vote(south, 1), nil)
	for range 5 {
		want(t, "opened", r.Public().Ballots.Opened, 0)
		want(t, "vote", vote(north, 0), nil)
	}
	want(t, "tallies", fmt.Sprint(r.Public().Tally.Votes), "[5 0]")
}

func TestPublicNeverMovesByOneBallot(t *testing.T) {
	r := inMemory(t, 50, room.Options{})
	north := seat(r, "north", "")
	key(t, north, 0, 0, 0, 0, 0)
	first := r.Ledger().Entries[0].Record.Bundle
	got(north.Record(sessions.Event{Kind: sessions.Undo}))
	key(t, north, 1)
	wantPublic(t, r, "after the last ballot is keyed again", "[5 0]")

	key(t, north, 1)
	got(north.Record(sessions.Event{Kind: sessions.Return}))
	got(r.Record(sessions.Event{Kind: sessions.Send, Bundle: first}))
	north.Resume()
	key(t, north, 0, 0, 0, 0, 1)
	wantPublic(t, r, "after a bundle of one and a second count", "[5 0]")
	key(t, north, 0, 0, 0, 0, 0)
	wantPublic(t, r, "after another bundle", "[9 2]")
}

func TestPublicHidesALateBallotAndTheLast(t *testing.T) {
	r := inMemory(t, 21, room.Options{})
	north, south := seat(r, "north", ""), seat(r, "south", "")
	key(t, south, 0, 0, 0, 0)
	late := sessions.VoteFor(1)
	late.Shown = south.Snapshot().Next
	key(t, north, 0, 0, 0, 0, 0, 0, 0)
	got(south.Record(late))
	wantPublic(t, r, "after a late ballot closes a bundle", "[11 0]")

	r = inMemory(t, 11, room.Options{})
	key(t, seat(r, "north", ""), 0, 1, 0, 1, 0, 1, 0, 1, 0, 1)
	wantPublic(t, r, "with one ballot left", "[3 2]")
}

func TestPublicHasNoVerdictBeforeTheCountHas(t *testing.T) {
	e := election(25)
	e.Miscount = core.Miscount{Num: 1, Den: 15}
	r := open(t, got(sessions.InMemory(e, sessions.Options{Room: true})), room.Options{})
	north, south := seat(r, "north", ""), seat(r, "south", "")
	key(t, south, 1)
	key(t, north, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	wantPublic(t, r, "after three bundles", "[14 1]")
	want(t, "the count's outcome", r.Snapshot().Outcome, nil)
	want(t, "the page's outcome", r.Public().Outcome, nil)
}

func TestPublicIsTheSameAfterARestart(t *testing.T) {
	s := got(sessions.InMemory(election(50), sessions.Options{Room: true}))
	r := open(t, s, room.Options{})
	north := seat(r, "north", "")
	key(t, north, 0, 0, 0, 0, 0, 1)
	got(north.Record(sessions.Event{Kind: sessions.Return}))
	wantPublic(t, r, "before", "[5 0]")
	want(t, "closing", r.Close(), nil)
	wantPublic(t, open(t, s, room.Options{}), "after a restart", "[5 0]")
}

func TestPublicNeverShowsASumOfDifferentWeights(t *testing.T) {
	e := election(1)
	for weight := int64(2); weight <= 64; weight *= 2 {
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint("Owner ", weight), Count: 1, Cost: float64(weight * weight), Weight: weight})
	}
	r := open(t, got(sessions.InMemory(e, sessions.Options{Room: true})), room.Options{})
	north := seat(r, "north", "")
	for i := 0; r.Snapshot().Outcome == nil; i++ {
		want(t, "vote", vote(north, core.Vote(i%2)), nil)
		wantPublic(t, r, fmt.Sprint("after ballot ", i+1), "[0 0]")
	}
	public := r.Public()
	want(t, "the verdict is given without figures", public.Withheld != nil && public.Withheld.Seal == r.Snapshot().Seal && public.Seal == "", true)
	want(t, "progress", public.Progress.Opened, r.Snapshot().Ballots.Opened)
}

func TestFullBundlesDoNotShowTheRace(t *testing.T) {
	sizes := func(loserEvery int) (all []int64) {
		e := election(200)
		e.Bundle = 25
		north := seat(open(t, got(sessions.InMemory(e, sessions.Options{Room: true, FullBundles: true})), room.Options{}), "north", "")
		for i := range 100 {
			all = append(all, north.Snapshot().Next.BundleSize)
			want(t, "vote", vote(north, core.Vote(min((i+1)%loserEvery, 1))), nil)
		}
		return append(all, north.Snapshot().Next.BundleSize)
	}
	want(t, "the sizes in a clear race", fmt.Sprint(sizes(50)), fmt.Sprint(sizes(2)))
}

// Four papers that lack a contest are no cover for the one paper that has it.
func TestPublicHidesALoneVoteInOneContest(t *testing.T) {
	question := core.Contest{Name: "Chair", Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}}, Rule: core.Rule{Kind: core.Relative}}
	e := &core.Election{Rule: core.Rule{Kind: core.Contests}, Strategy: "listed", Contests: []core.Contest{question, question}, Batches: []core.Batch{
		{Name: "Guests", Count: 4, Cost: 1, Weight: 1, Omits: 1}, {Name: "Postal", Count: 1, Cost: 1, Weight: 1}, {Name: "Hall", Count: 200, Cost: 1, Weight: 1},
	}}
	e.Contests[1].Name = "Board"
	r := open(t, got(sessions.InMemory(e, sessions.Options{Room: true})), room.Options{})
	table := seat(r, "north", "")
	var published []int64
	for _, text := range slices.Concat(slices.Repeat([]string{"Ada"}, 4), slices.Repeat([]string{"Ada | Ben"}, 26)) {
		s := table.Snapshot()
		vote := sessions.VoteWith(got(e.ParsePaper(s.Asked(), text)))
		vote.Shown = s.Next
		got(table.Record(vote))
		published = append(published, r.Public().Contests[0].Ballots.Opened)
	}
	if published = slices.Compact(published); !slices.Equal(published, []int64{0, 26}) {
		t.Errorf("the chair's figures were published at %v papers", published)
	}
}
