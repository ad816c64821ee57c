package dialog

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core/sample"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// This file asks about the random draws of an early call.

// drawsAction gives the seed or, once there is one, ends the draws.
func drawsAction(s sessions.Snapshot) action {
	if s.Sample.AwaitsSeed {
		return action{key: '7', label: "Give the seed", start: func(sessions.Snapshot, sessions.Ledger) Result { return Result{Next: Seed()} }}
	}
	return action{key: '7', label: "End the draws", obstacle: unless(s.Sample.Drawing, "none are being made"), start: func(sessions.Snapshot, sessions.Ledger) Result {
		return askReason("END THE DRAWS", "No more bundles are drawn at random, and the count goes on until the result is certain. This cannot be undone.",
			sessions.Event{Kind: sessions.EndDraws}, "the race is too close to call", "counting off takes too long")
	}}
}

// Seed asks for the digits that fix the draws, and has them read back before they are recorded.
func Seed() Dialog {
	lead := fmt.Sprintf("Check the size of every box first. Then roll dice in public, and type %d digits or more. To count with no early call, type 0.", sample.LeastSeedDigits)
	return ask("THE SEED OF THE DRAWS", lead, "Seed", func(text string) Result {
		if text == "0" {
			return Result{Next: Confirm("NO EARLY CALL?", "No sample is drawn, and the count goes on until the result is certain. This cannot be undone.",
				"count with no sample", record(sessions.Event{Kind: sessions.EndDraws}))}
		}
		seed, err := sample.ParseSeed(text)
		if err != nil {
			return Result{Refusal: screen.Sentence(err.Error())}
		}
		return Result{Next: Confirm("READ THE SEED ALOUD", inFours(seed)+". Is that what the dice showed? It cannot be changed later.",
			"draw from this seed", record(sessions.Event{Kind: sessions.Seed, Seed: seed}))}
	})
}

func inFours(digits string) string {
	var groups []string
	for ; len(digits) > 4; digits = digits[4:] {
		groups = append(groups, digits[:4])
	}
	return strings.Join(append(groups, digits), " ")
}

// staysOut reports whether the unopened ballots of a bundle with this draw must stay out of their box.
func staysOut(s sessions.Snapshot, draw int) bool { return draw > 0 && s.Sample.Open }

// whileDrawing is the obstacle to whatever would move paper other than by a draw.
func whileDrawing(s sessions.Snapshot) string {
	return unless(!s.Drawing(), "end the draws first")
}
