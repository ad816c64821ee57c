package sessions

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/sessions/internal/journal"
)

func read(text string) (*Replay, error) { return ReadFrom("file", strings.NewReader(text)) }

func wantDamage(t *testing.T, err error, line int) {
	t.Helper()
	wantError(t, err, fmt.Sprintf(": line %d: ", line))
}

func TestCutAtEveryByte(t *testing.T) {
	whole := contents(everyEventFile)
	all := got(read(whole))
	for end := range len(whole) {
		// A line that lacks only its newline is whole.
		complete := strings.Count(whole[:end+1], "\n")
		cut, err := read(whole[:end])
		if complete == 0 {
			wantError(t, err, "holds no votes")
			continue
		}
		check(t, err)
		all.Seek(complete - 1)
		wantSame(t, fmt.Sprint("cut at ", end), shown(cut.Log), shown(all.Log))
		wantSame(t, "torn", cut.TornLine() == complete+1, whole[end] != '\n' && whole[end-1] != '\n')
	}
}

func TestCountGoesOnFromACut(t *testing.T) {
	whole, path := contents(begun(t, VoteFor(ada)).Path()), tempPath(t)
	for end := range len(whole) {
		if nearLineEnd := strings.Contains(whole[max(end-2, 0):min(end+3, len(whole))], "\n"); !nearLineEnd && end%16 != 0 {
			continue // each cut waits for the disk several times
		}
		write(t, path, whole[:end])
		s := got(Start(path, mayor(), Options{}))
		kept := strings.LastIndex(whole[:end+1], "\n") + 1
		if kept < end {
			wantSame(t, "bytes kept aside", contents(path+".torn"), whole[kept:end])
			wantSame(t, "notices", len(s.Notices()), 1)
			check(t, os.Remove(path+".torn"))
		}
		record(t, s, VoteFor(ben))
		check(t, s.Close())
		wantSame(t, "lines kept", contents(path)[:kept], whole[:kept])
		wantSame(t, "events", got(Verify(path, s.Seal())).Events, max(len(lines(whole[:kept])), 1))
	}
}

func TestEachTornLineIsKeptApart(t *testing.T) {
	whole, path := contents(begun(t).Path()), tempPath(t)
	torn := map[string]string{".torn": `{"n":1,`, ".torn-2": "\x00\x00\x00"}
	for _, suffix := range []string{".torn", ".torn-2"} {
		write(t, path, whole+torn[suffix])
		wantDamage(t, errorOf(Verify(path, "")), 2)
		check(t, got(Resume(path, Options{})).Close())
	}
	for suffix, want := range torn {
		wantSame(t, suffix, contents(path+suffix), want)
	}
}

func TestAnyChangedByteFailsVerify(t *testing.T) {
	whole := contents(everyEventFile)
	for at := range len(whole) {
		others := []byte{whole[at] ^ 1, "\n\r \x00\"0"[at%6]}
		if whole[at] == '\n' {
			others = []byte("\r \t\x00}")
		}
		for _, other := range others {
			if other != whole[at] {
				changed := []byte(whole)
				changed[at] = other
				line := 1 + strings.Count(whole[:at], "\n")
				if other == '\n' && at > 0 && whole[at-1] == '\n' {
					line++ // the damage follows what is now an empty line
				}
				wantDamage(t, errorOf(verify("file", strings.NewReader(string(changed)), "")), line)
			}
		}
	}
}

func TestLineOutOfPlaceIsRefusedAndLeftAlone(t *testing.T) {
	all, path := lines(contents(everyEventFile)), tempPath(t)
	refused := func(line int, parts ...[]string) {
		t.Helper()
		text := strings.Join(slices.Concat(parts...), "")
		write(t, path, text)
		wantDamage(t, errorOf(Verify(path, "")), line)
		wantDamage(t, errorOf(Resume(path, Options{})), line)
		wantSame(t, "file", contents(path), text)
	}
	for i := range len(all) - 1 {
		refused(i+1, all[:i], all[i+1:])
		refused(i+2, all[:i+1], all[i:])
		for j := i + 1; j < len(all); j++ {
			swapped := slices.Clone(all)
			swapped[i], swapped[j] = all[j], all[i]
			refused(i+1, swapped)
		}
	}
}

