package journal

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"regexp"
)

// Every line is a JSON object whose last member is its hash:
//
//	{...,"hash":"<64 hex digits>"}
//
// The hash is the SHA-256 of the previous line's hash, as hex digits (nothing, for
// line 1), followed by this line up to but not including `,"hash"`. The hash covers
// bytes, not values, so no change in how JSON is written can disturb an old file.
const (
	hashOpen   = `,"hash":"`
	hashClose  = `"}`
	HashDigits = 2 * sha256.Size
	hashMember = len(hashOpen) + HashDigits + len(hashClose)
)

// wholeLine finds the end of a line that was written in full. It cannot match
// inside a name, where every quotation mark is escaped.
var wholeLine = regexp.MustCompile(`,"hash":"[0-9a-f]{64}"\}`)

func link(previous string, body []byte) string {
	const usualLine = 512 // fits the stack, which spares a long resume three allocations a line
	sum := sha256.Sum256(append(append(make([]byte, 0, usualLine), previous...), body...))
	return string(hex.AppendEncode(make([]byte, 0, HashDigits), sum[:]))
}

// Chain returns the line, newline included, that holds the JSON object and follows the given hash.
// The line may take over the object's memory.
func Chain(previous string, object []byte) (line []byte, hash string) {
	body := bytes.TrimSuffix(object, []byte("}"))
	hash = link(previous, body)
	return append(body, hashOpen+hash+hashClose+"\n"...), hash
}

// follows returns the hash of a line, and whether it is the one that the line
// should carry after the given hash.
func follows(previous string, line []byte) (hash string, ok bool) {
	if len(line) < hashMember {
		return "", false
	}
	body, member := line[:len(line)-hashMember], line[len(line)-hashMember:]
	hash = link(previous, body)
	opening, digits, closing := member[:len(hashOpen)], member[len(hashOpen):][:HashDigits], member[len(hashOpen)+HashDigits:]
	return hash, string(opening) == hashOpen && string(digits) == hash && string(closing) == hashClose
}
