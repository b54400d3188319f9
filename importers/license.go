package importers

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// ParseLicense reads what a manifest says of a licence: an SPDX expression in any
// letter case, or a well-known name with one meaning. Any other text stays a name.
func ParseLicense(text string) graph.License { return license.FromText(text) }

// DetectLicenses adds to c the licences, copyright lines and notices that are found in
// the licence files directly in a folder of FS. They are evidence: detected, and not
// declared. A missing folder says nothing.
func (in *Input) DetectLicenses(c *graph.Component, dir string) {
	evidence.Folder(c, in.FS, dir, in.Report)
}
