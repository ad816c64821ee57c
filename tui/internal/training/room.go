package training

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/supervisor"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

// MaxTables is the most tables that a practice room has.
const MaxTables = 200

// A practice room has a clock of its own, which moves in beats and runs fast.
const (
	beat          = time.Second
	speedUp       = 5
	tendEvery     = 30 * beat // how often a room that plays itself is supervised
	incidentEvery = 2 * time.Minute
)

// incidentBallots are opened for each incident, at the least, so that a small room gets on.
const incidentBallots = 45

// A Room is a real room whose tables are simulated, with no network.
type Room struct {
	*room.Room
	elapsed atomic.Int64           // on the room's clock, as a time.Duration
	coach   atomic.Pointer[string] // what the supervisor is told

	// Only the goroutine that plays uses the rest.
	deck      *practice.Deck
	random    *rand.Rand
	clerks    []*clerk
	drawn     map[int]int64          // by batch, the ballots taken from it
	marks     map[place]core.Marking // of the ballots in bundles
	incidents int
	disputed  bool // a ballot has been read in three ways
}

type place struct {
	bundle int
	ballot int64
}

// NewRoom opens a room on a new practice session, with all its tables admitted but the
// last, which waits at the door. The caller closes the room, and then the session.
func NewRoom(s *sessions.Session, tables int) (*Room, error) {
	deck, err := practice.NewDeck(s.Header())
	if err != nil {
		return nil, err
	}
	r := &Room{deck: deck, random: rand.New(rand.NewPCG(s.Header().Practice.Seed, 0)), drawn: map[int]int64{}, marks: map[place]core.Marking{}}
	r.coach.Store(new(""))
	started := s.Header().Started
	if r.Room, err = room.Open(s, room.Options{Clock: func() time.Time { return started.Add(r.now()) }}); err != nil {
		return nil, err
	}
	for i := 0; i < tables && err == nil; i++ {
		c := newClerk(fmt.Sprint("table", i+1), r.random)
		r.clerks = append(r.clerks, c)
		if err = r.join(c); err == nil && i < tables-1 {
			_, err = r.Admit(c.table.Code())
		}
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

func (r *Room) now() time.Duration { return time.Duration(r.elapsed.Load()) }

// Show plays the room on the supervisor's screen. With auto it also supervises itself.
func (r *Room) Show(ctx context.Context, t screen.Terminal, notices []string, auto bool) error {
	playing, stop := context.WithCancel(ctx)
	var player sync.WaitGroup
	var failure error
	player.Go(func() {
		defer stop()
		ticker := time.NewTicker(beat / speedUp)
		defer ticker.Stop()
		for failure == nil && playing.Err() == nil {
			failure = r.advance(auto)
			<-ticker.C
		}
	})
	notices = append(notices, fmt.Sprintf("Simulated tables, at %d times the real speed.", speedUp))
	err := supervisor.Run(playing, t, r.Room, supervisor.Options{Notices: notices, Coach: func() string { return *r.coach.Load() }})
	stop()
	if player.Wait(); failure != nil {
		return failure
	}
	return err
}

// Play runs the room to its verdict without waiting, and does what its supervisor would.
// It returns how long that took on the room's clock.
func (r *Room) Play(ctx context.Context) (time.Duration, error) {
	const patience = time.Hour // with no event, on the room's clock
	events, moved := 0, r.now()
	for s := r.Snapshot(); s.Outcome == nil; s = r.Snapshot() {
		if s.Events > events {
			events, moved = s.Events, r.now()
		} else if r.now()-moved > patience {
			return 0, errors.New("the simulated tables have no work left, and there is no verdict")
		}
		if err := errors.Join(ctx.Err(), r.advance(true)); err != nil {
			return 0, err
		}
	}
	return r.now(), nil
}

// advance plays one beat.
func (r *Room) advance(tended bool) error {
	now := time.Duration(r.elapsed.Add(int64(beat)))
	if now%incidentEvery == 0 && len(r.marks) > (r.incidents+1)*incidentBallots {
		r.clerks[r.random.IntN(len(r.clerks))].incident = incident(1 + r.incidents%int(incidentKinds))
		r.incidents++
	}
	var coach string
	for _, c := range r.clerks {
		if err := r.act(c); err != nil {
			return err
		}
		if c.atDoor() && coach == "" {
			coach = fmt.Sprintf("Practice: the screen at %s shows %s.", c.name, c.table.Code())
		}
	}
	r.coach.Store(&coach)
	if tended && now%tendEvery == 0 {
		r.tend()
	}
	return nil
}

// tend does the supervisor's work. What is refused has been done at the screen meanwhile,
// and a failure to write is the next table's error.
func (r *Room) tend() {
	for _, c := range r.clerks {
		if c.atDoor() {
			_, _ = r.Admit(c.table.Code())
		}
	}
	o := r.Overview()
	if o.Ballots.Aside > 0 {
		_, _ = r.Record(sessions.Event{Kind: sessions.Restore})
	}
	for _, b := range o.Unsettled {
		for _, d := range b.Disputes {
			truth := sessions.VoteWith(r.marks[place{b.Number, d.Place}]).Piles
			_, _ = r.Record(sessions.Event{Kind: sessions.Decide, Entry: d.Entry, Piles: truth, Reason: "examined by the supervisor"})
		}
	}
}
