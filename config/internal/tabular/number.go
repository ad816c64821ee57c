package tabular

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
)

const maxDigits = 18

// A decimalMark is the mark that a table puts before a fraction.
type decimalMark struct {
	mark    byte // 0 if the table uses both
	isSure  bool // otherwise it is only what is usual with the table's separator
	isShown bool // a setting or a figure shows it
	warned  bool
}

func (t *File) findDecimalMark() decimalMark {
	if t.settings.Decimal != 0 {
		return decimalMark{mark: t.settings.Decimal, isSure: true, isShown: true}
	}
	var point, comma bool
	var columns []int
	for _, f := range t.fields {
		if f.IsNumber {
			columns = append(columns, t.Columns(f.Name)...)
		}
	}
	for _, column := range columns {
		for _, row := range t.Rows {
			if n, ok := parseNumeral(withoutUnit(row.value(column))); ok && !n.twoWays && (t.separator != ',' || !isZeros(n.fraction)) {
				point, comma = point || n.mark == '.', comma || n.mark == ','
			}
		}
	}
	switch {
	case point && comma:
		return decimalMark{}
	case point:
		return decimalMark{mark: '.', isSure: true, isShown: true}
	case comma || t.separator == ';':
		return decimalMark{mark: ',', isSure: comma, isShown: comma}
	}
	return decimalMark{mark: '.', isSure: t.separator == ',' || t.separator == 0}
}

// UnusedFigures returns those of [File.Unused] that have a number in them.
func (t *File) UnusedFigures() []int {
	hasNumber := make([]bool, t.width())
	for _, row := range t.Rows {
		for i, cell := range row.cells {
			hasNumber[i] = hasNumber[i] || isNumeral(cell)
		}
	}
	return slices.DeleteFunc(t.Unused(), func(column int) bool { return !hasNumber[column] })
}

// Whole reads a whole number, 0 or more.
func (t *File) Whole(row Row, column int) (int64, error) {
	text, exponent := cutExponent(row.value(column))
	n, err := t.numeral(row, column, text)
	if err != nil {
		return 0, err
	}
	if exponent != 0 {
		// As text, 1.1E+06 has lost its last digits; 2.020E+03 has not.
		if exponent < 0 || exponent > maxDigits || exponent > len(n.fraction) && row.stored == nil {
			return 0, t.cellError(row, column, "%s is %s, which may have been rounded; write it in plain digits")
		}
		digits := n.fraction + strings.Repeat("0", exponent)
		n = numeral{whole: n.whole + digits[:exponent], fraction: digits[exponent:]}
	}
	switch isDecimal := n.mark == t.decimal.mark; {
	case n.twoWays && n.mark == '.' && row.stored != nil:
		return 0, t.cellError(row, column, "%s is %s, which is not a whole number; type it with no point")
	case n.twoWays && !isDecimal && t.decimal.mark != 0:
		if n.whole += n.fraction; n.mark == '.' && !t.decimal.isSure && !t.decimal.warned {
			t.decimal.warned = true
			t.Warnf(row.Number, "a point was taken to part the thousands, as is usual with semicolons; if that is wrong, correct the figures")
		}
	case n.twoWays && t.settings.Decimal == 0:
		return 0, t.ambiguous(row, column, n, otherMark[n.mark])
	case !isZeros(n.fraction) || n.mark == ',' && !isDecimal:
		return 0, t.cellError(row, column, "%s is %s, which is not a whole number; correct it")
	}
	value, err := strconv.ParseInt(n.whole, 10, 64)
	if err != nil {
		return 0, t.cellError(row, column, "%s is %s, which is too large; check the figure")
	}
	return value, nil
}

