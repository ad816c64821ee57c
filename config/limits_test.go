package config

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestATablePastALimitIsRefusedBeforeItsRowsTakeMemory(t *testing.T) {
	for want, text := range map[string]string{
		"limit of 1000000 boxes": "batch,ballots\n" + strings.Repeat("A,1\n", core.MaxBatches+1),
		"16000000 cells":         "batch,ballots\n" + strings.Repeat("A"+strings.Repeat(",", 900)+"1\n", 18_000),
	} {
		path := write(t, filepath.Join(t.TempDir(), "m.csv"), text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Parse(filepath.Join(filepath.Dir(path), "e.toml"), []byte(heading+`manifest = "m.csv"`))
		runtime.ReadMemStats(&after)
		refused(t, err, want)
		if spent := (after.TotalAlloc - before.TotalAlloc) >> 20; spent > 100 {
			t.Errorf("%s: the refusal allocated %d MB", want, spent)
		}
	}
}
