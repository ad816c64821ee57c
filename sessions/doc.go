// Package sessions runs a count and keeps its record.
//
// A [Session] is a count, a strategy and a session file. Every change takes one
// road, [Session.Record]: the event is checked, appended to the file and synced,
// and only then applied. Whatever [Log.Status] shows is therefore on disk.
//
// [Start] and [Resume] open a session file to count; [Read] opens one to look at,
// and [Verify] to check it. The format is described in docs/session-format.md.
//
// The types of this package are not safe for concurrent use.
package sessions
