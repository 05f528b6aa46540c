// Package version tells which build of Zipper this is.
package version

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// Version is set in a release by -ldflags "-X zipperlang/internal/version.Version=v1.2.3".
var Version string

// String returns Version, or else what the Go tool recorded of the build.
func String() string {
	if Version != "" {
		return Version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// Line is what "zls version" prints. Editors and installers tell this program
// from Zig's zls by the start of the line, so that must never change.
func Line() string {
	return fmt.Sprintf("zls (Zipper) %s %s/%s", String(), runtime.GOOS, runtime.GOARCH)
}
