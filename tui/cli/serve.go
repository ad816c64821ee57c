package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"runtime/debug"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/crypto/ssh"
	"golang.org/x/sync/errgroup"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/linemode"
	"github.com/ballotroom/ballotroom/tui/internal/observe"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/serve"
	"github.com/ballotroom/ballotroom/tui/internal/supervisor"
)

type serveFlags struct {
	countFlags
	ssh, web string
	copyKey  bool
}

func newServe() *cobra.Command {
	var flags serveFlags
	cmd := &cobra.Command{
		Use:   "serve FILE",
		Short: "Run a room, in which many tables share one count",
		Long: `Run a room on an election file, or resume its session file.

This terminal is the supervisor's. Each table joins with ssh, under its own name, and
shows a code that the supervisor types to admit it. The same command resumes a room
that was interrupted, with each table on its bundle.

Only this machine can connect, unless --ssh gives another address: --ssh :2222 opens
the room to the network.

With --plain or --json, or without a terminal, it reads one command a line.`,
		Example: `  ballotroom serve mayor.toml --ssh :2222
  ballotroom serve mayor.toml --ssh :2222 --web :8080 --hide-tallies`,
		Args: oneFile("election or session file"),
		RunE: run(func(cmd *cobra.Command, args []string) error { return serveRoom(cmd, args[0], flags) }),
	}
	cmd.Flags().StringVar(&flags.ssh, "ssh", "127.0.0.1:2222", "the `address` where tables join; port 0 picks a free one")
	cmd.Flags().StringVar(&flags.web, "web", "", "the `address` of a page for observers (default none)")
	flags.addFlags(cmd)
	cmd.Flags().BoolVar(&flags.copyKey, "copy-key", false, "save the host's key beside the second copy, for restore")
	return cmd
}

// A host is what a room is served with.
type host struct {
	serveFlags
	door, page net.Listener // page is nil without --web
	key        ssh.Signer
	notices    []string
}

// serveRoom listens first, so that a port in use leaves no session file behind.
func serveRoom(cmd *cobra.Command, path string, flags serveFlags) (err error) {
	if flags.copyKey && flags.copy == "" {
		return usagef("--copy-key needs --copy, with the folder to save the key in")
	}
	h := host{serveFlags: flags}
	if h.door, err = listen("--ssh", flags.ssh); err != nil {
		return err
	}
	defer h.door.Close()
	if flags.web != "" {
		if h.page, err = listen("--web", flags.web); err != nil {
			return err
		}
		defer h.page.Close()
	}
	var keyNotice string
	if h.key, keyNotice, err = serve.HostKey(); err != nil {
		return err
	}
	flags.options.Room, flags.options.FullBundles = true, flags.settings.HideTallies
	var s *sessions.Session
	if s, h.notices, err = flags.open(path); err != nil {
		return err
	}
	debug.SetGCPercent(60) // less eagerly than at a desk, since many tables share the processor
	if keyNotice != "" {
		h.notices = append(h.notices, keyNotice)
	}
	if flags.copyKey {
		h.notices = append(h.notices, saveHostKey(*s.Status().Copy)...)
	}
	if !h.wanted() {
		var goesOn bool
		h.settings.NextRound = func() { goesOn = true }
		if err := leaveScreen(cmd, s, h.run(cmd, s)); err != nil || !goesOn {
			sayHowToGoOn(cmd, s)
			return err
		}
		return openNextRound(cmd, s) // both servers have closed their listeners
	}
	defer sayHowToGoOn(cmd, s)
	defer sayHowToResume(cmd, s)
	return errors.Join(h.run(cmd, s), s.Close())
}

// run keeps the room open for as long as the supervisor stays.
func (h host) run(cmd *cobra.Command, s *sessions.Session) error {
	secret, err := serve.Secret(h.key)
	if err != nil {
		return err
	}
	r, err := room.Open(s, room.Options{Secret: secret})
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(cmd.Context())
	servers, serving := errgroup.WithContext(ctx)
	servers.Go(func() error {
		return serve.Serve(h.door, r, serve.Options{HostKey: h.key, HideTallies: h.settings.HideTallies, NoHoldGuard: h.settings.NoHoldGuard})
	})
	if h.page != nil {
		servers.Go(func() error { return observe.Serve(serving, h.page, r, h.settings.HideTallies) })
	}
	err = h.supervise(serving, cmd, r, s.Path())
	closing := r.Close()
	stop()
	if failed := servers.Wait(); failed != nil && !errors.Is(failed, context.Canceled) {
		return errors.Join(fmt.Errorf("the room could no longer be served: %w", failed), closing)
	}
	if errors.Is(err, closing) {
		return err
	}
	return errors.Join(err, closing)
}

func (h host) supervise(ctx context.Context, cmd *cobra.Command, r *room.Room, path string) error {
	at := linemode.Addresses{SSH: h.door.Addr().String(), Fingerprint: ssh.FingerprintSHA256(h.key.PublicKey())}
	if h.page != nil {
		at.Web = "http://" + h.page.Addr().String() + "/"
	}
	if !h.wanted() {
		return supervisor.Run(ctx, screen.Local(), r, supervisor.Options{Path: path, SSH: at.SSH, Web: at.Web, Fingerprint: at.Fingerprint, Notices: h.notices, NextRound: h.settings.NextRound})
	}
	warn(cmd, h.notices...)
	signal.Ignore(syscall.SIGPIPE)
	return linemode.Supervise(ctx, r, linemode.Options{
		In: cmd.InOrStdin(), Out: cmd.OutOrStdout(), Warnings: cmd.ErrOrStderr(), JSON: h.json, Typed: isTerminal(os.Stdin),
	}, at)
}

// listen takes a flag's address. A port alone is one on this machine.
func listen(flag, address string) (net.Listener, error) {
	if _, err := strconv.Atoi(address); err == nil {
		address = "127.0.0.1:" + address
	}
	_, port, err := net.SplitHostPort(address)
	if _, notPort := strconv.ParseUint(port, 10, 16); err != nil || notPort != nil {
		return nil, usagef("%s %q is not an address and a port; give 127.0.0.1:PORT for this machine, or :PORT for the network", flag, address)
	}
	l, err := net.Listen("tcp", address)
	if failed := (*net.OpError)(nil); errors.As(err, &failed) {
		return nil, fmt.Errorf("cannot listen on %s (%w); is a room open already? If not, give another address or port with %s", address, failed.Err, flag)
	}
	return l, err
}
