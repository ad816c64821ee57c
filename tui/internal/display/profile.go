// Package display fits what screens draw to one terminal. Screens draw in
// UTF-8 and 16 colours; a [Profile] takes away what its terminal cannot show, and
// keeps the columns straight where terminals disagree on the width of text.
package display

import (
	"cmp"
	"os"
	"runtime"
	"strings"
)

// A Profile is what one terminal can show. The zero value is UTF-8 without colour.
type Profile struct {
	LinesOnly bool // it cannot move its cursor, so it needs line mode
	ASCII     bool // it cannot show UTF-8
	Colour    bool // it shows colour, bold and reverse
}

// Detect returns the profile of a terminal from its type, as in TERM, and its
// user's environment, as NAME=value. It never asks the terminal.
//
// With no locale at all, a terminal is taken to show UTF-8: containers and SSH
// clients often name none, and nearly all of them do show it.
func Detect(term string, environ []string) Profile {
	env := func(name string) string { return lookUp(environ, name) }
	locale := strings.ToLower(cmp.Or(env("LC_ALL"), env("LC_CTYPE"), env("LANG"), "UTF-8"))
	linesOnly := term == "dumb"
	monochrome := linesOnly || term == "" || strings.HasPrefix(term, "vt") && !strings.HasPrefix(term, "vte") ||
		strings.HasSuffix(term, "-mono") || strings.HasSuffix(term, "-m")
	return Profile{
		LinesOnly: linesOnly,
		ASCII:     !strings.Contains(locale, "utf-8") && !strings.Contains(locale, "utf8"),
		Colour:    !monochrome && env("NO_COLOR") == "" && env("CLICOLOR") != "0",
	}
}

// Local returns the profile of the terminal that this process runs in.
func Local() Profile {
	term, environ := os.Getenv("TERM"), os.Environ()
	if runtime.GOOS == "windows" {
		// A console sets no TERM, and takes Unicode whatever the locale.
		term, environ = cmp.Or(term, "console"), append(environ, "LC_ALL=UTF-8")
	}
	return Detect(term, environ)
}

// lookUp returns the last value that the list gives the name.
func lookUp(environ []string, name string) (value string) {
	for _, entry := range environ {
		if n, v, _ := strings.Cut(entry, "="); n == name {
			value = v
		}
	}
	return value
}
