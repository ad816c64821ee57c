package form

import (
	"os"
	"os/user"
	"path/filepath"
	"runtime"
	"slices"
)

// disks returns the folders at which the system usually shows a stick or a second disk. Tests replace it.
var disks = func() (found []string) {
	var patterns []string
	switch runtime.GOOS {
	case "windows":
		for letter := 'D'; letter <= 'Z'; letter++ {
			patterns = append(patterns, string(letter)+`:\`)
		}
	case "darwin":
		patterns = []string{"/Volumes/*"}
	default:
		if me, err := user.Current(); err == nil {
			patterns = []string{"/media/" + me.Username + "/*", "/run/media/" + me.Username + "/*"}
		}
	}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern) // a disk that is not offered can still be typed
		found = append(found, paths...)
	}
	return slices.DeleteFunc(found, func(path string) bool {
		info, err := os.Lstat(path) // macOS lists its own disk as a link
		return err != nil || !info.IsDir()
	})
}
