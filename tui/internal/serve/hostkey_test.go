package serve

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"
)

func setHome(t *testing.T, folder string) {
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, folder)
	}
}

func TestTheHostKeyIsKept(t *testing.T) {
	setHome(t, t.TempDir())
	first, notice, err := HostKey()
	must(t, err)
	second, _, err := HostKey()
	must(t, err)
	if notice != "" || first.PublicKey().Type() != ssh.KeyAlgoED25519 || ssh.FingerprintSHA256(first.PublicKey()) != ssh.FingerprintSHA256(second.PublicKey()) {
		t.Errorf("got two keys, or another kind, with the notice %q", notice)
	}
	folder, err := os.UserConfigDir()
	must(t, err)
	files, err := filepath.Glob(filepath.Join(folder, "ballotroom", "*"))
	if err != nil || len(files) != 1 {
		t.Fatalf("found %v, %v", files, err)
	}
	if info, err := os.Stat(files[0]); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}

	must(t, os.WriteFile(files[0], []byte("damaged"), 0o600))
	if _, _, err := HostKey(); err == nil || !strings.Contains(err.Error(), files[0]) {
		t.Errorf("a damaged key gave %v", err)
	}
}

func TestWithNoHomeTheKeyIsForOneRun(t *testing.T) {
	setHome(t, "")
	if key, notice, err := HostKey(); key == nil || err != nil || !strings.Contains(notice, "set HOME") {
		t.Errorf("got %v, %q, %v", key, notice, err)
	}
}
