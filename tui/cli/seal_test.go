package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/tui/internal/must"
)

// The manual's recipe must give the seal of a sound file, and never give it for another.
func TestTheObserversRecipe(t *testing.T) {
	for _, program := range []string{"sh", "sha256sum"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip("there is no", program)
		}
	}
	blocks := map[string]string{}
	for _, page := range []string{"report.md", "session-format.md"} {
		for _, block := range fencedBlock.FindAllStringSubmatch(string(must.Get(os.ReadFile("../../docs/"+page))), -1) {
			blocks[block[1]] = block[3]
		}
	}
	sound := blocks["jsonl"]
	seal := sound[len(sound)-len("\"}\n")-64:][:64]
	lastLine := sound[strings.LastIndex(sound, `{"n":`):]
	for name, c := range map[string]struct {
		text   string
		sealed bool
	}{
		"sound":                 {sound, true},
		"with no last newline":  {strings.TrimSuffix(sound, "\n"), true},
		"an unended extra line": {sound + strings.TrimSuffix(lastLine, "\n"), false},
		"text after the hash":   {strings.Replace(sound, seal+`"`, seal+`","vote":"Ben"`, 1), false},
		"another inner hash":    {strings.Replace(sound, `"hash":"dec6`, `"hash":"0000`, 1), false},
		"a NUL byte":            {strings.Replace(sound, `"vote":"Ada"`, "\"vote\":\"A\x00da\"", 1), false},
	} {
		cmd := exec.Command("sh", "-c", blocks["sh"])
		cmd.Dir = t.TempDir()
		if err := os.WriteFile(filepath.Join(cmd.Dir, "club.session.jsonl"), []byte(c.text), 0o644); err != nil {
			t.Fatal(err)
		}
		if output, _ := cmd.CombinedOutput(); strings.Contains(string(output), seal) != c.sealed {
			t.Errorf("%s: the recipe printed %q", name, output)
		}
	}
}
