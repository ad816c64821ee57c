package serve

import (
	"crypto/ed25519"
	"crypto/rand"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	gossh "golang.org/x/crypto/ssh"
)

// HostKey returns the key by which clients know this machine. It is kept in the user's
// config folder, and made on first use.
//
// Where it cannot be kept, a count should still go ahead, so the key is then one for this
// run only, and the notice says what follows from that.
func HostKey() (key gossh.Signer, notice string, err error) {
	folder, unkept := os.UserConfigDir()
	path := filepath.Join(folder, "ballotroom", "ssh_host_ed25519_key")
	if unkept == nil {
		if _, err := os.Stat(path); err != nil {
			unkept = makeKey(path)
		}
	}
	if unkept == nil {
		key, err = readKey(path)
		return key, "", err
	}
	_, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, "", err
	}
	key, err = gossh.NewSignerFromKey(private)
	return key, fmt.Sprintf("The host key cannot be saved (%v), so after a restart the tables' ssh will refuse this host. "+
		"To avoid that, set HOME to a folder that you can write to, and start again.", unkept), err
}

func readKey(path string) (gossh.Signer, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the host key: %w", err)
	}
	key, err := gossh.ParsePrivateKey(data)
	if err != nil {
		return nil, fmt.Errorf("the host key %s cannot be used (%w); restore it, or delete it to get a new one", path, err)
	}
	_ = os.Chmod(path, 0o600) // a copy may have lost its mode, and a read-only disk cannot mend it
	return key, nil
}

// makeKey writes a key whole or not at all, and leaves one that another room made first.
func makeKey(path string) error {
	_, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	block, err := gossh.MarshalPrivateKey(private, "ballotroom")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "draft") // in mode 0600
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(pem.Encode(draft, block), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Link(draft.Name(), path); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	return os.Rename(draft.Name(), path) // some file systems have no links
}

// Secret derives from a host key the secret for [room.Options]. An Ed25519 signature is the same
// each time, and only the host can make it.
func Secret(key gossh.Signer) ([]byte, error) {
	signature, err := key.Sign(rand.Reader, []byte("ballotroom: the secret that keys the digests of tables' keys"))
	if err != nil {
		return nil, fmt.Errorf("cannot use the host key: %w", err)
	}
	return signature.Blob, nil
}
