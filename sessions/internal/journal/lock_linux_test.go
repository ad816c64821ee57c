package journal

import (
	"os"
	"testing"
)

// On an SMB share, a lock through any other descriptor makes writes fail.
func TestTheLockIsHeldByTheDescriptorThatWrites(t *testing.T) {
	j := opened(t, "")
	check(t, lockWhole(j.File.(*os.File)))
	check(t, lockByte(j.File.(*os.File)))
}
