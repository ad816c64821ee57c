// Package cli is the ballotroom command line, one file a command.
//
// A program becomes ballotroom by calling [Main] and exiting with its result:
//
//	func main() { os.Exit(cli.Main()) }
//
// Main reads the command from os.Args, and handles the signals that end it. Results go
// to standard output; errors, warnings and progress go to standard error. A count
// takes over the screen, through package tui, when standard input and output are both
// a terminal. Otherwise it reads one vote a line and answers each, as the example shows.
package cli
