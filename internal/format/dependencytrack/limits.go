// Package dependencytrack knows what the import of a Dependency-Track server stores, cuts and fails on.
package dependencytrack

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// The widths of the server's columns in version 4, which 5 only widens.
const (
	shortColumn = 255
	purlColumn  = 786
	textColumn  = 1024
)

type column struct {
	name, value string
	width       int
}

func overlong(columns []column) []string {
	var faults []string
	for _, c := range columns {
		if len(c.value) <= c.width {
			continue
		}
		if n := len(utf16.Encode([]rune(c.value))); n > c.width { // as Java counts
			faults = append(faults, fmt.Sprintf("its %s has %d characters, and %d fit", c.name, n, c.width))
		}
	}
	return faults
}

// Fatal returns what in a component fails the whole import, after the server has
// answered 200.
func Fatal(c *graph.Component) []string {
	columns := []column{{"purl", c.PURL, purlColumn}, {"publisher", c.Publisher, shortColumn}}
	for _, id := range c.Identifiers {
		if id.Type == "swid" {
			columns = append(columns, column{"SWID tag id", id.Value, shortColumn})
		}
	}
	for _, l := range c.Labels {
		group, name, _ := strings.Cut(l.Name, ":")
		columns = append(columns, column{"property group", group, shortColumn}, column{"property name", name, shortColumn})
	}
	faults := overlong(columns)
	if c.Type == "cryptographic-asset" {
		faults = append(faults, "version 4 has no type cryptographic-asset")
	}
	return faults
}

// Shortened returns what in a component the server cuts short without a word.
func Shortened(c *graph.Component) []string {
	columns := []column{
		{"name", c.Name, shortColumn}, {"group", c.Group, shortColumn}, {"version", c.Version, shortColumn},
		{"description", c.Description, textColumn}, {"copyright", c.Copyright, textColumn},
	}
	for _, name := range c.CPEs {
		columns = append(columns, column{"CPE", name, shortColumn})
	}
	return overlong(columns)
}

// CanMatch reports whether any of the server's analysers could find a
// vulnerability of the component.
func CanMatch(c *graph.Component) bool {
	if slices.ContainsFunc(c.CPEs, cpe.Valid) {
		return true
	}
	p, err := purl.Parse(c.PURL)
	// The types that OSS Index is asked about, and those that OSV and GitHub add.
	return err == nil && p.Version != "" && slices.Contains(strings.Fields(
		"cargo cocoapods composer conan conda cran gem golang maven npm nuget pypi rpm swift apk deb hackage hex pub"), p.Type)
}

// wireComponent is the part of a CycloneDX component that can fail an import.
type wireComponent struct {
	Type, Name, Version, PURL, Publisher string
	SWID                                 struct{ TagID string }
	Properties                           []graph.Label
	Components                           []wireComponent
}

// Preflight looks at CycloneDX JSON as the server would, and returns errors if
// the import would fail or would leave the project with no component.
func Preflight(bom []byte) []error {
	var document struct {
		Metadata   struct{ Component wireComponent }
		Components []wireComponent
	}
	if err := json.Unmarshal(bom, &document); err != nil {
		return []error{err}
	}
	pending := slices.Concat(document.Components, document.Metadata.Component.Components)
	if len(pending) == 0 {
		return []error{errors.New("the SBOM has no component but the product, and would empty the project; nothing was sent")}
	}
	var faults []error
	for ; len(pending) > 0; pending = pending[1:] {
		w := pending[0]
		pending = append(pending, w.Components...)
		c := &graph.Component{Type: w.Type, Name: w.Name, Version: w.Version, PURL: w.PURL, Publisher: w.Publisher, Labels: w.Properties,
			Identifiers: []graph.Identifier{{Type: "swid", Value: w.SWID.TagID}}}
		for _, fault := range Fatal(c) {
			faults = append(faults, fmt.Errorf("%s would fail the import: %s; correct or drop it with a rule", c, fault))
		}
	}
	return faults
}

// ProjectFaults returns why the server would refuse a project's name or version.
func ProjectFaults(name, version string) []string {
	return overlong([]column{{"name", name, shortColumn}, {"version", version, shortColumn}})
}
