package paperwork

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/cli/browser"
)

func init() { browser.Stdout, browser.Stderr = nil, nil } // a browser's messages would land on the screen

// browse shows a file in the user's browser. It refuses where there is no desktop, since a text
// browser would then take over the terminal.
func browse(path string) error {
	const patience = time.Second // some launchers return only when the browser is closed
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") == "" {
		return errors.New("this terminal has no desktop to show it on")
	}
	whole, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(whole), "/")}
	ended := make(chan error, 1)
	go func() { ended <- browser.OpenURL(address.String()) }()
	select {
	case err = <-ended:
	case <-time.After(patience):
	}
	if err != nil {
		return fmt.Errorf("no browser could be started (%w)", err)
	}
	return nil
}
