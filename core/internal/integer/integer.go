// Package integer holds the arithmetic on whole numbers that core and its packages share.
package integer

// GCD returns the greatest common divisor of a and b, which must not be negative.
func GCD(a, b int64) int64 {
	for a != 0 && a != b { // equal weights are the usual case, and need no division
		a, b = b%a, a
	}
	return b
}
