package report

import "runtime/debug"

// Version is the module version that the Go toolchain stamped into the binary. For
// a build from a clone it names the commit.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
