package room

import (
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/internal/state"
)

// Limits of the door.
const (
	maxWaiting = 256             // clients with a code, not yet admitted
	CodeLife   = 5 * time.Minute // after which a client must connect again
)

// The reasons why a table's time in the room can end, besides [ErrClosed].
var (
	ErrExpired  = errors.New("the code has expired; connect again for a new one")
	ErrRemoved  = errors.New("the supervisor has removed this table")
	ErrReplaced = errors.New("this table has joined from another connection")
	ErrLeft     = errors.New("the table has left the room")
)

// Join brings a client to the door under a table's name. Key is a public key that the
// client has proved to hold, in any fixed form, or "". A table that was admitted with that
// key, and not removed since, is let in at once. Any other waits with a code, and can
// neither see nor change the count until [Room.Admit].
func (r *Room) Join(name, key string) (*Table, error) {
	name = strings.TrimSpace(name)
	if err := state.CheckTableName(name); err != nil {
		return nil, err
	}
	return ask(r, func() (*Table, error) { return r.join(name, key) })
}

// digest returns what the session file keeps of a key. It differs from count to count and, given
// a secret, cannot be matched to the key by observers, who get the file.
func (r *Room) digest(key string, secret []byte) string {
	switch {
	case key == "":
		return ""
	case secret == nil:
		return fmt.Sprintf("%.16x", sha256.Sum256([]byte(r.keySalt+key)))
	}
	mac := hmac.New(sha256.New, secret)
	mac.Write([]byte(r.keySalt + key))
	return fmt.Sprintf("%.16x", mac.Sum(nil))
}

func (r *Room) join(name, key string) (*Table, error) {
	t := &Table{room: r, name: name, key: r.digest(key, r.secret), since: r.clock(), changed: newSignal(), admitted: make(chan struct{}), done: make(chan struct{})}
	if known, ok := r.session.FindTable(name); ok {
		// A file of format 2 has digests that were made with no secret.
		if t.name = known.Name; key != "" && (known.Key == t.key || known.Key == r.digest(key, nil)) {
			r.seat(t, known.Name)
			return t, nil
		}
	}
	if len(r.waiting) >= maxWaiting {
		return nil, fmt.Errorf("%d tables are waiting to be admitted, which is the limit; try again soon", maxWaiting)
	}
	for t.code == "" || slices.ContainsFunc(r.waiting, func(other *Table) bool { return confusable(t.code, other.code) }) {
		n, err := rand.Int(rand.Reader, big.NewInt(900_000))
		if err != nil {
			return nil, err
		}
		t.code = fmt.Sprint(100_000 + n.Int64())
	}
	r.waiting = append(r.waiting, t)
	r.changed.raise()
	return t, nil
}

// confusable reports whether two codes differ in fewer than three places. Then one wrong digit, or
// two that are swapped, could admit the wrong client.
func confusable(a, b string) bool {
	differences := 0
	for i := range len(a) {
		if a[i] != b[i] {
			differences++
		}
	}
	return differences < 3
}

func (r *Room) waitingWith(code string) *Table {
	r.expireCodes()
	code = strings.NewReplacer(" ", "", "-", "").Replace(code)
	if i := slices.IndexFunc(r.waiting, func(t *Table) bool { return t.code == code }); i >= 0 {
		return r.waiting[i]
	}
	return nil
}

var errNoSuchCode = errors.New("no table is waiting with that code; read it again from the table's screen")

// FindCode returns who is waiting with a code, so that the supervisor can be asked to
// confirm the name.
func (r *Room) FindCode(code string) (Visitor, error) {
	return ask(r, func() (Visitor, error) {
		t := r.waitingWith(code)
		if t == nil {
			return Visitor{}, errNoSuchCode
		}
		return r.describe(t), nil
	})
}

// Admit lets in the table that shows the code, in which spaces and dashes do not matter.
// Under a name in use, it takes over that table and its bundle.
func (r *Room) Admit(code string) (*sessions.Record, error) {
	return ask(r, func() (*sessions.Record, error) { return r.admit(code) })
}

func (r *Room) admit(code string) (*sessions.Record, error) {
	t := r.waitingWith(code)
	if t == nil {
		return nil, errNoSuchCode
	}
	known, _ := r.session.FindTable(t.name) // a client with no key leaves the table's key remembered
	record, err := r.record(sessions.Event{Kind: sessions.Admit, Name: t.name, Key: cmp.Or(t.key, known.Key)})
	if err != nil {
		return nil, err
	}
	r.waiting = slices.DeleteFunc(r.waiting, func(other *Table) bool { return other == t })
	r.seat(t, record.Name)
	return record, nil
}

func (r *Room) seat(t *Table, name string) {
	if earlier := r.seated[name]; earlier != nil {
		r.dismiss(earlier, ErrReplaced)
	}
	r.joined++
	r.changes++
	t.seat, t.since, t.turn = name, r.clock(), r.joined%ticksPerSecond
	r.seated[name] = t
	t.view() // so that the table has its bundle by the time anyone looks
	close(t.admitted)
	r.changed.raise()
}

// dismiss ends a table's time in the room, or at its door.
func (r *Room) dismiss(t *Table, why error) {
	switch at := slices.Index(r.waiting, t); {
	case at >= 0:
		r.waiting = slices.Delete(r.waiting, at, at+1)
	case r.seated[t.seat] == t:
		delete(r.seated, t.seat)
		r.changes++
	default:
		return
	}
	t.end(why)
	r.changed.raise()
}

func (r *Room) expireCodes() {
	for len(r.waiting) > 0 && r.clock().Sub(r.waiting[0].since) >= CodeLife {
		r.dismiss(r.waiting[0], ErrExpired)
	}
}