// rechain gives each line the hash it should have, as a forger would.
func rechain(text string) string {
	var out strings.Builder
	var hash string
	for line := range strings.Lines(text) {
		body, _, _ := strings.Cut(strings.TrimSuffix(line, "\n"), `,"hash":"`)
		var chained []byte
		chained, hash = journal.Chain(hash, []byte(body+"}"))
		out.Write(chained)
	}
	return out.String()
}

func TestRewrittenFileMustStillKeepTheRules(t *testing.T) {
	whole := contents(everyEventFile)
	for _, c := range []struct{ old, new, want string }{
		{`"version":1`, `"version":0`, "format as 0"},
		{`"count":6`, `"count":0`, "count is 0"},
		{`"name":"Ada"`, `"name":"\u001b[2J"`, "control character"},
		{`"clerk":"Table 1"`, `"clerk":"\r\nTable 1"`, "control character"},
		{`"batches":[`, `"batches":7,"x":[`, "must be lists"},
		{`"vote":"Ada"`, `"vote":"Eve"`, `no candidate "Eve"`},
		{`"batch":"North"`, `"batch":"East"`, `no box "East"`},
		{`"batch":"North",`, ``, `no box ""`},
		{`"event":"skip"`, `"event":"restore"`, "no ballot is set aside"},
		{`"event":"continue"`, `"event":"open","batch":"South"`, "already certain"},
		{`"n":2,"time"`, `"n":2,"tine"`, "no time"},
		{`"n":2,`, `"n":3,`, "does not agree"},
		{`"ballot":1`, `"ballot":2`, "does not agree"},
		{`"was":"Ben"`, `"was":"Cyd"`, "does not agree"},
		{`"was_size":3`, `"was_size":2`, "does not agree"},
		{`"undoes":3`, `"undoes":2`, "does not agree"},
		{`"clerk":"Table 2","event":"stack"`, `"clerk":"Table 1","event":"stack"`, "does not agree"},
		{`"reason":"`, `"reason":"\u202e`, "control character"},
		{`"reason":"`, `"reason":"` + strings.Repeat("x", journal.MaxLine), "longer than the limit"},
	} {
		before, _, _ := strings.Cut(whole, c.old)
		_, err := read(rechain(strings.Replace(whole, c.old, c.new, 1)))
		wantError(t, err, c.want)
		if damage, ok := errors.AsType[*DamageError](err); !ok || damage.Line != 1+strings.Count(before, "\n") {
			t.Errorf("%.40s: %v", c.new, err)
		}
	}
}

func TestFileAsAnEditorSavesIt(t *testing.T) {
	s := begun(t, VoteFor(ada))
	whole, path := contents(s.Path()), tempPath(t)
	for _, text := range []string{
		journal.ByteOrderMark + whole, strings.ReplaceAll(whole, "\n", "\r\n"), strings.ReplaceAll(whole, "\n", "\n\n"), strings.TrimSpace(whole),
	} {
		write(t, path, text)
		got(Verify(path, s.Seal()))
		resumed := got(Resume(path, Options{}))
		record(t, resumed, VoteFor(ben))
		check(t, resumed.Close())
		wantSame(t, "votes", got(Verify(path, resumed.Seal())).Status.Tally.Votes, []int64{1, 1, 0})
	}
}

func TestUnknownStrategyCanStillBeRead(t *testing.T) {
	path := tempPath(t)
	write(t, path, rechain(strings.Replace(contents(begun(t, VoteFor(ada)).Path()), "two-phase", "yet-to-come", 1)))
	got(Verify(path, ""))
	wantSame(t, "entries", got(Read(path)).Status().Entries, 1)
	wantError(t, errorOf(Resume(path, Options{})), `no strategy "yet-to-come"`)
}

// FuzzRead reads each input as it is, and again with its hashes put right.
func FuzzRead(f *testing.F) {
	for _, path := range []string{everyEventFile, motionFile} {
		f.Add(contents(path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, text := range []string{text, rechain(text)} {
			replay, err := read(text)
			if err != nil {
				wantError(t, err, "file: line ")
				continue
			}
			last := replay.Status()
			for position := range replay.Position() + 1 {
				if replay.Seek(position); replay.Format() == 1 {
					wantSame(t, "tally", replay.Status().Tally, recount(replay.Log))
				}
			}
			wantSame(t, "status after a replay", replay.Status(), last)
		}
	})
}
