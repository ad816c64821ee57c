package serve

import (
	"errors"
	"maps"
	"slices"
	"sync"

	"golang.org/x/time/rate"
)

// A queue shares out the room's waiting places, so that one machine cannot keep the others out.
type queue struct {
	mu      sync.Mutex
	waiting []*link                  // oldest first, each with one table at the door
	paces   map[string]*rate.Limiter // by address, for those that have asked lately
}

var (
	errOneAtATime = errors.New("this connection has a table waiting already; have that admitted first")
	errTooOften   = errors.New("this computer has asked to join too often; wait a few seconds, and try again")
)

// enter gives the link a waiting place until it calls leave. If none is free, the address that
// holds the most loses its oldest.
func (q *queue) enter(l *link) error {
	q.mu.Lock()
	defer q.mu.Unlock()
	if slices.Contains(q.waiting, l) {
		return errOneAtATime
	}
	if q.paces[l.address] == nil {
		maps.DeleteFunc(q.paces, func(_ string, pace *rate.Limiter) bool { return pace.Tokens() >= float64(pace.Burst()) })
		q.paces[l.address] = rate.NewLimiter(l.limits.codeRate, l.limits.waiting)
	}
	if !q.paces[l.address].Allow() {
		return errTooOften
	}
	if len(q.waiting) >= l.limits.waiting {
		oldest, _ := oldestOfBusiest(q.waiting)
		oldest.cut()
		q.remove(oldest)
	}
	q.waiting = append(q.waiting, l)
	return nil
}

func (q *queue) leave(l *link) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.remove(l)
}

func (q *queue) remove(l *link) {
	q.waiting = slices.DeleteFunc(q.waiting, func(other *link) bool { return other == l })
}

// oldestOfBusiest returns the oldest link of the address that has the most, and how many links
// each address has.
func oldestOfBusiest(links []*link) (oldest *link, held map[string]int) {
	held = map[string]int{}
	for _, l := range links {
		held[l.address]++
	}
	for _, l := range links {
		if oldest == nil || held[l.address] > held[oldest.address] || held[l.address] == held[oldest.address] && l.opened.Before(oldest.opened) {
			oldest = l
		}
	}
	return oldest, held
}
