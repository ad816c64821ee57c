package serve

import (
	"bytes"
	"cmp"
	"crypto/ed25519"
	"crypto/rand"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	gossh "golang.org/x/crypto/ssh"
)

// HostKey returns the key by which clients know this machine. It is kept in the user's
// config folder, and made on first use.
//
// Where it cannot be kept, a count should still go ahead, so the key is then one for this
// run only, and the notice says what follows from that.
func HostKey() (key gossh.Signer, notice string, err error) {
	path, unkept := keyPath()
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

func keyPath() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "ballotroom", "ssh_host_ed25519_key"), err
}

// keyBeside returns where the host's key is saved for the copy of a session file.
func keyBeside(copyPath string) string {
	return strings.TrimSuffix(copyPath, filepath.Ext(copyPath)) + ".host-key"
}

// SaveHostKey puts this machine's key beside the copy of a session file, for [AdoptHostKey].
func SaveHostKey(copyPath string) error {
	path, err := keyPath()
	if err != nil {
		return err
	}
	key, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return placeKey(keyBeside(copyPath), key, os.Rename)
}

// AdoptHostKey makes the key that was saved beside a copy this machine's, if there is one. A different
// key that the machine had is kept, with the time added to its name.
func AdoptHostKey(copyPath string) error {
	key, err := os.ReadFile(keyBeside(copyPath))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil {
		_, err = gossh.ParsePrivateKey(key)
	}
	path, unkept := keyPath()
	if err = cmp.Or(err, unkept); err == nil {
		if own, missing := os.ReadFile(path); missing == nil && !bytes.Equal(own, key) {
			err = os.Rename(path, path+time.Now().Format(".2006-01-02-150405"))
		}
	}
	if err == nil {
		err = placeKey(path, key, os.Rename)
	}
	if err != nil {
		return fmt.Errorf("the host key %s cannot be taken over (%w); remove that file to go on without it", keyBeside(copyPath), err)
	}
	return nil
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

// makeKey leaves a key that another room made first.
func makeKey(path string) error {
	_, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	block, err := gossh.MarshalPrivateKey(private, "ballotroom")
	if err != nil {
		return err
	}
	return placeKey(path, pem.EncodeToMemory(block), func(draft, path string) error {
		if err := os.Link(draft, path); err == nil || errors.Is(err, fs.ErrExist) {
			return nil
		}
		return os.Rename(draft, path) // some file systems have no links
	})
}

// placeKey writes a key whole or not at all: it writes a draft, and has place give that its name.
func placeKey(path string, key []byte, place func(draft, path string) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "draft") // in mode 0600
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(key)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return place(draft.Name(), path)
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
