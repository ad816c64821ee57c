package cli

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"github.com/ballotroom/ballotroom/tui/internal/serve/servetest"
)

// BenchmarkRoom has every table key two votes a second on the real screen, over SSH. One
// operation is a second of that, so give -benchtime 30x. Key to frame runs from sending the
// key to getting the row that says "Recorded", and includes the write to disk.
func BenchmarkRoom(b *testing.B) {
	for _, tables := range []int{50, 200} {
		b.Run(fmt.Sprintf("tables=%d", tables), func(b *testing.B) { benchmarkRoom(b, tables) })
	}
	b.Run("tables=50,slow-copy", func(b *testing.B) {
		b.Setenv(copyDelayVariable, "200ms")
		benchmarkRoom(b, 50, "--copy", "copy.jsonl")
	})
}

func benchmarkRoom(b *testing.B, tables int, flags ...string) {
	h := startHost(b, roomFolder(b), flags...)
	defer h.close(b)
	clerks := make([]*screenClerk, tables)
	for i := range clerks {
		client := servetest.Connect(b, h.address, fmt.Sprint("table", i), ssh.PublicKeys(servetest.NewKey(b)))
		clerks[i] = watchScreen(servetest.Start(b, client, "xterm-256color", ""))
	}
	for _, c := range clerks {
		h.admit(b, c.await(b, codeShown))
		c.await(b, gateShown)
		c.Type(b, "\r")
	}
	const rest = 2 * time.Second
	time.Sleep(rest) // until every screen has heard of the last table to join
	atStart := h.cpu(b)
	time.Sleep(rest)
	atRest := h.cpu(b)

	random := rand.New(rand.NewPCG(1, 1))
	for b.Loop() {
		var keying sync.WaitGroup
		start := time.Now()
		for _, c := range clerks {
			phase := time.Duration(random.Int64N(int64(time.Second / 2)))
			keying.Go(func() {
				for i, key := range []string{"1", "2"} {
					time.Sleep(time.Until(start.Add(phase + time.Duration(i)*time.Second/2)))
					sent := time.Now()
					fmt.Fprint(c.In, key)
					c.await(b, voteShown)
					c.waits = append(c.waits, time.Since(sent))
				}
			})
		}
		keying.Wait()
		time.Sleep(time.Until(start.Add(time.Second)))
	}

	var waits []time.Duration
	for _, c := range clerks {
		waits = append(waits, c.waits...)
	}
	slices.Sort(waits)
	b.ReportMetric(waits[len(waits)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(waits[len(waits)*99/100].Seconds()*1000, "p99-ms")
	b.ReportMetric((h.cpu(b)-atRest).Seconds()*1000/float64(len(waits)), "host-cpu-ms/vote")
	b.ReportMetric(100*float64(atRest-atStart)/float64(rest), "idle-cpu-%")
	b.ReportMetric(h.figure(b, "status", peakMemory)*1024/1e6, "peak-MB")
	fmt.Fprintln(h.in, ":status")
	if entries := h.line(b).Entries; entries != len(waits) {
		b.Errorf("%d keys made %d entries", len(waits), entries)
	}
}

var (
	codeShown  = regexp.MustCompile(`code: \S*?(\d{6})`)
	gateShown  = regexp.MustCompile(`(READY TO COUNT)`)
	voteShown  = regexp.MustCompile(`(Recorded: )`)
	peakMemory = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)
)

// A screenClerk reads a table's screen all the time, as a terminal does.
type screenClerk struct {
	*servetest.Table
	frames chan []byte
	waits  []time.Duration
}

func watchScreen(table *servetest.Table) *screenClerk {
	c := &screenClerk{Table: table, frames: make(chan []byte, 256)}
	go func() {
		defer close(c.frames)
		for buffer := make([]byte, 32<<10); ; {
			n, err := table.Out.Read(buffer)
			if err != nil {
				return
			}
			c.frames <- bytes.Clone(buffer[:n])
		}
	}()
	return c
}

// await returns the first group of the next frame that matches.
func (c *screenClerk) await(b *testing.B, text *regexp.Regexp) string {
	defer time.AfterFunc(servetest.Patience, func() { c.Close() }).Stop()
	for frame := range c.frames {
		if match := text.FindSubmatch(frame); match != nil {
			return string(match[1])
		}
	}
	b.Errorf("a screen never showed %v", text)
	return ""
}

func (h *testHost) proc(b *testing.B, file string) string {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", h.Process.Pid, file))
	servetest.Must(b, err)
	return string(data)
}

// cpu returns the processor time that the host has used.
func (h *testHost) cpu(b *testing.B) time.Duration {
	const userField, tick = 13, 10 * time.Millisecond
	var user, system time.Duration
	_, err := fmt.Sscan(strings.Join(strings.Fields(h.proc(b, "stat"))[userField:], " "), &user, &system)
	servetest.Must(b, err)
	return (user + system) * tick
}

func (h *testHost) figure(b *testing.B, file string, number *regexp.Regexp) float64 {
	figure, err := strconv.ParseFloat(number.FindStringSubmatch(h.proc(b, file))[1], 64)
	servetest.Must(b, err)
	return figure
}
