// Package dependencytrack knows what the import of a Dependency-Track server
// stores, cuts and fails on. All of it was read from the server's source.
package dependencytrack

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Server is a release of Dependency-Track: its major, minor and patch numbers.
type Server [3]int

// Default returns the release that is assumed where none is known. Version 5
// takes whatever it takes.
func Default() Server { return Server{4, 14, 3} }

// ParseServer reads a version such as "4.14", "5.0.4" or "5.1.0-SNAPSHOT".
func ParseServer(version string) (Server, error) {
	match := regexp.MustCompile(`^v?(\d{1,4})\.(\d{1,4})(?:\.(\d{1,4}))?(?:[-+].*)?$`).FindStringSubmatch(version)
	if match == nil {
		return Server{}, fmt.Errorf("%q is no version of Dependency-Track; write it as 4.14 or 5.0.4", version)
	}
	var s Server
	for i, number := range match[1:] {
		s[i], _ = strconv.Atoi(number) // a missing patch number is 0
	}
	return s, nil
}

func (s Server) String() string { return fmt.Sprintf("Dependency-Track %d.%d.%d", s[0], s[1], s[2]) }

func (s Server) atLeast(major, minor, patch int) bool {
	return slices.Compare(s[:], []int{major, minor, patch}) >= 0
}

// SpecVersion returns the newest version of CycloneDX that the server is known to take.
func (s Server) SpecVersion() string {
	switch {
	case s.atLeast(4, 11, 4):
		return "1.6"
	case s.atLeast(4, 9, 0):
		return "1.5"
	}
	return "1.4"
}

// RefusesFormat reports whether a document's format is a CycloneDX that is too new for the server.
func (s Server) RefusesFormat(format string) bool {
	version, isCycloneDX := strings.CutPrefix(format, "CycloneDX ")
	return isCycloneDX && version > s.SpecVersion()
}

// TakesParent reports whether an upload can give a new project a parent.
func (s Server) TakesParent() bool { return s.atLeast(4, 8, 0) }

// TakesTagsAndLatest reports whether an upload can tag a new project, and mark it as the latest.
func (s Server) TakesTagsAndLatest() bool { return s.atLeast(4, 12, 0) }

// RetagsProjects reports whether the tags of an upload replace those of a project that exists.
func (s Server) RetagsProjects() bool { return s.atLeast(4, 12, 7) }

func (s Server) storesProperties() bool { return s.atLeast(4, 11, 0) }

func (s Server) hasType(name string) bool { return name != cryptographicAsset || s.atLeast(5, 0, 0) }

func (s Server) purlWidth() int {
	switch {
	case s.atLeast(5, 0, 0):
		return 1024
	case s.atLeast(4, 11, 0):
		return 786
	}
	return shortWidth
}
