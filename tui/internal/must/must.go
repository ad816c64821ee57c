// Package must shortens the set-up of tests, in which an error is not what is being tested.
package must

// Get returns the value, and panics if there is an error.
func Get[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
