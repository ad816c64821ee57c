package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// What ballot papers call the options that are not candidates. "None of the above" and
// "Re-open nominations" are left out, since those can win.
const (
	abstentionNames = `abstain, abstains, abstained, abstaining, abstention, abstentions, abstension, abstensions,
		abstentation, abstian, abstein, abstaine, abst, i abstain, not voting, present not voting, no opinion,
		enthaltung, enthaltungen, stimmenthaltung, enthalten, ich enthalte mich, je m'abstiens, abstención, abstenciones,
		me abstengo, abstenção, abstenções, abstenció, astenuto, astenuti, astensione, astensioni, mi astengo, onthouding,
		onthoudingen, avstår, avholdende, undlader, wstrzymuję się, wstrzymał się, wstrzymujący się, zdržel se, zdržuji se,
		tartózkodás, tartózkodom, abținere, çekimser, αποχή, воздержался, воздержались, воздерживаюсь, утримався,
		棄権, 弃权, 棄權, 기권, ممتنع, נמנע`
	writeInNames = `write-in, write-ins, written in, write-in candidate, write-in candidates, write-in votes, writen in,
		unresolved write-in, undeclared write-ins, uwi, other, others, all others, other name, other names, other candidate,
		other candidates, someone else, scattering, scattered, andere, sonstige, vereinzelte, diverse, autre, autres, divers,
		otro, otros, candidato no registrado, candidatos no registrados, outro, outros, altro, altri, overige, övriga, andre,
		muut, inni, другие, その他, 其他, 기타`
)

// warnOfUnmarkedOptions looks for an abstention or a write-in that would be counted as
// a candidate, for want of its key.
func (l *loader) warnOfUnmarkedOptions() {
	rule, candidates := l.Election.Rule, l.root.Get("candidates")
	abstentions, writeIns := lettersOf(abstentionNames), lettersOf(writeInNames)
	where := "at the top of the file"
	if l.whole != nil {
		where = "to this contest"
	}
	for i, name := range l.names {
		var kind, key, effect string
		switch v := core.Vote(i); {
		case !rule.Runs(v) || rule.IsWriteIn(v) || rule.IsMotion && v == rule.Motion:
			continue
		case !rule.HasAbstain && isCalled(name, abstentions):
			kind, key, effect = "an abstention", "abstain", "a valid vote, and could win"
			if rule.IsMotion {
				effect = "a vote against the motion"
			}
		case !rule.HasWriteIn && !rule.IsMotion && isCalled(name, writeIns):
			kind, key, effect = "a pool of write-ins", "write_in", "one candidate, and could be declared the winner"
		default:
			continue
		}
		l.warnf("%v", candidates.Errorf("has %s, which looks like %s but counts as %s; if that is not meant, add %s = %q %s",
			spell.Quote(name), kind, effect, key, name, where))
	}
}

// isCalled reports whether a name, or either half of one in two languages, is in a list.
// What follows it in brackets does not matter, but "Ada (write-in)" is a person.
func isCalled(name string, list []string) bool {
	name, _, _ = strings.Cut(strings.TrimLeft(name, "(["), "(")
	return slices.ContainsFunc(strings.Split(name, "/"), func(half string) bool { return slices.Contains(list, lexicon.Letters(half)) })
}

func lettersOf(list string) (names []string) {
	for name := range strings.SplitSeq(list, ",") {
		names = append(names, lexicon.Letters(name))
	}
	return names
}
