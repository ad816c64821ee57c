// Package sessions runs a count and keeps its record.
//
// A [Session] is a count, a strategy and a session file. To count, a program
//
//  1. opens a file with [Start] or [Resume],
//  2. asks [Log.Status] for the next ballot,
//  3. gives what it says to [Session.Record], as an [Event],
//  4. repeats steps 2 and 3 until the status has an outcome, and
//  5. writes down [Log.Seal] and calls [Session.Close].
//
// Every change takes one road: the event is checked, appended to the file and synced,
// and only then applied. Whatever a status shows is therefore on disk. Reading a file
// takes the same checks, so a live count, a resumed one, a [Replay] and [Verify] cannot
// disagree. The file is described in docs/session-format.md.
//
// In a room, and where the election sets a miscount, ballots are handed out in bundles:
// see [Bundle]. The steps above stay the same, because a single desk is handed its bundles
// and second counts without asking. Package room runs many tables on one session.
//
// The work is done by three internal packages: state (the rules, with no I/O), format (the lines of
// the file) and journal (its bytes). Most types here are aliases, and go doc shows their fields
// under the alias's target, as in "go doc ./sessions/internal/state Event".
//
// A [Status], a [Snapshot] and a [Ledger] are values that any goroutine may read. The
// other types of this package are not safe for concurrent use.
package sessions
