// Ballotroom runs a live count, and stops it the moment the result is certain.
// See README.md, or run "ballotroom help".
package main

import (
	"os"

	"github.com/ballotroom/ballotroom/tui/cli"
)

func main() { os.Exit(cli.Main()) }