// Number reads a number, 0 or more, which may have a currency or percent sign.
func (t *File) Number(row Row, column int) (float64, error) {
	cell := row.value(column)
	text, exponent := cutExponent(withoutUnit(cell))
	n, err := t.numeral(row, column, text)
	switch {
	case err != nil:
		return 0, err
	case !n.twoWays || exponent != 0 || n.mark == '.' && row.stored != nil:
	case !t.decimal.isSure:
		return 0, t.ambiguous(row, column, n, otherMark[n.mark])
	case n.mark != t.decimal.mark:
		n.whole, n.fraction = n.whole+n.fraction, ""
	}
	value, err := strconv.ParseFloat(n.whole+"."+n.fraction+"e"+strconv.Itoa(exponent), 64)
	if err != nil || math.IsInf(value, 0) {
		return 0, t.cellError(row, column, "%s is %s, which is not an ordinary number; check the figure")
	}
	if strings.Contains(cell, "%") {
		value /= 100
	}
	return value, nil
}

func (t *File) numeral(row Row, column int, text string) (numeral, error) {
	n, ok := parseNumeral(strings.TrimPrefix(text, "+"))
	switch {
	case row.isUnreadable(column):
		return n, t.checkCell(row, column)
	case row.kinds[column]&dateCell != 0:
		return n, t.Errorf(row.Number, "%s is the date or time %s; format the cell as a number and type it again", t.label(column), spell.Quote(row.Text(column)))
	case row.IsEmpty(column):
		return n, t.Errorf(row.Number, "there is nothing under %s; write the number, even if it is 0, or remove the row", t.label(column))
	case !ok && isNumeral(strings.Trim(text, "-−()")):
		return n, t.cellError(row, column, "%s is %s, which is negative; give 0 or more")
	case !ok:
		return n, t.cellError(row, column, "%s is %s, which is not a number; write it in plain digits")
	case t.isSplit(row, column):
		return n, t.Errorf(row.Number, "the row has more cells than the header, so a comma may have split a name or a number; put that cell in double quotes, or give the extra column a heading")
	}
	return n, nil
}

// isSplit reports whether a row looks pushed along by a comma outside quotes, as in
// North,2,020. A note past the last heading does not.
func (t *File) isSplit(row Row, column int) bool {
	if t.separator != ',' {
		return false
	}
	named := len(t.header.cells)
	if named == 0 {
		named = t.header.width
	}
	next := row.Text(column + 1)
	isThousands := len(next) == 3 && isDigits(next) && len(row.Text(column)) <= 3
	if row.width <= t.header.width {
		return isThousands && column+1 == named && t.Field(named) == ""
	}
	if isNumeral(row.Text(named)) {
		return true
	}
	// If the last column holds its number still, nothing has been pushed out of it.
	endsInNumber := slices.ContainsFunc(t.fields, func(f Field) bool { return f.IsNumber && t.Column(f.Name) == named-1 })
	return !endsInNumber && (isThousands || isDigits(next) && !isDigits(t.regular.Text(column+1)))
}

// An AmbiguousError is about a number such as 1.250, whose mark can be read two ways.
// It is a doubt about the whole table, and not a fault of one row.
type AmbiguousError struct{ error }

func (e AmbiguousError) Unwrap() error { return e.error }

var otherMark = map[byte]string{'.': ",", ',': "."}

// ambiguous offers the given decimal mark as a setting.
func (t *File) ambiguous(row Row, column int, n numeral, offered string) error {
	small := strings.TrimSuffix(strings.TrimRight(n.whole+"."+n.fraction, "0"), ".")
	advice := t.Or(Setting("decimal", offered))
	if advice != "" && offered == string(n.mark) {
		advice += " if it is " + Offer(small)
	}
	return AmbiguousError{t.cellError(row, column, "%s is %s, which could be %s or %s; write it with no thousands separator%s", small, n.whole+n.fraction, advice)}
}

// cellError gives the sentence the column's name and the cell's text as its first two arguments.
func (t *File) cellError(row Row, column int, sentence string, more ...any) error {
	return t.Errorf(row.Number, sentence, append([]any{t.label(column), spell.Quote(row.value(column))}, more...)...)
}
