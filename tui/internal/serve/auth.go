package serve

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"sync"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// welcomeEveryone accepts any key, any password, and keyboard-interactive without a
// question. Stock clients try them in the order key, keyboard-interactive, password, so
// one with a key proves it, and one without is asked nothing.
//
// Every client starts by offering no method at all, and accepting that would leave all
// keys unseen. So a client that has nothing else, such as OpenSSH with BatchMode and no
// key, fails once, and is accepted when it tries again. One that offered a key, or stayed long
// enough to be asked for a passphrase, has not failed in that way. The function is told of each
// client that is accepted.
func welcomeEveryone(server *ssh.Server, welcomed func(ssh.Context)) {
	server.PublicKeyHandler = func(client ssh.Context, _ ssh.PublicKey) bool {
		linkOf(client).hasMethod.Store(true)
		return true
	}
	server.KeyboardInteractiveHandler = func(ssh.Context, gossh.KeyboardInteractiveChallenge) bool { return true }
	server.PasswordHandler = func(ssh.Context, string) bool { return true }

	failures := &failures{at: map[caller]time.Time{}}
	server.ServerConfigCallback = func(client ssh.Context) *gossh.ServerConfig {
		cancelNote := func() bool { return false }
		return &gossh.ServerConfig{
			NoClientAuth: true,
			NoClientAuthCallback: func(conn gossh.ConnMetadata) (*gossh.Permissions, error) {
				cancelNote()
				who, asked := callerOf(conn), time.Now()
				if failures.take(who) {
					return nil, nil
				}
				cancelNote = context.AfterFunc(client, func() {
					if !linkOf(client).hasMethod.Load() && time.Since(asked) < givesUpWithin {
						failures.add(who)
					}
				})
				return nil, ssh.ErrPermissionDenied
			},
			AuthLogCallback: func(_ gossh.ConnMetadata, _ string, err error) {
				if err == nil {
					cancelNote()
					welcomed(client)
				}
			},
		}
	}
}

// provedKey returns the key that the client signed with, or "". One that it only offered
// does not count.
func provedKey(client ssh.Context) string {
	if key, ok := client.Value(ssh.ContextKeyPublicKey).(ssh.PublicKey); ok {
		return gossh.FingerprintSHA256(key)
	}
	return ""
}

// A caller stands for a client's address, program and user name.
type caller [sha256.Size]byte

func callerOf(conn gossh.ConnMetadata) caller {
	return sha256.Sum256(fmt.Appendf(nil, "%q %q %q", hostOf(conn.RemoteAddr()), conn.ClientVersion(), conn.User()))
}

const (
	givesUpWithin = time.Second // a client with no method, which has nobody to ask
	failureLife   = 10 * time.Minute
	mostFailures  = 1024
)

// failures are the callers that lately gave up for want of a method.
type failures struct {
	mu sync.Mutex
	at map[caller]time.Time
}

func (f *failures) add(who caller) {
	f.mu.Lock()
	defer f.mu.Unlock()
	maps.DeleteFunc(f.at, func(_ caller, at time.Time) bool { return time.Since(at) > failureLife })
	if len(f.at) < mostFailures {
		f.at[who] = time.Now()
	}
}

// take reports whether the caller failed last time, and forgets that it did.
func (f *failures) take(who caller) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	at, failed := f.at[who]
	delete(f.at, who)
	return failed && time.Since(at) <= failureLife
}
