package cli

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

func TestInterview(t *testing.T) {
	table := filepath.Join(t.TempDir(), "table.csv")
	if err := os.WriteFile(table, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		given, want setup.Draft
		answers     string
		retries     int
		isCutShort  bool
	}{
		"bad answers are asked again": {
			answers: "Mayor\nAda, Ada\nAda, \"Ben, Jr.\"\n3\n2\nnowhere.csv\n\n1,200\n1200\n",
			want:    setup.Draft{Title: "Mayor", Question: setup.Question{Candidates: []string{"Ada", "Ben, Jr."}, Rule: "relative"}, Ballots: 1200},
			retries: 4,
		},
		"flags are not asked again": {
			given:   setup.Draft{Title: "Mayor", Question: setup.Question{Candidates: []string{"Ada", "Ben"}}},
			answers: "absolute\n'" + table + "'\n" + table + "\n",
			want:    setup.Draft{Title: "Mayor", Question: setup.Question{Candidates: []string{"Ada", "Ben"}, Rule: "absolute"}, Manifest: setup.Source{Path: table}, History: setup.Source{Path: table}},
		},
		"miscount comes last": {
			answers: "Mayor\nAda,Ben\nranked\n\n90\n0.01\n1%\n",
			want:    setup.Draft{Title: "Mayor", Question: setup.Question{Candidates: []string{"Ada", "Ben"}, Rule: "ranked"}, Ballots: 90, Miscount: "1%"},
			retries: 1,
		},
		"input ends": {answers: "Mayor\n", want: setup.Draft{Title: "Mayor"}, isCutShort: true},
	} {
		t.Run(name, func(t *testing.T) {
			var out strings.Builder
			cmd := newInit()
			cmd.SetContext(t.Context())
			cmd.SetIn(strings.NewReader(c.answers))
			cmd.SetOut(&out)
			cmd.SetErr(&out)
			err := interview(cmd, &c.given)
			if (err != nil) != c.isCutShort || !reflect.DeepEqual(c.given, c.want) || strings.Count(out.String(), "Try again") != c.retries {
				t.Errorf("got %+v (%v), want %+v, after:\n%s", c.given, err, c.want, &out)
			}
		})
	}
}
