package input

import (
	"os"

	"golang.org/x/sys/windows"
)

// Drain throws away what has been typed at a console and not yet read.
func Drain(terminal *os.File) {
	// This fails only for a handle that is not a console, where nothing was typed.
	_ = windows.FlushConsoleInputBuffer(windows.Handle(terminal.Fd()))
}
