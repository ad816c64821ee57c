package config

import (
	"cmp"
	"math/big"
	"regexp"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// readShare reads "more than" or "at least", then a fraction or a percentage, exactly. The words are
// required unless usual gives them: for a threshold, a guess at them could change who wins.
func readShare(v document.Value, usual string) core.Threshold {
	text := strings.ReplaceAll(core.Fold(v.Text()), "⁄", "/") // Fold spells ⅔ with a fraction slash
	parts := regexp.MustCompile(`^(more than|at least)? ?(?:(\d{1,18}) ?/ ?(\d{1,18})|(\d{1,3}(?:[.,]\d{1,15})?) ?%)$`).FindStringSubmatch(text)
	if parts == nil {
		v.Fault(`is %s; write "more than" or "at least" and then a fraction or a percentage, as in "at least 2/3" or "more than 60%%"`, spell.Quote(v.Text()))
		return core.Threshold{}
	}
	bound, numerator, denominator, percent := cmp.Or(parts[1], usual), parts[2], parts[3], parts[4]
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

// readMiscount reads a percentage in quotes or a whole number without them. It refuses
// 0.01 and "1", either of which could be meant in two ways.
func readMiscount(v document.Value) core.Miscount {
	const forms = `write a percentage in quotes, as in miscount = "1%", or a whole number of ballots without them, as in miscount = 3`
	switch {
	case !v.IsSet():
		return core.Miscount{}
	case v.IsInteger():
		return core.Miscount{Ballots: v.Whole(0)}
	case v.IsNumber():
		v.Fault("is %v with a decimal point, which could be a share or a percentage; %s", v.Number(0), forms)
		return core.Miscount{}
	case !v.IsText():
		v.Fault("is neither a percentage nor a number; %s", forms)
		return core.Miscount{}
	}
	parts := regexp.MustCompile(`^(\d{1,18}|\d{0,18}[.,]\d{1,18}) ?(%?)$`).FindStringSubmatch(core.Fold(v.Text()))
	if parts == nil {
		v.Fault("is %s; %s", spell.Quote(v.Text()), forms)
		return core.Miscount{}
	}
	const mostDecimals = 6
	digits := strings.Replace(parts[1], ",", ".", 1)
	_, decimals, _ := strings.Cut(digits, ".")
	share := decimal(digits)
	share.Quo(share, big.NewRat(100, 1))
	switch {
	case share.Sign() == 0:
	case parts[2] == "":
		v.Fault("is %s, which does not say whether it is a percentage; %s", spell.Quote(v.Text()), forms)
	case share.Cmp(big.NewRat(1, 1)) > 0:
		v.Fault(`is %s; give a share up to "100%%", which counts every ballot twice`, spell.Quote(v.Text()))
	case len(strings.TrimRight(decimals, "0")) > mostDecimals:
		v.Fault("is %s; give at most %d decimals, or a whole number of ballots", spell.Quote(v.Text()), mostDecimals)
	default:
		return core.Miscount{Num: share.Num().Int64(), Den: share.Denom().Int64()}
	}
	return core.Miscount{}
}

// readRisk reads a percentage in quotes. It refuses a bare number, since 0.1 could be a share or a percentage.
func readRisk(v document.Value) core.Risk {
	if !v.IsSet() {
		return core.Risk{}
	}
	var parts []string
	if v.IsText() {
		parts = regexp.MustCompile(`^(\d{1,3}|\d{0,3}[.,]\d{1,6}) ?%$`).FindStringSubmatch(core.Fold(v.Text()))
	}
	if parts == nil {
		v.Fault(`is not a percentage in quotes with up to 6 decimals; write it as in risk = "0.1%%"`)
		return core.Risk{}
	}
	share := decimal(strings.Replace(parts[1], ",", ".", 1))
	if share.Quo(share, big.NewRat(100, 1)); share.Sign() == 0 {
		v.Fault("is 0, which only a certain result meets; give a risk above 0, or remove the line")
	}
	return core.Risk{Num: share.Num().Int64(), Den: share.Denom().Int64()}
}
