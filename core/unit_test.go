package core_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestParseWeight(t *testing.T) {
	for text, want := range map[string]string{
		"3": "3", "3.00": "3", "0.0137": "0.0137", ".5": "0.5", "0,125": "0.125", "1,25": "1.25", "1.250": "1.25",
		"1.25%": "1.25%", " 40 % ": "40%", "1,250%": "1.25%", "87/1000": "87/1000", "1 1/2": "3/2", "4/1": "4",
	} {
		if w, err := core.ParseWeight(text); err != nil || w.Unit.Format(w.N) != want {
			t.Errorf("%q: got %+v, %v; want %s", text, w, err, want)
		}
	}
	for text, want := range map[string]error{
		"": core.ErrNotAWeight, "%": core.ErrNotAWeight, "-1": core.ErrNotAWeight, "1/0": core.ErrNotAWeight, "1e3": core.ErrNotAWeight, "1.2.3": core.ErrNotAWeight,
		"1,250": core.ErrTwoWays, "0.0000000000000000001": core.ErrTooFine, "99999999999999999999": core.ErrTooFine,
	} {
		if _, err := core.ParseWeight(text); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}

func TestAJoinedUnitKeepsEveryWeightExact(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 1))
	units := []core.Unit{
		{}, {Scale: 10, Notation: core.Decimal}, {Scale: 10000, Notation: core.Decimal}, {Scale: 100, Notation: core.Percent}, {Scale: 10000, Notation: core.Percent},
		{Scale: 3, Notation: core.Fraction}, {Scale: 1000, Notation: core.Fraction}, {Scale: 14, Notation: core.Fraction},
	}
	for _, u := range units {
		for _, v := range units {
			joined, err := u.Join(v)
			isMixed := (u.Notation == core.Percent) != (v.Notation == core.Percent) && u.Notation != core.Fraction && v.Notation != core.Fraction
			if isMixed != errors.Is(err, core.ErrMixedUnits) {
				t.Fatalf("%v with %v: got %v", u, v, err)
			}
			for _, unit := range []core.Unit{u, v} {
				if w := (core.Weight{N: 1 + random.Int64N(1e6), Unit: unit}); !isMixed {
					n, ok := w.In(joined)
					again, err := joined.Parse(joined.Format(n))
					if !ok || big.NewRat(n, joined.One()).Cmp(big.NewRat(w.N, unit.One())) != 0 || err != nil || again != n {
						t.Errorf("%+v in %v is %d, and is read back as %d, %v", w, joined, n, again, err)
					}
				}
			}
		}
	}
}

func TestAUnitRefusesWhatItCannotHold(t *testing.T) {
	percent := core.Unit{Scale: 10000, Notation: core.Percent}
	for unit, text := range map[core.Unit]string{{}: "0.5", percent: "12.5", {Scale: 3, Notation: core.Fraction}: "1/4", {Scale: 100, Notation: core.Percent}: "1.5%"} {
		if n, err := unit.Parse(text); err == nil {
			t.Errorf("%q in %v is taken as %d", text, unit, n)
		}
	}
	for _, unit := range []core.Unit{{Scale: 3, Notation: core.Decimal}, {Scale: 10, Notation: core.Percent}, {Scale: 1, Notation: core.Fraction}, {Scale: 100, Notation: ""}, {Scale: -10, Notation: core.Decimal}} {
		e := election(relative, 2, 3, 1)
		if e.Unit = unit; e.Validate() == nil {
			t.Errorf("%v is accepted", unit)
		}
	}
}
