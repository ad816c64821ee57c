package config

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/config/internal/account"
)

// TestEveryRowIsAccountedFor writes random manifests whose rows are of known kinds, as
// text and as workbooks, and expects those kinds and ballots back.
func TestEveryRowIsAccountedFor(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		var rows []string
		want := make(account.Account)
		add := func(kind RowKind, ballots int64, format string, args ...any) {
			rows = append(rows, fmt.Sprintf(format, args...))
			want.Add(kind, len(rows), ballots)
		}
		const header = "Room,Batch,Ballots,Notes"
		for range random.IntN(3) {
			add(TitleRow, 0, "Returning office")
		}
		add(HeaderRow, 0, header)
		add(BatchRow, 9, "East,B0,9")
		for i := range random.IntN(20) {
			switch n := 1 + random.Int64N(99); random.IntN(9) {
			case 0:
				rows = append(rows, ",,")
			case 1:
				add(HeaderRow, 0, header)
			case 2:
				add(NoteRow, 0, "East,,,checked")
			case 3:
				add(ZeroRow, 0, "East,Z%d,0", i)
			case 4:
				add(FilteredRow, n, "West,W%d,%d", i, n)
			case 5:
				add(UnassignedRow, n, ",U%d,%d", i, n)
			default:
				add(BatchRow, n, "East,B%d,%d", i+1, n)
			}
		}
		if random.IntN(2) == 0 {
			add(TotalRow, 0, "East,Total,%d", want[BatchRow].Ballots)
		}
		text := strings.Join(rows, "\n")
		if seed%10 == 0 {
			text = sheetOf(t, rows)
		}
		file, err := loadManifest(t, `where = { Room = "East" }`, text)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		same(t, file.Tables[0].Rows, want.Groups())
		var ballots int64
		for _, b := range file.Election.Batches {
			ballots += b.Count
		}
		same(t, ballots, want[BatchRow].Ballots)
		for _, kind := range []RowKind{FilteredRow, UnassignedRow} {
			if n := want[kind].Ballots; n > 0 {
				warned(t, file.Warnings, "leaves out "+account.Plural(n, "ballot"))
			}
		}
	}
}
