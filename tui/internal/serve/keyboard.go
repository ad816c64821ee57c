package serve

import (
	"context"
	"io"
	"time"
)

// A keyboard is a client's input. A session is not read directly, since a read cannot be
// called off, and early input must be dropped without taking a key from what follows.
type keyboard struct {
	chunks chan []byte // closed when the client has ended its input
}

// listen reads the session until the context ends.
func listen(ctx context.Context, s *session) *keyboard {
	k := &keyboard{chunks: make(chan []byte)}
	go func() {
		for buffer := make([]byte, 1024); ; {
			n, err := s.Read(buffer)
			if err != nil {
				// A cut link looks the same, but would make half a line into a whole one.
				// Only a client that still answers has ended its input.
				if _, err := s.SendRequest(keepalive, true, nil); err == nil {
					close(k.chunks)
				}
				return
			}
			select {
			case k.chunks <- append([]byte(nil), buffer[:n]...):
			case <-ctx.Done():
				return
			}
		}
	}()
	return k
}

// Input counts as typed ahead until there has been a pause, or it has gone on too long.
const (
	settlePause = 100 * time.Millisecond
	settleLimit = 2 * time.Second
)

// settle drops what was typed before there was anything to see. That has arrived by the
// time the client has answered a ping and paused.
func (k *keyboard) settle(ctx context.Context, s *session) {
	s.link.ping(s.conn)
	for limit := time.After(settleLimit); ; {
		select {
		case _, more := <-k.chunks:
			if more {
				continue
			}
		case <-time.After(settlePause):
		case <-limit:
		case <-ctx.Done():
		}
		return
	}
}

// reader returns the input from now on. Once nothing more will be done with what it
// reads, stop frees a read that is waiting.
func (k *keyboard) reader() (in io.Reader, stop func()) {
	r := &keyReader{chunks: k.chunks, stopped: make(chan struct{})}
	return r, func() { close(r.stopped) }
}

type keyReader struct {
	chunks  <-chan []byte
	stopped chan struct{}
	rest    []byte
}

func (r *keyReader) Read(p []byte) (int, error) {
	for len(r.rest) == 0 {
		select {
		case <-r.stopped:
			return 0, io.ErrClosedPipe
		case chunk, more := <-r.chunks:
			if !more {
				return 0, io.EOF
			}
			r.rest = chunk
		}
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
