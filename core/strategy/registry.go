package strategy

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// An Info describes a strategy.
type Info struct {
	Name    string
	Summary string // one line, in plain words
}

type entry struct {
	Info
	start func(t *table) (chooser, error)
}

var registry = []entry{
	{Info{"listed", "file order, as a room counts today"}, startListed},
	{Info{"optimal", "the least expected cost there is; small elections only"}, startOptimal},
	{Info{"least-waste", "the ballot least likely to prove unnecessary; no proven bound"}, startLeastWaste},
}

// All returns every strategy.
func All() []Info {
	infos := make([]Info, len(registry))
	for i, e := range registry {
		infos[i] = e.Info
	}
	return infos
}

// Default returns the strategy that the election asks for or, if it names none,
// the one that suits it.
func Default(e *core.Election) string {
	if e.Strategy != "" {
		return e.Strategy
	}
	return "listed"
}

func find(name string) (entry, error) {
	var names []string
	for _, e := range registry {
		if e.Name == name {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return entry{}, fmt.Errorf("there is no strategy %q; choose from %s", name, strings.Join(names, ", "))
}
