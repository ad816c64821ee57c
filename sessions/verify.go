package sessions

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/sessions/internal/journal"
)

const (
	minSealDigits  = 16 // the least of a seal that proves anything
	fullSealDigits = 32 // as people are shown it
)

// ErrBadSeal is wrapped by the error for text that is not a seal at all.
var ErrBadSeal = errors.New("is not a seal")

// A Verified is what a sound session file amounts to.
type Verified struct {
	Header Header
	Status Status // its Next is nil: no strategy takes part in verifying
	Events int
	Seal   string
	// WeakSeal reports that the seal given had fewer than its 32 digits. Whoever writes a file can
	// make two that share the first 16, in about 2^32 tries.
	WeakSeal bool
}

// Verify checks the hash chain of a session file, checks each event against the
// rules, and works out the result afresh. The first bad line, a torn last one
// included, is a [*DamageError].
//
// A chain with no key shows accidents and casual edits. A deliberate rewrite, or a
// file cut off between lines, shows only against a seal kept elsewhere. Unless
// seal is "", the file must end in it: its first 16 digits or more, in any case,
// with spaces and dashes at will.
func Verify(path, seal string) (*Verified, error) {
	digits, err := sealDigits(seal)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, journal.FileError(path, "cannot be read", err)
	}
	defer file.Close()
	return verify(path, file, digits)
}

func verify(path string, in io.Reader, digits string) (*Verified, error) {
	var sealedAt int
	r := newReader(path)
	r.onLine = func(hash string, line int) {
		if strings.HasPrefix(hash, digits) {
			sealedAt = line
		}
	}
	if err := r.readAll(in, false); err != nil {
		return nil, err
	}
	switch {
	case r.Torn != nil:
		return nil, journal.Damage(path, r.Lines+1, "it is cut short", "If the count was interrupted, resuming it sets this line aside.")
	case sealedAt == 0:
		return nil, fmt.Errorf("%s: no line has that seal, so the file was rewritten or cut off, or the seal belongs to another; check how the seal was copied", path)
	case !strings.HasPrefix(r.Seal, digits):
		return nil, journal.Damage(path, sealedAt+1, fmt.Sprintf("it was added after the seal was taken, which is that of line %d", sealedAt),
			"If the count was resumed, give the seal from when it was last left.")
	}
	return &Verified{Header: r.log.Header(), Status: r.log.Status(), Events: len(r.log.Records()), Seal: r.Seal, WeakSeal: digits != "" && len(digits) < fullSealDigits}, nil
}

func sealDigits(seal string) (string, error) {
	groups := strings.FieldsFunc(strings.ToLower(seal), func(r rune) bool { return unicode.In(r, unicode.White_Space, unicode.Dash) })
	// In handwriting, O is 0, and I and L are 1.
	digits := strings.NewReplacer("o", "0", "i", "1", "l", "1").Replace(strings.Join(groups, ""))
	if seal != "" && (len(digits) < minSealDigits || len(digits) > journal.HashDigits || strings.Trim(digits, "0123456789abcdef") != "") {
		return "", fmt.Errorf("%q %w; give %d to %d of the digits 0-9 and A-F, as shown when the count ended", seal, ErrBadSeal, minSealDigits, journal.HashDigits)
	}
	return digits, nil
}
