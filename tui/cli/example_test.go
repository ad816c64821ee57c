package cli_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/ballotroom/ballotroom/tui/cli"
)

// This runs "ballotroom count club.toml < votes.txt".
func ExampleMain() {
	folder, err := os.MkdirTemp("", "club")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	election, votes := filepath.Join(folder, "club.toml"), filepath.Join(folder, "votes.txt")
	const club = `title = "Club chair (fictional)"
rule = "absolute"
strategy = "listed"
candidates = ["Ada", "Ben"]
batch = [{ name = "Box", count = 9 }]
`
	if err := errors.Join(os.WriteFile(election, []byte(club), 0o600), os.WriteFile(votes, []byte("Ada\n"), 0o600)); err != nil {
		log.Fatal(err)
	}
	in, err := os.Open(votes)
	if err != nil {
		log.Fatal(err)
	}
	defer in.Close()

	defer func(args []string, stdin *os.File) { os.Args, os.Stdin = args, stdin }(os.Args, os.Stdin)
	os.Args, os.Stdin = []string{"ballotroom", "count", election}, in
	fmt.Println("exit code", cli.Main())
	// Output:
	// Club chair (fictional)
	// The winner needs more than half of all votes, blank and spoiled included.
	// Strategy: listed
	// Votes: [1] Ada, [2] Ben, [0] blank, spoiled
	// Head to head: only Ada and Ben can still win.
	// Open Box, ballot 1 of 9  << NEW BOX
	//   #1 Ada (Box, ballot 1) | Ada 1
	// Open Box, ballot 2 of 9
	// exit code 0
}
