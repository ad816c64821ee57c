package setup

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
	"github.com/ballotroom/ballotroom/config"
)

// A Source is a table for a draft to name.
type Source struct {
	Path string   // from the election file's folder
	Keys []string // in TOML, such as `count = "Envelopes"`
}

// SplitKeys parts keys that are typed with commas between them. A comma inside a value is kept.
// The keys may be typed as a message gives them for the election file, with the table around them.
func SplitKeys(text string) (keys []string, _ error) {
	if inner := regexp.MustCompile(`^\w+ *= *\{ *file *= *"[^"]*" *,(.*)\}$`).FindStringSubmatch(text); inner != nil {
		text = inner[1]
	}
	var key string
	for part := range strings.SplitAfterSeq(text, ",") {
		key += part
		if whole := strings.Trim(key, ", "); toml.Unmarshal([]byte(whole), new(map[string]any)) == nil {
			if key = ""; whole != "" {
				keys = append(keys, whole)
			}
		}
	}
	if key != "" {
		return nil, errors.New(`write each key as count = "Cards", with commas between keys`)
	}
	return keys, nil
}

// With returns the source with more keys, each in place of any key of the same name.
func (s Source) With(keys ...string) Source {
	name := func(key string) string { return strings.TrimSpace(strings.Split(key, "=")[0]) }
	kept := slices.DeleteFunc(slices.Clone(s.Keys), func(old string) bool {
		return slices.ContainsFunc(keys, func(key string) bool { return name(key) == name(old) })
	})
	return Source{s.Path, append(kept, keys...)}
}

func (s Source) value() string {
	if len(s.Keys) == 0 {
		return optional(s.Path)
	}
	return "{ file = " + config.Quote(s.Path) + ", " + strings.Join(s.Keys, ", ") + " }"
}
