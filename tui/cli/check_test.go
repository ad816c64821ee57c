package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// cityBatches is the size of Denver's manifest for November 2024.
const cityBatches = 11_047

// cityManifest has that manifest's shape: about 100 ballots a batch, and batch numbers
// that start again on each tabulator.
func cityManifest(batches int) (text string, ballots int64) {
	var b strings.Builder
	b.WriteString("County,Tabulator,Batch,# Cards,Location\r\n")
	for i := range batches {
		count := 80 + i*7%41
		ballots += int64(count)
		fmt.Fprintf(&b, "Riverside,%d,%d,%d,TC-%03d\r\n", 101+i/960, 1+i%960, count, 1+i/10)
	}
	return b.String(), ballots
}

// BenchmarkCheck runs the whole command. The bytes that it allocates are an upper
// bound on the heap that it needs.
func BenchmarkCheck(b *testing.B) {
	for _, batches := range []int{cityBatches, 10 * cityBatches} {
		b.Run(fmt.Sprint(batches, "-batches"), func(b *testing.B) {
			const election = "rule = 'absolute'\ncandidates = ['Ada', 'Ben', 'Cyd']\nstrategy = 'least-waste'\nmanifest = 'manifest.csv'\n"
			dir := b.TempDir()
			path := filepath.Join(dir, "city.toml")
			manifest, ballots := cityManifest(batches)
			if err := errors.Join(os.WriteFile(path, []byte(election), 0o644), os.WriteFile(filepath.Join(dir, "manifest.csv"), []byte(manifest), 0o644)); err != nil {
				b.Fatal(err)
			}
			var out bytes.Buffer
			b.ReportAllocs()
			for b.Loop() {
				out.Reset()
				root := newRoot()
				root.SetArgs([]string{"check", path, "--json"})
				root.SetOut(&out)
				if err := root.Execute(); err != nil {
					b.Fatal(err)
				}
			}
			var got struct{ Batches, Ballots int64 }
			if err := json.Unmarshal(out.Bytes(), &got); err != nil || got.Batches != int64(batches) || got.Ballots != ballots {
				b.Fatalf("got %+v (%v), want %d ballots in %d boxes", got, err, ballots, batches)
			}
		})
	}
}
