package tabular

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ballotroom/ballotroom/core"
)

// Weights reads one column of weights exactly, as whole numbers in a common unit.
type Weights struct {
	Unit core.Unit

	table  *File
	column int
	// isMarkOpen is set if a figure such as 1.250 cannot be read: no figure shows what its mark
	// means, and the plain numbers beside it make the two readings differ in ratio.
	isMarkOpen bool
	known      map[int]core.Weight // by row number, the cells that have been read
}

// Weights finds the unit of a column. A cell that holds no weight is left for [Weights.Of] to refuse.
func (t *File) Weights(column int) (*Weights, error) {
	w := &Weights{table: t, column: column, known: make(map[int]core.Weight, len(t.Rows))}
	isShown := t.decimal.isShown && (t.decimal.mark != t.separator || t.settings.Decimal != 0)
	w.isMarkOpen = !isShown && slices.ContainsFunc(t.Rows, func(r Row) bool { return isDigits(r.value(column)) })
	isFirst := true
	for _, row := range t.Rows {
		weight, err := w.read(row)
		if err == nil {
			w.known[row.Number] = weight
		}
		switch {
		case err != nil || weight.N == 0:
		case isFirst:
			w.Unit, isFirst = weight.Unit, false
		default:
			if w.Unit, err = w.Unit.Join(weight.Unit); err != nil {
				return nil, t.cellError(row, column, "%s is %s, which %v", err)
			}
		}
	}
	return w, nil
}

// Of returns a row's weight in the column's unit.
func (w *Weights) Of(row Row) (int64, error) {
	weight, err := w.read(row)
	if err != nil {
		return 0, err
	}
	n, ok := weight.In(w.Unit)
	if !ok {
		return 0, w.table.cellError(row, w.column, "%s is %s, which %v", core.ErrTooFine)
	}
	return n, nil
}

func (w *Weights) read(row Row) (core.Weight, error) {
	if weight, ok := w.known[row.Number]; ok {
		return weight, nil
	}
	t, cell, shown := w.table, row.value(w.column), row.Text(w.column)
	if isDigits(cell) && !strings.Contains(shown, "%") {
		n, err := t.Whole(row, w.column)
		return core.Weight{N: n}, err
	}
	text, err := w.plain(row)
	if err != nil {
		return core.Weight{}, err
	}
	weight, err := core.ParseWeight(text)
	if err != nil {
		return weight, t.cellError(row, w.column, "%s is %s, which %v", err)
	}
	return weight, nil
}

// plain returns a row's weight in the form that [core.ParseWeight] reads.
func (w *Weights) plain(row Row) (string, error) {
	t, column := w.table, w.column
	cell := row.value(column)
	if fraction, ok := asFraction(cell); ok {
		return fraction, nil
	}
	bare, sign := strings.TrimSpace(strings.Trim(cell, "%")), ""
	if bare != cell {
		sign = "%"
	}
	text, exponent := cutExponent(bare)
	n, err := t.numeral(row, column, text)
	if err != nil {
		return "", err
	}
	if stored, err := strconv.ParseFloat(cell, 64); err == nil && row.stored != nil {
		return asStored(stored, row.Text(column)), nil
	}
	whole, notWhole := t.Whole(row, column)
	switch {
	case notWhole == nil:
		return strconv.FormatInt(whole, 10), nil
	case exponent > 0 || exponent < -maxDigits:
		return "", t.cellError(row, column, "%s is %s, which may have been rounded; write it in plain digits")
	case n.twoWays && sign == "" && exponent == 0 && (w.isMarkOpen || t.decimal.mark == 0):
		return "", t.ambiguous(row, column, n, string(n.mark))
	}
	digits := strings.Repeat("0", -exponent) + n.whole
	point := len(digits) + exponent
	return digits[:point] + "." + digits[point:] + n.fraction + "0" + sign, nil
}

var fractionPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+ )?\d+ ?/ ?\d+$`) })

var (
	fractionSigns = strings.NewReplacer("⁄", "/", "‰", "/1000")
	withoutGroups = strings.NewReplacer(" ", "", ",", "", ".", "", "'", "")
)

// asFraction returns a cell such as 87/1000, 87/10 000, 87‰ or 1½ in plain digits.
func asFraction(cell string) (string, bool) {
	if !strings.ContainsAny(cell, "/⁄‰") && !strings.ContainsFunc(cell, isVulgarFraction) {
		return "", false
	}
	if i := strings.IndexFunc(cell, isVulgarFraction); i >= 0 {
		cell = cell[:i] + " " + cell[i:]
	}
	cell = fractionSigns.Replace(norm.NFKC.String(cell))
	top, bottom, _ := strings.Cut(strings.Join(strings.Fields(cell), " "), "/")
	// With its denominator in groups of digits, 1 250/10 000 is no mixed number.
	if isNumeral(bottom) && !isDigits(strings.TrimSpace(bottom)) && strings.HasSuffix(bottom, "000") {
		top, bottom = withoutGroups.Replace(top), withoutGroups.Replace(bottom)
	}
	cell = top + "/" + bottom
	return cell, fractionPattern().MatchString(cell)
}

func isVulgarFraction(r rune) bool {
	return unicode.Is(unicode.No, r) && strings.Contains(norm.NFKC.String(string(r)), "⁄")
}

// asStored writes a workbook's number in the notation in which the workbook shows it. A spreadsheet
// keeps 15 digits, so a quotient such as 1/3 is recovered from them where that can be done.
func asStored(value float64, shown string) string {
	const digits, typed = 15, 12 // a figure with more digits than anyone types was worked out
	if value == math.Trunc(value) && !strings.Contains(shown, "%") {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	if fraction, ok := asFraction(shown); ok {
		if w, err := core.ParseWeight(fraction); err == nil && isNear(float64(w.N)/float64(w.Unit.One()), value) {
			return fraction
		}
	}
	rounded := strconv.FormatFloat(value, 'e', digits-1, 64)
	if mantissa, _, _ := strings.Cut(rounded, "e"); len(strings.TrimRight(mantissa, "0")) > typed+len(".") {
		if quotient, ok := simplestFraction(value); ok {
			return quotient.String()
		}
	}
	exact, _ := new(big.Rat).SetString(rounded)
	sign := ""
	if strings.Contains(shown, "%") {
		exact, sign = exact.Mul(exact, big.NewRat(100, 1)), "%"
	}
	places, _ := exact.FloatPrec()
	return exact.FloatString(places) + sign
}

func isNear(a, b float64) bool { return math.Abs(a-b) <= 5e-15*b }

// simplestFraction returns the first convergent of x's continued fraction that equals x to a
// spreadsheet's precision, if its denominator is small enough to rule out chance.
func simplestFraction(x float64) (*big.Rat, bool) {
	const largest = 1e6
	p, q, lastP, lastQ := 1.0, 0.0, 0.0, 1.0
	for rest := x; x < largest; rest = 1 / (rest - math.Floor(rest)) {
		p, q, lastP, lastQ = math.Floor(rest)*p+lastP, math.Floor(rest)*q+lastQ, p, q
		if !(q <= largest) {
			break
		}
		if isNear(p/q, x) {
			return big.NewRat(int64(p), int64(q)), true
		}
	}
	return nil, false
}

// HoldsWeights reports whether most of what a column holds is numbers, percentages or fractions.
func (t *File) HoldsWeights(column int) bool {
	return t.Mostly(column, func(r Row) bool {
		_, isFraction := asFraction(r.value(column))
		text, _ := cutExponent(withoutUnit(r.value(column)))
		return r.kinds[column]&dateCell == 0 && (isFraction || isNumeral(text))
	})
}

// HoldsWholes reports whether most of what a column holds is whole numbers, and none of it is a
// percentage or has a fraction.
func (t *File) HoldsWholes(column int) bool {
	return t.IsNumeric(column) && !slices.ContainsFunc(t.Rows, func(r Row) bool {
		n, ok := parseNumeral(r.value(column))
		return strings.Contains(r.Text(column), "%") || r.kinds[column]&dateCell != 0 || ok && !isZeros(n.fraction) && (!n.twoWays || n.mark == t.decimal.mark)
	})
}
