package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/tui/internal/display"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

const (
	redrawEvery   = 250 * time.Millisecond // also the wait before a bar first appears
	progressWidth = 60
)

// withProgress runs work, and shows a bar meanwhile if stderr is a terminal. An
// interrupt ends it at once, even where the work is slow to notice.
func withProgress[T any](cmd *cobra.Command, work func(report func(stage string, done float64)) (T, error)) (T, error) {
	bar := &progressBar{width: min(terminalWidth(os.Stderr)-1, progressWidth)}
	defer bar.erase()
	var result, nothing T
	finished := make(chan error, 1)
	go func() {
		var err error
		result, err = work(bar.set)
		finished <- err
	}()
	for redraw := time.Tick(redrawEvery); ; {
		select {
		case err := <-finished:
			return result, err
		case <-cmd.Context().Done():
			return nothing, cmd.Context().Err()
		case <-redraw:
			bar.draw()
		}
	}
}

type progressBar struct {
	width int // 0 or less draws nothing
	drawn bool

	mu    sync.Mutex
	stage string
	done  float64
}

func (b *progressBar) set(stage string, done float64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stage, b.done = stage, done
}

func (b *progressBar) draw() {
	b.mu.Lock()
	stage, done := b.stage, b.done
	b.mu.Unlock()
	if b.width <= 0 || stage == "" {
		return
	}
	label := fmt.Sprintf("%s %3d%% ", stage, int(100*done))
	fmt.Fprint(os.Stderr, "\r"+display.Local().Line(style.Pad(label+style.Meter(done, b.width-style.Width(label)), b.width)))
	b.drawn = true
}

// erase also covers the ^C that a terminal echoes after the bar.
func (b *progressBar) erase() {
	if b.drawn {
		fmt.Fprint(os.Stderr, "\r"+style.Spaces(min(b.width+len("^C"), terminalWidth(os.Stderr)-1))+"\r")
	}
}
