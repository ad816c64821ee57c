package config

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

func (l *loader) readRule() core.Rule {
	var rule core.Rule
	kind := l.root.Get("rule")
	switch text := core.Fold(kind.Text()); {
	case !kind.IsSet():
		l.reportMissing("rule", `rule = "absolute" (more than half wins) or rule = "relative" (most votes wins)`)
	case text == "majority" || text == "plurality":
		kind.Fault(`is %q; write "absolute" if the winner needs more than half, or "relative" if the most votes win`, text)
	case kind.Choice(string(core.Absolute), string(core.Relative)) >= 0:
		rule.Kind = core.RuleKind(text)
	}
	if threshold := l.root.Get("threshold"); threshold.IsSet() {
		rule.Threshold = readThreshold(threshold)
	}
	of := l.root.Get("of")
	rule.OfValid = of.Choice("all", "valid") == 1
	if of.IsSet() && rule.Kind == core.Relative {
		of.Fault(`applies to the absolute rule only; remove it, or write rule = "absolute"`)
	}
	if motion := l.root.Get("motion").Choice(l.names...); motion >= 0 {
		rule.IsMotion, rule.Motion = true, core.Vote(motion)
	}
	return rule
}

// readThreshold reads "more than" or "at least", then a fraction or a percentage,
// exactly. The words are required: a guess at them could change who wins.
func readThreshold(v document.Value) core.Threshold {
	text := strings.ReplaceAll(core.Fold(v.Text()), "⁄", "/") // Fold spells ⅔ with a fraction slash
	parts := regexp.MustCompile(`^(more than|at least)? ?(?:(\d{1,18}) ?/ ?(\d{1,18})|(\d{1,3}(?:[.,]\d{1,15})?) ?%)$`).FindStringSubmatch(text)
	if parts == nil {
		v.Fault(`is %s; write "more than" or "at least" and then a fraction or a percentage, as in "at least 2/3" or "more than 60%%"`, spell.Quote(v.Text()))
		return core.Threshold{}
	}
	bound, numerator, denominator, percent := parts[1], parts[2], parts[3], parts[4]
	if bound == "" {
		v.Fault(`does not say whether exactly %[1]s is enough; write "at least %[1]s" if it is, or "more than %[1]s" if not`, text)
	}
	if percent != "" {
		numerator, denominator = strings.Replace(percent, ",", ".", 1), "100"
	}
	share, divisor := decimal(numerator), decimal(denominator)
	if share.Sign() == 0 || share.Cmp(divisor) > 0 {
		v.Fault("is %s; give a share above 0 and up to 100%%", spell.Quote(v.Text()))
		return core.Threshold{}
	}
	share.Quo(share, divisor)
	return core.Threshold{Num: share.Num().Int64(), Den: share.Denom().Int64(), AtLeast: bound == "at least"}
}

// decimal returns the exact value of digits with at most one point among them.
func decimal(digits string) *big.Rat {
	value, _ := new(big.Rat).SetString(digits)
	return value
}
