package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestADoubleClickOpensAWindowThatWaits(t *testing.T) {
	if cobra.MousetrapHelpText != "" {
		t.Error("cobra would refuse to start")
	}
	var out strings.Builder
	keepWindowOpen(strings.NewReader("\r\n1\r\nQ\r\n\r\n"), &out)
	if got := strings.Count(out.String(), "To finish"); got != 3 {
		t.Errorf("it asked %d times, want 3: %q", got, out.String())
	}
}
