// Package version names the program and its release.
package version

import (
	"runtime/debug"
	"strings"
)

// Name is the program's name in messages and in the documents that it writes.
const Name = "manifest2sbom"

const modulePath = "github.com/manifest2sbom/manifest2sbom"

// stamped is set by the linker in a release build.
var stamped string

// String returns the release, or "devel" for a build that has none.
func String() string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			release, ok := strings.CutPrefix(module.Version, "v")
			if ok && module.Path == modulePath && module.Replace == nil {
				return release
			}
		}
	}
	return "devel"
}
