// Package tui holds the full-screen faces of ballotroom. Each exported function
// takes over the terminal on standard input and output until the user leaves or
// the context ends.
package tui
