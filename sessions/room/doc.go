// Package room runs many tables on one session. It has no network and no terminal.
//
// A host program
//
//  1. opens a session with [sessions.Options.Room], and gives it to [Open],
//  2. calls [Room.Join] for each client that connects, and shows it [Table.Code],
//  3. calls [Room.Admit] when the supervisor types that code,
//  4. lets the client count through [Table.Snapshot] and [Table.Record], drawing again
//     whenever [Table.Changed] says so, and calls [Table.Leave] when its link ends,
//  5. shows the supervisor [Room.Overview] and the observers [Room.Public], and
//  6. calls [Room.Close], and then closes the session.
//
// One goroutine owns the session, so there is one file and one chain of events. Every
// method may be called from any goroutine, and returns values that never change. The room
// never waits for a table: one that stops listening holds up nobody.
package room
