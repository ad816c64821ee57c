package cli

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")
	localLink   = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)
)

// TestDocs checks the manual's links, and runs its examples, each page in a folder of
// its own. A block whose opening fence names a file creates it. In a console block,
// each "$ ballotroom" line must succeed, and print the lines under it in that order;
// "..." stands for any lines, or for the end of one.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("found %v, %v", pages, err)
	}
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			text, folder := strings.ReplaceAll(string(data), "\r\n", "\n"), t.TempDir()
			for _, link := range localLink.FindAllStringSubmatch(text, -1) {
				target, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(link[1], filepath.Base(page))))
				if err != nil || link[2] != "" && !hasHeading(string(target), link[2]) {
					t.Errorf("%s leads nowhere (%v)", link[0], err)
				}
			}
			for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
				switch language, name, body := block[1], block[2], block[3]; {
				case name != "":
					if err := os.WriteFile(filepath.Join(folder, name), []byte(body), 0o644); err != nil {
						t.Fatal(err)
					}
				case language == "console":
					for _, example := range strings.Split("\n"+body, "\n$ ")[1:] {
						runExample(t, folder, example)
					}
				}
			}
		})
	}
}

func hasHeading(page, anchor string) bool {
	for line := range strings.Lines(page) {
		heading := strings.TrimSpace(notInAnchor.ReplaceAllString(strings.ToLower(line), ""))
		if strings.HasPrefix(line, "#") && strings.ReplaceAll(heading, " ", "-") == anchor {
			return true
		}
	}
	return false
}

func runExample(t *testing.T, folder, example string) {
	line, shown, _ := strings.Cut(example, "\n")
	command, input, redirected := strings.Cut(line, " < ")
	args := splitWords(command)
	if args[0] != "ballotroom" {
		t.Fatalf("cannot run %q", line)
	}
	if args[1] == "compare" && strings.TrimSpace(shown) == "" {
		args = append(args, "--trials", "4") // no figure is shown, so a short run will do
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = folder
	if redirected {
		file, err := os.Open(filepath.Join(folder, input))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		cmd.Stdin = file
	}
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, output)
	}
	rest := string(output)
	for want := range strings.Lines(shown) {
		var found bool
		want = strings.TrimSuffix(strings.TrimSpace(want), "...")
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("%s: does not go on to print %q:\n%s", line, want, output)
		}
	}
}
