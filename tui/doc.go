// Package tui holds the full-screen faces of ballotroom. Each exported function
// takes over the terminal on standard input and output until the user leaves or
// the context ends. The caller checks first that both are a terminal.
//
// To run a count, open a session with [sessions.Start] or [sessions.Resume], pass it to
// [Count], and close it when Count returns. Every entry is on disk before the screen
// shows it, so the session holds the result however the screen ended. Show any error
// from Count to the clerk: it may say that the last vote was not recorded.
//
// To show a count again, or to watch one from another terminal, read its file with
// [sessions.Read] and pass that to [Replay].
//
// [Tour] and [Drill] train a clerk on the same screen, and keep no file. A demo is Count
// with a practice session. [Home] is the menu that leads to all of these.
package tui
